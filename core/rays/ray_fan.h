#pragma once

#include "core/rays/shells.h"
#include "core/rays/spherical_route.h"

#include <vector>

namespace hodos {

struct SphericalRay {
    double parameterSPerRad = 0;
    double arcRad = 0; ///< The whole way travelled, which may exceed half a turn.
    double timeS = 0;
};

/// Rays in order of growing arc, so close together that cubic interpolation is good to a millisecond.
using RayRun = std::vector<SphericalRay>;

/// All the rays that can follow `route`, split at every cusp and shadow zone. Throws `ImpossiblePhase` if
/// none can.
[[nodiscard]] std::vector<RayRun> rayFan(const ShellStack& stack, const SphericalRoute& route);

/// The ray at an arc within the run.
[[nodiscard]] SphericalRay rayAtArc(const RayRun& run, double arcRad);

} // namespace hodos
