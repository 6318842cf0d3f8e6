#pragma once

#include "core/support/numbers.h"

#include <span>

namespace hodos {

/// From 0 to 1 along half a cosine as `share` goes from 0 to 1, and level outside.
[[nodiscard]] inline double cosineRamp(double share) {
    return share <= 0 || share >= 1 ? static_cast<double>(share >= 1)
                                    : square(std::sin(std::numbers::pi / 2 * share));
}

/// A window at `position` from 0 to 1, of which `taperedShare` is slope: 1 is Hann's, and 0 a box.
[[nodiscard]] inline double cosineWindow(double position, double taperedShare) {
    return cosineRamp(std::min(position, 1 - position) / std::max(taperedShare / 2, 1e-9));
}

inline void applyCosineTaper(std::span<double> samples, double taperedShare) {
    for (std::size_t i = 0; i < samples.size(); ++i) {
        samples[i] *=
            cosineWindow((static_cast<double>(i) + 0.5) / static_cast<double>(samples.size()), taperedShare);
    }
}

/// Subtracts the least-squares line.
inline void removeTrend(std::span<double> samples) {
    const auto count = static_cast<double>(samples.size());
    const auto fromMiddle = [count](std::size_t i) { return static_cast<double>(i) - (count - 1) / 2; };
    double mean = 0;
    double slope = 0;
    for (std::size_t i = 0; i < samples.size(); ++i) {
        mean += samples[i] / count;
        slope += count > 1 ? samples[i] * fromMiddle(i) * 12 / (count * (square(count) - 1)) : 0;
    }
    for (std::size_t i = 0; i < samples.size(); ++i) {
        samples[i] -= mean + slope * fromMiddle(i);
    }
}

/// Calls `use` on each stretch between missing samples.
template <class Sample, class User>
void forEachRun(std::span<Sample> samples, User use) {
    const auto isPresent = [](double sample) { return std::isfinite(sample); };
    for (auto start = std::find_if(samples.begin(), samples.end(), isPresent); start != samples.end();) {
        const auto end = std::find_if_not(start, samples.end(), isPresent);
        use(std::span<Sample>(start, end));
        start = std::find_if(end, samples.end(), isPresent);
    }
}

} // namespace hodos
