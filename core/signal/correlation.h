#pragma once

#include <cstddef>
#include <span>
#include <vector>

namespace hodos {

/// Pearson's correlation of two runs of one length; 0 if either is constant.
[[nodiscard]] double correlationOf(std::span<const double> a, std::span<const double> b);

/// The correlation of `pattern` with each stretch of `samples` that is as long.
[[nodiscard]] std::vector<double> slidingCorrelation(std::span<const double> pattern,
                                                     std::span<const double> samples);

} // namespace hodos
