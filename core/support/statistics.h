#pragma once

#include <optional>
#include <span>
#include <vector>

namespace hodos {

/// Linear between the sorted values, which must not be empty. `share` is from 0 to 1.
[[nodiscard]] double quantileOfSorted(std::span<const double> sorted, double share);

/// The standard deviation that the median absolute value implies, after the `fitted` smallest, which a robust
/// fit drives to zero. 0 if no value is left.
[[nodiscard]] double robustSigma(std::vector<double> residuals, std::size_t fitted = 0);

/// The half width, in standard errors, that holds 90% of Student's t with at least two degrees of freedom.
[[nodiscard]] double studentT90(double degreesOfFreedom);

struct DataPoint {
    double x = 0;
    double y = 0;
};

struct LineFit {
    double slope = 0;
    double intercept = 0;
    /// Standard errors, from the scatter; nothing for a line through two points.
    std::optional<double> slopeError;
    std::optional<double> interceptError;
    std::size_t count = 0;
    std::vector<std::size_t> outliers; ///< The points that were left out.

    [[nodiscard]] double at(double x) const { return intercept + slope * x; }
};

/// Least squares, without the points that lie both five robust standard deviations and `leastOutlier` off a
/// least-absolute-deviations line. Nothing unless two points differ in x.
[[nodiscard]] std::optional<LineFit> fitLine(std::span<const DataPoint> points, double leastOutlier);

} // namespace hodos
