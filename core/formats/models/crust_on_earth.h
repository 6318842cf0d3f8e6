#pragma once

#include "core/model/velocity_model.h"

namespace hodos {

/// The flat model's layers above its Moho, on the spherical one's mantle, which is cut or carried up to meet
/// them. A half-space that is too slow for mantle goes down to the sphere's Moho. Throws `Error`.
[[nodiscard]] VelocityModel crustOnEarth(const VelocityModel& crust, const VelocityModel& earth);

} // namespace hodos
