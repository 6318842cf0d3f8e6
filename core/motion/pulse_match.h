#pragma once

#include "core/motion/orbit.h"

namespace hodos {

/// Two records, of which one is attenuated until its pulse is as broad as the other's.
struct PulsePair {
    OrbitPtr shown;
    OrbitPtr held;

    /// A positive t* goes on that component of the held record, and a negative one's size on the shown
    /// record's.
    [[nodiscard]] PulsePair attenuated(std::size_t component, double tStarS) const;

    struct Match {
        double tStarS = 0; ///< The shown record's minus the held one's.
        double lagS = 0;
        double correlation = -1;
    };
    /// The t* and the lag, about `lagsS`, at which they correlate best over the shown record's `window`.
    [[nodiscard]] Match bestMatch(std::size_t component, const TimeSpan& window, const Interval& lagsS) const;
};

} // namespace hodos
