#pragma once

#include "core/model/origin.h"

namespace hodos {

/// How one origin lies from another. Depth and time are compared only if both have them.
struct OriginShift {
    double km = 0;
    double azimuthDeg = 0;
    std::optional<double> deeperKm;
    std::optional<double> laterS;
};

[[nodiscard]] OriginShift shiftBetween(const Hypocentre& from, const Hypocentre& to);

} // namespace hodos
