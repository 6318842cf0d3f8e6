#pragma once

#include <optional>
#include <span>
#include <vector>

namespace hodos {

/// The squares of one component's samples, and how much it counts.
struct WeightedEnergy {
    std::span<const double> energy;
    double weight = 1;
};

/// Where the variance steps up. Indices are of the first sample after the step.
struct ChangePoint {
    std::ptrdiff_t index = 0;
    /// The steps from `earliest` to `latest` are within two standard errors of the likeliest.
    std::ptrdiff_t earliest = 0;
    std::ptrdiff_t latest = 0;
};

/// The likeliest step between `first` and `end`, by Akaike's criterion as Maeda (1985) applies it, summed
/// over the components. `samplesPerValue` is how many samples make one independent value in their band.
/// Nothing if the variance never rises.
[[nodiscard]] std::optional<ChangePoint> findChangePoint(std::span<const WeightedEnergy> components,
                                                         std::ptrdiff_t first, std::ptrdiff_t end,
                                                         double samplesPerValue);

} // namespace hodos
