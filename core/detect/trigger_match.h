#pragma once

#include "core/detect/triggers.h"

namespace hodos {

/// The log of the chance that a station which is near enough to see an event shows no trigger for a wave.
inline constexpr double missGain = -0.7;

struct TriggerMatch {
    double gain = 0;
    const Trigger* trigger = nullptr; ///< Null for a miss.
};

/// The log of the odds that the likeliest free trigger about `timeS` is the wave, against its being chance.
[[nodiscard]] TriggerMatch bestMatch(const TriggerList& list, double timeS, double sigmaS);

/// Keeps the station's triggers of that time from making another event.
void takeTriggers(StationTriggers& station, const Interval& timesS);

} // namespace hodos
