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
constexpr double highPassHz = 40;
constexpr double leastSamplesPerCycle = 25;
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
    const Index latest = indexOf(allowedS.high);
    const Index last = indexOf(allowedS.high + breakSwingS);
    if (last - earliest < swing ||
        !std::ranges::all_of(samples, [](double value) { return std::isfinite(value); })) {
        return std::nullopt;
    }
    // Wind and traffic shake a geophone at lower frequencies than a first break. A high-pass delays no onset.
    const Filter band{std::min(highPassHz, rateHz / leastSamplesPerCycle)};
    std::vector<double> values(samples.begin(), samples.end());
    applyFilter(band, rateHz, values);
    std::vector<double> energy(values.size());
    std::ranges::transform(values, energy.begin(), square);
    const RunningMean mean(energy);
    const std::array components{WeightedEnergy{energy}};
    const auto overNoise = [&](Index index, Index end) {
        return std::sqrt(mean(index, std::min(index + swing, end)) / mean(first, index));
    };

    std::optional<ChangePoint> found;
    Index end = std::max_element(energy.begin() + earliest, energy.begin() + last) - energy.begin() + 1;
    while (const auto step = findChangePoint(components, first, end, 1)) {
        // An earlier step must stand out by itself, without the later one's wave.
        const Index alone = found ? found->index : last;
        if (step->index < earliest || alone - step->index < swing / 4 ||
            !(overNoise(step->index, alone) > leastBreakOverNoise)) {
            break;
        }
        found = step;
        end = step->index;
    }
    if (!found || found->index > latest) {
        return std::nullopt;
    }
    const auto seconds = [&](Index count) { return static_cast<double>(count) / rateHz; };
    FoundOnset onset{seconds(found->index), seconds(found->index - found->earliest + 2),
                     seconds(found->latest - found->index + 1), overNoise(found->index, last)};
    onset.band = band;
    const double lean = std::accumulate(values.begin() + found->index,
                                        values.begin() + std::min(found->index + swing / 3, last), 0.0);
    onset.polarity = lean > 0 ? Polarity::Positive : Polarity::Negative;
    return onset;
}

Interval FirstBreakTrend::allowedS(double offsetKm) const {
    constexpr double slowestKmS = 0.1;
    constexpr double triggerErrorS = 0.05;
    // The slope is taken over this many breaks, so that one early pick does not flatten it.
    constexpr std::size_t baseline = 5;
    if (breaks_.empty() || breaks_.back().first <= 0) {
        return {0, offsetKm / slowestKmS + triggerErrorS};
    }
    const auto [lastKm, lastS] = breaks_.back();
    const auto [fromKm, fromS] =
        breaks_.size() > baseline ? breaks_[breaks_.size() - 1 - baseline] : std::pair(0.0, 0.0);
    const double slopeSPerKm =
        lastKm > fromKm ? std::max((lastS - fromS) / (lastKm - fromKm), 0.0) : lastS / lastKm;
    // Uneven ground moves a break by about this much against its neighbour.
    const double slackS = std::max(breakSwingS / 2, 0.1 * lastS);
    return {std::max(lastS - slackS, 0.0), lastS + slopeSPerKm * (offsetKm - lastKm) + slackS};
}

} // namespace hodos
