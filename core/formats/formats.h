#pragma once

#include "core/io/source.h"
#include "core/model/event.h"
#include "core/model/inventory.h"
#include "core/records/segment.h"

#include <span>
#include <string_view>

namespace hodos {

/// What one file holds.
struct Contents {
    std::vector<Segment> segments;
    std::vector<ChannelEpoch> epochs;
    std::vector<Event> events;
    std::vector<HeaderMarker> markers{};
};

/// A header's fields by their own names, with their values as text.
using HeaderFields = std::vector<std::pair<std::string, std::string>>;

/// A kind of file that can be opened. Each is defined in its own file and listed in formats.cpp.
struct Format {
    std::string_view name;
    /// Judges by the head alone, never by the file's name.
    bool (*recognises)(const Source& source);
    /// Throws `Error` if nothing can be read; lesser trouble goes to the source's diagnostics. Null for
    /// `projectFormat`.
    Contents (*read)(Source& source);
    /// For the chunks that `read` gives a `packing`. Null if there are none.
    Decoder decode = nullptr;
    /// The header of the first record in a chunk that `read` gave, for the analyst to read. May be null.
    HeaderFields (*header)(Source& source, const Chunk& chunk) = nullptr;
};

extern const Format sacFormat;
extern const Format sacTextFormat;
extern const Format miniSeedFormat;
extern const Format seedFormat;
extern const Format respFormat;
extern const Format seisanFormat;
extern const Format gseFormat;
extern const Format slistFormat;
extern const Format knetFormat;
extern const Format seg2Format;
extern const Format segyFormat;
extern const Format passcalFormat;
extern const Format suFormat;
extern const Format gcfFormat;
extern const Format stationXmlFormat;
extern const Format hypo71StationFormat;
extern const Format hypoinverseStationFormat;
extern const Format quakeMlFormat;
extern const Format cmtSolutionFormat;
extern const Format seisCompFormat;
extern const Format isfFormat;
extern const Format ndkFormat;
extern const Format nonLinLocHypFormat;
extern const Format hypoinverseFormat;
extern const Format poleZeroFormat;
extern const Format projectFormat;
extern const Format snufflerFormat;
extern const Format nordicFormat;
extern const Format nonLinLocFormat;
extern const Format hypo71Format;
extern const Format hypoDdFormat;
extern const Format hypoDdStationFormat;
extern const Format pickCsvFormat;
extern const Format stationTableFormat;
extern const Format eventTableFormat;

/// In the order in which they are tried.
[[nodiscard]] std::span<const Format* const> allFormats();
/// The format's `read`, less what has names past the limits, which is left out with a warning.
[[nodiscard]] Contents readAs(const Format& format, Source& source);
/// Null for a file of no known format.
[[nodiscard]] const Format* formatOf(const Source& source);

} // namespace hodos
