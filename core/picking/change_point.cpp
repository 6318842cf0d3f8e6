#include "core/picking/change_point.h"

#include "core/signal/running_mean.h"

#include <cmath>

namespace hodos {

std::optional<ChangePoint> findChangePoint(std::span<const WeightedEnergy> components, std::ptrdiff_t first,
                                           std::ptrdiff_t end, double samplesPerValue) {
    // A variance needs a few samples.
    constexpr std::ptrdiff_t margin = 4;
    // Twice the log-likelihood falls by this much at two standard errors.
    constexpr double twoSigmas = 4;
    first = std::max<std::ptrdiff_t>(first, 0);
    const std::ptrdiff_t count = std::min(end, std::ssize(components.front().energy)) - first;
    if (count <= 2 * margin) {
        return std::nullopt;
    }
    std::vector<double> gains(static_cast<std::size_t>(count));
    double weights = 0;
    for (const auto& [energy, weight] : components) {
        const RunningMean mean(energy.subspan(static_cast<std::size_t>(first), gains.size()));
        const double floor = 1e-9 * mean(0, count);
        weights += weight;
        for (std::ptrdiff_t k = margin; floor > 0 && k <= count - margin; ++k) {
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
    const auto isLikely = [least = std::max(*best - twoSigmas * samplesPerValue * weights, *best / 2)](
                              double gain) { return gain >= least; };
    return ChangePoint{first + (best - gains.begin()),
                       first + (std::find_if(gains.begin(), gains.end(), isLikely) - gains.begin()),
                       first + (gains.rend() - std::find_if(gains.rbegin(), gains.rend(), isLikely)) - 1};
}

} // namespace hodos
