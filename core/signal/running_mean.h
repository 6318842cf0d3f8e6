#pragma once

#include <algorithm>
#include <numeric>
#include <span>
#include <vector>

namespace hodos {

/// The mean of any stretch of a series, in constant time.
class RunningMean {
public:
    explicit RunningMean(std::span<const double> values) : sums_(values.size() + 1) {
        std::partial_sum(values.begin(), values.end(), sums_.begin() + 1);
    }

    /// From `first` up to `end`, as far as the series goes; 0 outside it.
    [[nodiscard]] double operator()(std::ptrdiff_t first, std::ptrdiff_t end) const {
        const auto within = [this](std::ptrdiff_t index) {
            return static_cast<std::size_t>(std::clamp<std::ptrdiff_t>(index, 0, std::ssize(sums_) - 1));
        };
        const std::size_t from = within(first);
        const std::size_t to = within(end);
        return to > from ? (sums_[to] - sums_[from]) / static_cast<double>(to - from) : 0;
    }

private:
    std::vector<double> sums_;
};

} // namespace hodos
