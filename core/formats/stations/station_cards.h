#pragma once

#include "core/formats/phase_files/fields.h"

// Station lists in fixed columns, with coordinates in degrees and minutes.
namespace hodos {

/// Both included, and counted from 1.
struct CardColumns {
    std::size_t first = 0;
    std::size_t last = 0;
};

/// The hemisphere's letter follows the minutes.
struct AngleColumns {
    CardColumns degrees;
    CardColumns minutes;
};

struct PositionColumns {
    AngleColumns latitude;
    AngleColumns longitude;
    CardColumns elevation;
    int impliedDecimals = 0; ///< Of minutes without a point.
};

/// A blank hemisphere is north or west. Throws `Error`, also for a card that has neither a letter nor a point
/// to show that its digits are an angle.
[[nodiscard]] Site cardSite(const Card& card, const PositionColumns& columns);

/// Throws `Error` unless the columns hold one word with a letter or digit in it.
[[nodiscard]] std::string cardStationCode(const Card& card, CardColumns columns);

using CardReader = std::function<ChannelEpoch(std::string_view line)>;

/// Whether these first lines of a file are station cards, but for a title or a damaged one among many.
[[nodiscard]] bool areStationCards(const std::vector<std::string_view>& lines, const CardReader& read);

/// Reads the lines from index `first` up to `end`, passing over blank ones and comments. The programs that
/// own these formats take the first card of a code, and tell letter cases apart.
[[nodiscard]] Contents readStationCards(Source& source, const std::vector<std::string_view>& lines,
                                        std::size_t first, std::size_t end, const CardReader& read);

/// Where the stations lie among the lines of SEISAN's STATION0.HYP or of HYPO71's input: from the first index
/// up to the second. Nothing for other text.
[[nodiscard]] std::optional<std::pair<std::size_t, std::size_t>>
hypo71StationLines(const std::vector<std::string_view>& lines);

} // namespace hodos
