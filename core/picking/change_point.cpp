#include "core/picking/change_point.h"

#include "core/signal/running_mean.h"

#include <cmath>

namespace hodos {

std::optional<ChangePoint> findChangePoint(std::span<const WeightedEnergy> components, std::ptrdiff_t first,
                                           std::ptrdiff_t end, double samplesPerValue) {
    // A variance needs a few samples, so no step is sought this close to either end.
    constexpr std::ptrdiff_t marginSamples = 4;
    // Twice the log-likelihood falls by this much at two standard errors.
    constexpr double twoSigmas = 4;
    // However weak the best step is, a likely one has a gain within this factor of it.
    constexpr double mostGainRatio = 2;
    // A floor on the variance keeps its logarithm finite on a noiseless record.
    constexpr double leastVarianceShare = 1e-9;
    first = std::max<std::ptrdiff_t>(first, 0);
    const std::ptrdiff_t count = std::min(end, std::ssize(components.front().energy)) - first;
    if (count <= 2 * marginSamples) {
        return std::nullopt;
    }
    std::vector<double> gains(static_cast<std::size_t>(count));
    double weights = 0;
    for (const auto& [energy, weight] : components) {
        const RunningMean mean(energy.subspan(static_cast<std::size_t>(first), gains.size()));
        const double floor = leastVarianceShare * mean(0, count);
        weights += weight;
        for (std::ptrdiff_t k = marginSamples; floor > 0 && k <= count - marginSamples; ++k) {
            const double before = mean(0, k) + floor;
            if (const double after = mean(k, count) + floor; after > before) {
                gains[static_cast<std::size_t>(k)] +=
                    weight * (static_cast<double>(count) * std::log(mean(0, count) + floor) -
                              static_cast<double>(k) * std::log(before) -
                              static_cast<double>(count - k) * std::log(after));
            }
        }
    }
    const auto best = std::max_element(gains.begin(), gains.end());
    if (*best <= 0) {
        return std::nullopt;
    }
    const auto isLikely = [least = std::max(*best - twoSigmas * samplesPerValue * weights,
                                            *best / mostGainRatio)](double gain) { return gain >= least; };
    return ChangePoint{first + (best - gains.begin()),
                       first + (std::find_if(gains.begin(), gains.end(), isLikely) - gains.begin()),
                       first + (gains.rend() - std::find_if(gains.rbegin(), gains.rend(), isLikely)) - 1};
}

} // namespace hodos
