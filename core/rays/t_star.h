#pragma once

#include "core/rays/predictor.h"

namespace hodos {

/// The sum of dt / Q along the arrival's ray. Where a spherical model of the Earth states no Q, it has
/// PREM's. Nothing if there is no ray, or a layer on the way has no Q.
[[nodiscard]] std::optional<double> tStarS(const Predictor& predictor, const Arrival& arrival,
                                           const Distance& distance);

} // namespace hodos
