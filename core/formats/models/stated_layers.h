#pragma once

#include "core/model/velocity_model.h"
#include "core/support/diagnostic.h"

namespace hodos {

/// A layer as a location program's file gives it.
struct StatedLayer {
    std::size_t line = 0;
    double topKm = 0;
    Medium medium{}; ///< At its top. A vs of 0 is not given.
    double vpGradientPerS = 0;
    double vsGradientPerS = 0;
    bool isMantle = false;
};

/// Homogeneous layers from sea level down. `vpOverVs` is the file's own ratio, for layers without a vs. Tells
/// all that it assumes, and throws `PlacedError` or `Error`.
[[nodiscard]] FlatModel flatModelOf(std::vector<StatedLayer> layers, std::optional<double> vpOverVs,
                                    Diagnostics& diagnostics);

} // namespace hodos
