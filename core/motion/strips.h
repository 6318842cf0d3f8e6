#pragma once

#include "core/motion/orbit.h"

// How the motion changes along a record, and how two records compare.

namespace hodos {

/// Each from -1 to 1, over about two periods.
struct MotionStrip {
    double sense = 0;       ///< +1 for a retrograde circle in R and Z, -1 for a prograde one.
    double ellipticity = 0; ///< The ellipse's short axis over its long one.
    double northEast = 0; ///< The correlation of north with east, whose sign changes from P to S (Lee 1938).
};

[[nodiscard]] MotionStrip stripAt(const Orbit& orbit, Time time);

/// The sense by time and period, faded where the motion is weak for its period.
struct SenseImage {
    Interval periodsS;
    std::size_t columns = 0;
    std::vector<float> values; ///< Row by row from the shortest period, evenly in its logarithm.
};

/// Over the whole record, from half the band's shortest period to three times its longest.
[[nodiscard]] SenseImage senseImage(const Orbit& orbit, std::size_t columns, std::size_t rows);

/// Of a component of `first` within `window`, with the same component of `second` read `laterS` later. 0
/// where they do not overlap.
[[nodiscard]] double correlation(const Orbit& first, const Orbit& second, std::size_t component,
                                 const TimeSpan& window, double laterS);

/// The `laterS` within `rangeS` at which the correlation is highest.
[[nodiscard]] double bestLagS(const Orbit& first, const Orbit& second, std::size_t component,
                              const TimeSpan& window, const Interval& rangeS);

/// A component at any time, between its samples; NaN outside the record.
[[nodiscard]] double motionAt(const Orbit& orbit, std::size_t component, Time time);

/// Z, R and T through the window, at steps that draw smooth loops however the record is sampled.
[[nodiscard]] std::vector<std::array<double, 3>> orbitPath(const Orbit& orbit, const TimeSpan& window);

} // namespace hodos
