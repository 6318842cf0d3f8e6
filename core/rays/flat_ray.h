#pragma once

#include "core/rays/flat_route.h"

#include <vector>

namespace hodos {

/// The ray that follows a route to one distance.
struct FlatRay {
    double slownessSPerKm = 0;
    double timeS = 0;
    std::vector<double> cosines; ///< Of each leg's angle from the vertical; 0 for a head wave.
    std::vector<double> runsKm;  ///< The horizontal distance that each leg covers.
};

/// Where a route begins to arrive: its critical distance if it holds a head wave, else 0.
[[nodiscard]] double nearestRangeKm(const FlatRoute& route);

/// `rangeKm` must not be less than `nearestRangeKm`.
[[nodiscard]] FlatRay shootFlatRay(const FlatRoute& route, double rangeKm);

} // namespace hodos
