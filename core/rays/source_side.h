#pragma once

#include "core/rays/phase.h"
#include "core/rays/spherical_route.h"

namespace hodos {

/// How far the source's side counts as the Earth's and not the stations': 0 near them, and 1 for a teleseism.
[[nodiscard]] double sourceSideShare(double travelledKm);

/// Gives an arrival that was traced with the stations' crust all round the globe the model's `sourceSide`
/// wherever else it meets the surface: not at all within the reach of flat layers, and wholly from 20°. By
/// Fermat's principle the ray may be kept.
[[nodiscard]] Arrival withSourceSide(Arrival arrival, const SphericalModel& model,
                                     const SphericalRoute& route, double sourceDepthKm, double travelledKm);

} // namespace hodos
