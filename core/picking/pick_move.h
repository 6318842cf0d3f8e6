#pragma once

#include "core/model/pick.h"
#include "core/signal/filter.h"

namespace hodos {

/// Clears what was read from the wiggle that the pick was on: first motion, onset, weight and uncertainty.
void forgetWiggle(Pick& pick);

/// Whether a pick that moves by so much stays on its wiggle: by two samples, or a quarter of the shortest
/// period shown.
[[nodiscard]] bool staysOnWiggle(double movedS, double rateHz, const std::optional<Filter>& shown);

} // namespace hodos
