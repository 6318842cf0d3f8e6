#pragma once

#include "core/rays/flat_ray.h"

#include <optional>

namespace hodos {

/// log10 of the horizontal trace amplitude in mm on a Wood-Anderson, for magnitude 5: Gutenberg's
/// observations in southern California where he gives them, else his equation 1. Nothing where neither
/// applies.
[[nodiscard]] std::optional<double> flatLogAmplitude(const FlatModel& model, const FlatRoute& route,
                                                     const FlatRay& ray, double rangeKm);

} // namespace hodos
