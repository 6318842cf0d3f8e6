#pragma once

#include "core/rays/phase.h"

// Phases that need no ray tracing. Reached through `tracePhase`.
namespace hodos {

/// `3.5kmps`: a marker that travels along the surface at that speed, and on a sphere by both arcs.
[[nodiscard]] PhasePtr traceGroupVelocity(const VelocityModel& model, const std::string& name,
                                          double sourceDepthKm);

/// That, or a passage of the Rayleigh or the Love waves: `R1`, `G2`; or `R` or `G` for all of them.
[[nodiscard]] bool isSurfaceMarker(std::string_view name);

/// A column of the table, linear between rows. An empty cell ends a branch.
[[nodiscard]] PhasePtr traceTabulated(const TabulatedModel& table, const std::string& name);

} // namespace hodos
