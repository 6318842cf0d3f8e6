#pragma once

#include <cstddef>
#include <span>
#include <vector>

namespace hodos {

/// Less their mean.
[[nodiscard]] std::vector<double> centred(std::span<const double> values);
/// The RMS about the mean.
[[nodiscard]] double spreadOf(std::span<const double> values);

/// Pearson's correlation of `pattern` with each stretch of `samples` that is as long; 0 where either is
/// constant.
[[nodiscard]] std::vector<double> slidingCorrelation(std::span<const double> pattern,
                                                     std::span<const double> samples);

} // namespace hodos
