#pragma once

#include "core/rays/phase.h"

namespace hodos {

/// A phase through flat homogeneous layers (Gutenberg 1944). Reached through `tracePhase`.
[[nodiscard]] PhasePtr traceFlat(const FlatModel& model, const std::string& name, double sourceDepthKm);

} // namespace hodos
