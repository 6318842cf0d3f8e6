#pragma once

#include "core/model/geodesy.h"
#include "core/model/pick.h"
#include "core/model/solution.h"
#include "core/model/time.h"

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace hodos {

/// Where and when a source was. SAC headers often give the place without the time.
struct Origin {
    std::optional<Time> time;
    GeoPoint epicentre;
    std::optional<double> depthKm; ///< Below sea level.

    bool operator==(const Origin&) const = default;
};

/// Reads `TIME,LAT,LON,DEPTH_KM`. Throws `Error`.
[[nodiscard]] Origin parseOrigin(std::string_view text);
inline constexpr Interval plausibleDepthsKm{-10, 2800};
/// Throws `Error` for a depth that is not inside the Earth, as one in metres mostly is not.
[[nodiscard]] std::optional<double> checkedDepthKm(std::optional<double> depthKm);

struct Magnitude {
    double value = 0;
    std::string type; ///< "Mw", "ml"; may be empty.

    bool operator==(const Magnitude&) const = default;
};

/// An earthquake, and what has been picked of it.
struct Event {
    std::string id;
    std::string description;
    std::optional<Origin> origin;
    std::optional<Magnitude> magnitude;
    std::vector<Pick> picks;
    bool fromHeader = false; ///< Known only from waveform headers, which a catalogue overrules.

    /// True if the id is only a file's own numbering, or was made up by the reader, so that other files give
    /// the same event another id.
    bool hasLocalId = false;
    std::optional<TimeSpan> window;   ///< The stretch of continuous records that the analyst made it from.
    std::optional<Solution> solution; ///< Only while the origin is the one that was located from the picks.

    /// From its first pick to its last; empty without picks.
    [[nodiscard]] TimeSpan pickedSpan() const;
    [[nodiscard]] std::optional<Time> originTime() const { return origin ? origin->time : std::nullopt; }
    bool operator==(const Event&) const = default;
};

/// An id for an event whose file gives none: its time, or else its place.
[[nodiscard]] std::string eventIdFor(const Origin& origin);
[[nodiscard]] std::string eventIdFor(Time time);
/// "M 7.1, 2019-07-06 03:19:53, Ridgecrest", without the parts that are unknown.
[[nodiscard]] std::string eventTitle(const Event& event);

} // namespace hodos
