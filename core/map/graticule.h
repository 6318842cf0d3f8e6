#pragma once

#include "core/map/projection.h"

#include <string>

namespace hodos {

struct GraticuleLine {
    std::string label; ///< "38.5°N"
    bool isMeridian = false;
    EarthLine points;
};

/// Parallels and meridians at round degrees, about `spacingKm` apart, across a circle.
[[nodiscard]] std::vector<GraticuleLine> graticuleAbout(const GeoPoint& centre, double radiusKm,
                                                        double spacingKm);

/// The largest of 1, 2 or 5 times a power of ten that is no more than `value`.
[[nodiscard]] double roundStepBelow(double value);

/// "38.412°N, 21.967°E"
[[nodiscard]] std::string placeText(const GeoPoint& place, int decimals);

} // namespace hodos
