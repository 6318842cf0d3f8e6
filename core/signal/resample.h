#pragma once

#include "core/model/trace.h"

#include <span>

namespace hodos {

/// Writes into `values` what `trace` reads at the times of `grid`, and leaves alone those that it does not
/// cover. Samples within a hundredth of an interval of those times are copied; others are interpolated with a
/// windowed sinc.
void resampleInto(std::span<double> values, const SampleGrid& grid, const Trace& trace);

/// The same from several segments of one channel. What none covers is missing.
[[nodiscard]] std::vector<double> resampled(std::span<const Trace> traces, const SampleGrid& grid);

} // namespace hodos
