#pragma once

#include "core/model/velocity_model.h"

#include <optional>
#include <string>
#include <vector>

namespace hodos {

/// How involved a ray may be. A head wave is no reflection, but each change between P and S is a conversion.
struct RayLimits {
    int reflections = 1; ///< At interfaces and at the surface.
    int conversions = 1;
};

/// The name of every possible phase within the limits, each once and simplest first; nothing if that takes
/// more than `mostNames`, as it soon does with many layers.
[[nodiscard]] std::optional<std::vector<std::string>>
listFlatPhases(const FlatModel& model, double sourceDepthKm, const RayLimits& limits, std::size_t mostNames);

} // namespace hodos
