#pragma once

#include "core/formats/formats.h"

namespace hodos {

// What SEG-Y, SU and SEG-2 share: traces that have numbers and offsets, but no codes and no geography.

/// A place on a survey's own grid.
struct SurveyPoint {
    double eastM = 0; ///< Or along the line.
    double northM = 0;
};

struct ShotTrace {
    Chunk chunk;
    double rateHz = 1;
    std::optional<Time> trigger; ///< The moment of the shot; nothing if the file has no date.
    double delayS = 0;           ///< From the trigger to the first sample.
    std::int64_t shotNumber = 0;
    std::int64_t channelNumber = 0; ///< Within its shot; 0 if the file has none.
    char component = 'Z';
    std::optional<SurveyPoint> source{};
    std::optional<SurveyPoint> receiver{};
    /// Set instead of those two where the header holds latitudes and longitudes.
    std::optional<GeoPoint> sourcePosition{};
    std::optional<GeoPoint> receiverPosition{};
    std::optional<double> offsetM{}; ///< As the header states it, with its sign.
};

/// A segment for each trace, in their order, with the receivers as stations and each shot as an event.
[[nodiscard]] Contents shotContents(const std::vector<ShotTrace>& traces, Source& source);

} // namespace hodos
