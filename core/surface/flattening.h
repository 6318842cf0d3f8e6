#pragma once

#include "core/surface/modes.h"

namespace hodos {

/// Flat layers that carry this mode as the model's would if they were shells of the Earth (Biswas and Knopoff
/// 1970; Biswas 1972).
[[nodiscard]] FlatModel flattenedEarth(const FlatModel& model, const ModeRequest& request, double periodS);

/// The crust and mantle of a spherical model as thin homogeneous shells.
[[nodiscard]] FlatModel shellsOf(const SphericalModel& model);

} // namespace hodos
