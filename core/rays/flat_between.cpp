#include "core/rays/flat_between.h"

#include "core/rays/flat_ray.h"

#include <algorithm>

namespace hodos {
namespace {

/// The part of a layer that lies between two depths.
Interval partBetween(const FlatModel& model, std::size_t layer, double oneKm, double otherKm) {
    if (layer < model.topSolidLayer()) {
        return {0, 0};
    }
    const double topKm = layer == model.topSolidLayer() ? -infinity : model.layers[layer].topKm;
    const double baseKm = layer + 1 < model.layers.size() ? model.layers[layer + 1].topKm : infinity;
    return {std::clamp(std::min(oneKm, otherKm), topKm, baseKm),
            std::clamp(std::max(oneKm, otherKm), topKm, baseKm)};
}

/// A sensor without a depth of its own stands on the sea floor.
EndDepths grounded(const FlatModel& model, const EndDepths& ends) {
    return {ends.sourceKm, ends.sensorKm == 0 ? model.seaFloorKm() : ends.sensorKm};
}

Arrival arrivalAlong(const FlatRoute& route, double rangeKm) {
    const FlatRay ray = shootFlatRay(route, rangeKm);
    const double startDeg = degrees(std::acos(std::min(ray.cosines.front(), 1.0)));
    return {.timeS = ray.timeS,
            .slownessSPerKm = ray.slownessSPerKm,
            .takeoffDeg = route.front().goesDown() ? startDeg : 180 - startDeg};
}

/// The time of the head wave in `refractor` along its face at `faceKm`; infinite where there is none.
double headWaveTimeS(const FlatModel& model, Wave wave, const EndDepths& ends, std::size_t refractor,
                     double faceKm, double rangeKm) {
    const double slowness = 1 / model.layers[refractor].medium.velocityKmS(wave);
    double timeS = slowness * rangeKm;
    double criticalKm = 0;
    for (std::size_t layer = 0; layer < model.layers.size(); ++layer) {
        const Interval first = partBetween(model, layer, ends.sourceKm, faceKm);
        const Interval last = partBetween(model, layer, ends.sensorKm, faceKm);
        if (const double crossedKm = first.high - first.low + last.high - last.low; crossedKm > 0) {
            const double verticalSquared =
                square(1 / model.layers[layer].medium.velocityKmS(wave)) - square(slowness);
            if (verticalSquared <= 0) {
                return infinity;
            }
            timeS += crossedKm * std::sqrt(verticalSquared);
            criticalKm += crossedKm * slowness / std::sqrt(verticalSquared);
        }
    }
    return rangeKm >= criticalKm ? timeS : infinity;
}

/// Lengthens or cuts the last way up. False if that starts above the sensor.
bool endAtSensor(FlatRoute& route, double sensorKm) {
    const auto rises = [](const FlatLeg& leg) { return leg.toKm < leg.fromKm; };
    while (!route.empty() && rises(route.back()) && route.back().fromKm <= sensorKm) {
        route.pop_back();
    }
    if (route.empty() || !rises(route.back())) {
        return false;
    }
    route.back().toKm = sensorKm;
    return true;
}

} // namespace

Arrival directBetween(const FlatModel& model, Wave wave, const EndDepths& given, double rangeKm) {
    const EndDepths ends = grounded(model, given);
    // A level ray is tilted by this much, so that it has a thickness to cross.
    constexpr double leastRiseKm = 1e-9;
    const bool isLevel = std::abs(ends.sensorKm - ends.sourceKm) < leastRiseKm;
    const double sensorKm = isLevel ? ends.sourceKm - leastRiseKm : ends.sensorKm;
    const bool down = sensorKm > ends.sourceKm;
    FlatRoute route;
    for (std::size_t layer = 0; layer < model.layers.size(); ++layer) {
        if (const Interval part = partBetween(model, layer, ends.sourceKm, sensorKm); part.high > part.low) {
            route.push_back({wave, layer, model.layers[layer].medium.velocityKmS(wave),
                             down ? part.low : part.high, down ? part.high : part.low});
        }
    }
    if (!down) {
        std::ranges::reverse(route);
    }
    return arrivalAlong(route, rangeKm);
}

Arrival firstBetween(const FlatModel& model, Wave wave, const EndDepths& given, double rangeKm) {
    const EndDepths ends = grounded(model, given);
    Arrival first = directBetween(model, wave, ends, rangeKm);
    const double sourceKmS =
        model.layers[std::max(model.layerAt(ends.sourceKm), model.topSolidLayer())].medium.velocityKmS(wave);
    for (std::size_t layer = model.topSolidLayer() + 1; layer < model.layers.size(); ++layer) {
        const double faceKm = model.layers[layer].topKm;
        const bool isBelow = faceKm >= std::max(ends.sourceKm, ends.sensorKm);
        if (!isBelow && faceKm > std::min(ends.sourceKm, ends.sensorKm)) {
            continue;
        }
        const std::size_t refractor = isBelow ? layer : layer - 1;
        const double slowness = 1 / model.layers[refractor].medium.velocityKmS(wave);
        if (slowness * rangeKm >= first.timeS) {
            continue;
        }
        if (const double timeS = headWaveTimeS(model, wave, ends, refractor, faceKm, rangeKm);
            timeS < first.timeS) {
            const double criticalDeg = degrees(std::asin(std::min(slowness * sourceKmS, 1.0)));
            first = {.timeS = timeS,
                     .slownessSPerKm = slowness,
                     .takeoffDeg = isBelow ? criticalDeg : 180 - criticalDeg};
        }
    }
    return first;
}

std::optional<Arrival> namedBetween(const FlatModel& model, const std::string& name, const EndDepths& given,
                                    double rangeKm) {
    const EndDepths ends = grounded(model, given);
    if (name == "Pg" || name == "Sg") {
        return directBetween(model, arrivingWave(name), ends, rangeKm);
    }
    FlatRoute route = flatRoute(model, name, std::max(ends.sourceKm, model.seaFloorKm()));
    if (ends.sourceKm < model.seaFloorKm() && route.front().goesDown()) {
        route.front().fromKm = ends.sourceKm;
    }
    if (!endAtSensor(route, ends.sensorKm)) {
        // A sensor inside the refractor gets the wave that would have fed the head wave.
        return isFirstArrivalName(name)
                   ? std::optional(directBetween(model, arrivingWave(name), ends, rangeKm))
                   : std::nullopt;
    }
    return rangeKm >= nearestRangeKm(route) ? std::optional(arrivalAlong(route, rangeKm)) : std::nullopt;
}

} // namespace hodos
