#include "core/picking/first_break.h"

#include "core/picking/change_point.h"
#include "core/signal/running_mean.h"

#include <algorithm>
#include <array>
#include <numeric>

namespace hodos {

namespace {

/// About half the period of a hammer's or a small charge's first arrival.
constexpr double breakSwingS = 0.01;
constexpr double noiseBeforeBreakS = 0.05;
/// In RMS amplitude. Noise at one geophone varies by less from one swing to the next.
constexpr double leastBreakOverNoise = 3;

} // namespace

std::optional<FoundOnset> findFirstBreak(std::span<const double> samples, double rateHz,
                                         const Interval& allowedS) {
    using Index = std::ptrdiff_t;
    const auto indexOf = [&](double seconds) {
        return std::lround(std::clamp(seconds * rateHz, 0.0, static_cast<double>(samples.size())));
    };
    const Index swing = std::max<Index>(std::lround(breakSwingS * rateHz), 4);
    const Index earliest = indexOf(allowedS.low);
    const Index first = indexOf(allowedS.low - noiseBeforeBreakS);
    const Index last = indexOf(allowedS.high);
    if (last - earliest < swing ||
        !std::ranges::all_of(samples, [](double value) { return std::isfinite(value); })) {
        return std::nullopt;
    }
    const double offset =
        median({samples.begin() + first, samples.begin() + std::max(earliest, first + swing)});
    std::vector<double> energy(samples.size());
    std::ranges::transform(samples, energy.begin(), [&](double value) { return square(value - offset); });
    const RunningMean mean(energy);
    const std::array components{WeightedEnergy{energy}};
    const auto overNoise = [&](Index index) {
        return std::sqrt(mean(index, index + swing) / mean(first, index));
    };

    std::optional<ChangePoint> found;
    Index end = std::max_element(energy.begin() + earliest, energy.begin() + last) - energy.begin() + 1;
    while (const auto step = findChangePoint(components, first, end, 1)) {
        if (step->index < earliest || (found && step->index >= found->index) ||
            !(overNoise(step->index) > leastBreakOverNoise)) {
            break;
        }
        found = step;
        end = step->index;
    }
    if (!found) {
        return std::nullopt;
    }
    const auto seconds = [&](Index count) { return static_cast<double>(count) / rateHz; };
    FoundOnset onset{seconds(found->index), seconds(found->index - found->earliest + 2),
                     seconds(found->latest - found->index + 1), overNoise(found->index)};
    const double lean = std::accumulate(samples.begin() + found->index,
                                        samples.begin() + std::min(found->index + swing / 2, last), 0.0,
                                        [&](double sum, double value) { return sum + value - offset; });
    onset.polarity = lean > 0 ? Polarity::Positive : Polarity::Negative;
    return onset;
}

} // namespace hodos
