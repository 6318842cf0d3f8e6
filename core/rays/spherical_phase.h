#pragma once

#include "core/rays/phase.h"

namespace hodos {

/// A phase through a spherical model, with every branch and long-arc arrival. Reached through `tracePhase`.
[[nodiscard]] PhasePtr traceSpherical(const SphericalModel& model, const std::string& name,
                                      double sourceDepthKm);

} // namespace hodos
