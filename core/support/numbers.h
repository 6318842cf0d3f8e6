#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <limits>
#include <numbers>
#include <vector>

namespace hodos {

inline constexpr double infinity = std::numeric_limits<double>::infinity();
inline constexpr double notANumber = std::numeric_limits<double>::quiet_NaN();

[[nodiscard]] constexpr double radians(double angleDeg) {
    return angleDeg * std::numbers::pi / 180;
}
[[nodiscard]] constexpr double degrees(double angleRad) {
    return angleRad * 180 / std::numbers::pi;
}
[[nodiscard]] constexpr double square(double value) {
    return value * value;
}

/// A closed interval. The default is empty, and grows with `include`; NaN is ignored.
struct Interval {
    double low = infinity;
    double high = -infinity;

    [[nodiscard]] constexpr bool empty() const { return low > high; }
    [[nodiscard]] constexpr double size() const { return high - low; }
    [[nodiscard]] constexpr double middle() const { return (low + high) / 2; }
    [[nodiscard]] constexpr bool contains(double value) const { return low <= value && value <= high; }
    constexpr void include(double value) { include(Interval{value, value}); }
    constexpr void include(const Interval& other) {
        low = other.low < low ? other.low : low;
        high = other.high > high ? other.high : high;
    }
    [[nodiscard]] constexpr Interval intersection(const Interval& other) const {
        return {std::max(low, other.low), std::min(high, other.high)};
    }
    [[nodiscard]] constexpr Interval padded(double margin) const { return {low - margin, high + margin}; }
    bool operator==(const Interval&) const = default;
};

/// An angle from 0 up to 360.
[[nodiscard]] inline double compassDeg(double angleDeg) {
    return std::fmod(std::fmod(angleDeg, 360) + 360, 360);
}

/// The vertex of the parabola through three evenly spaced values: its offset from the middle one, and its
/// value.
[[nodiscard]] constexpr std::pair<double, double> parabolicPeak(double before, double middle, double after) {
    const double bend = before - 2 * middle + after;
    const double offset = bend != 0 ? (before - after) / (2 * bend) : 0;
    return {offset, middle + (after - before) * offset / 4};
}

/// `values` must not be empty.
[[nodiscard]] inline double median(std::vector<double> values) {
    std::sort(values.begin(), values.end());
    return (values[(values.size() - 1) / 2] + values[values.size() / 2]) / 2;
}

/// `count` values from one end of `range` to the other; `count` must be 2 or more.
[[nodiscard]] inline std::vector<double> evenlySpaced(const Interval& range, std::size_t count) {
    std::vector<double> values(count);
    for (std::size_t i = 0; i < count; ++i) {
        values[i] = std::lerp(range.low, range.high, static_cast<double>(i) / static_cast<double>(count - 1));
    }
    return values;
}

} // namespace hodos
