#include "core/locate/origin_shift.h"

namespace hodos {

OriginShift shiftBetween(const Hypocentre& from, const Hypocentre& to) {
    const Separation path = separation(from.epicentre, to.epicentre);
    return {path.distance.km, path.distance.km > 0 ? path.azimuthDeg : 0,
            from.depthKm && to.depthKm ? std::optional(*to.depthKm - *from.depthKm) : std::nullopt,
            from.time && to.time ? std::optional(to.time->secondsSince(*from.time)) : std::nullopt};
}

} // namespace hodos
