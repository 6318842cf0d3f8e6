#include "core/support/statistics.h"

#include "core/support/numbers.h"

namespace hodos {
namespace {

std::optional<LineFit> weightedLine(std::span<const DataPoint> points, const std::vector<double>& weights) {
    const auto sum = [&](auto term) {
        double total = 0;
        for (std::size_t i = 0; i < points.size(); ++i) {
            total += weights[i] * term(points[i]);
        }
        return total;
    };
    const double total = sum([](const DataPoint& /*point*/) { return 1; });
    const double meanX = sum([](const DataPoint& point) { return point.x; }) / total;
    const double meanY = sum([](const DataPoint& point) { return point.y; }) / total;
    const double spread = sum([&](const DataPoint& point) { return square(point.x - meanX); });
    if (!(spread > 1e-18 * total * square(meanX)) || spread == 0) {
        return std::nullopt;
    }
    LineFit line{.slope = sum([&](const DataPoint& point) { return (point.x - meanX) * (point.y - meanY); }) /
                          spread};
    line.intercept = meanY - line.slope * meanX;
    if (total > 2) {
        const double variance =
            sum([&](const DataPoint& point) { return square(point.y - line.at(point.x)); }) / (total - 2);
        line.slopeError = std::sqrt(variance / spread);
        line.interceptError = std::sqrt(variance * (1 / total + square(meanX) / spread));
    }
    return line;
}

} // namespace

double quantileOfSorted(std::span<const double> sorted, double share) {
    const double position = share * static_cast<double>(sorted.size() - 1);
    const auto below = static_cast<std::size_t>(position);
    return std::lerp(sorted[below], sorted[std::min(below + 1, sorted.size() - 1)],
                     position - std::floor(position));
}

double robustSigma(std::vector<double> residuals, std::size_t fitted) {
    constexpr double sigmasPerMedian = 1.4826;
    if (residuals.size() <= fitted) {
        return 0;
    }
    std::transform(residuals.begin(), residuals.end(), residuals.begin(),
                   [](double value) { return std::abs(value); });
    const auto middle = residuals.begin() + static_cast<std::ptrdiff_t>((residuals.size() + fitted - 1) / 2);
    std::nth_element(residuals.begin(), middle, residuals.end());
    return sigmasPerMedian * *middle;
}

double studentT90(double degreesOfFreedom) {
    // Fisher's series in 1/n (Abramowitz and Stegun 26.7.5), at the normal distribution's 1.645.
    const double n = degreesOfFreedom;
    return 1.644854 + (1.523769 + (1.420203 + (0.983002 + 0.433877 / n) / n) / n) / n;
}

std::optional<LineFit> fitLine(std::span<const DataPoint> points, double leastOutlier) {
    constexpr int reweightings = 15;
    constexpr double outlierSigmas = 5;
    constexpr std::size_t fewestToJudge = 5;
    std::vector<double> weights(points.size(), 1);
    std::vector<double> residuals(points.size());
    auto line = weightedLine(points, weights);
    for (int pass = 0; line && pass < reweightings; ++pass) {
        for (std::size_t i = 0; i < points.size(); ++i) {
            residuals[i] = points[i].y - line->at(points[i].x);
            weights[i] = 1 / std::max(std::abs(residuals[i]), leastOutlier / 100);
        }
        line = weightedLine(points, weights);
    }
    const double limit = points.size() >= fewestToJudge
                             ? std::max(leastOutlier, outlierSigmas * robustSigma(residuals, 2))
                             : infinity;
    std::vector<std::size_t> outliers;
    for (std::size_t i = 0; i < points.size(); ++i) {
        weights[i] = std::abs(residuals[i]) <= limit ? 1 : 0;
        if (weights[i] == 0) {
            outliers.push_back(i);
        }
    }
    line = weightedLine(points, weights);
    if (line) {
        line->count = points.size() - outliers.size();
        line->outliers = std::move(outliers);
    }
    return line;
}

} // namespace hodos
