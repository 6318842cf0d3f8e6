#include "core/signal/correlation.h"

#include <cmath>
#include <numeric>

namespace hodos {

std::vector<double> centred(std::span<const double> values) {
    const double mean = std::reduce(values.begin(), values.end()) / static_cast<double>(values.size());
    std::vector<double> result(values.begin(), values.end());
    for (double& value : result) {
        value -= mean;
    }
    return result;
}

double spreadOf(std::span<const double> values) {
    const std::vector<double> about = centred(values);
    return std::sqrt(std::transform_reduce(about.begin(), about.end(), about.begin(), 0.0) /
                     static_cast<double>(about.size()));
}

std::vector<double> slidingCorrelation(std::span<const double> pattern, std::span<const double> samples) {

    const std::vector<double> shape = centred(pattern);
    const std::vector<double> values = centred(samples);
    const double shapeEnergy = std::transform_reduce(shape.begin(), shape.end(), shape.begin(), 0.0);
    std::vector<double> correlations;
    for (auto first = values.begin(); values.end() - first >= std::ssize(shape); ++first) {
        const auto end = first + std::ssize(shape);
        const double sum = std::reduce(first, end);
        const double squares = std::transform_reduce(first, end, first, 0.0);
        const double energy = squares - sum * sum / static_cast<double>(shape.size());
        // What rounding leaves of a constant's energy is no signal.
        const bool varies = shapeEnergy > 0 && energy > 1e-12 * squares;
        correlations.push_back(varies ? std::transform_reduce(first, end, shape.begin(), 0.0) /
                                            std::sqrt(shapeEnergy * energy)
                                      : 0);
    }
    return correlations;
}

} // namespace hodos
