#pragma once

#include "core/picking/onset.h"

#include <span>

namespace hodos {

/// The first break of a shot's trace, in seconds after the first sample, within `allowedS`; nothing if there
/// is only noise. The ground roll is far larger than the first break, so the search steps back from the
/// largest swing for as long as an earlier step in variance stands out of the noise.
[[nodiscard]] std::optional<FoundOnset> findFirstBreak(std::span<const double> samples, double rateHz,
                                                       const Interval& allowedS);

} // namespace hodos
