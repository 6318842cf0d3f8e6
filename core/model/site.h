#pragma once

#include "core/model/geodesy.h"

#include <optional>

namespace hodos {

struct Site {
    GeoPoint position;
    std::optional<double> elevationM; ///< Of the ground, above sea level.
    std::optional<double> depthM{};   ///< Of the sensor, below that ground.
    /// A receiver without geography. Its position only keeps its offset from a shot at 0°, 0°, and is never
    /// shown.
    bool onGrid = false;

    bool operator==(const Site&) const = default;
};

} // namespace hodos
