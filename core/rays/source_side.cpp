#include "core/rays/source_side.h"

#include <algorithm>

namespace hodos {

namespace {

/// Calls `visit(thicknessKm, middleKm, velocityKmS)` for each solid stretch between nodes within those
/// depths.
template <class Visit>
void forEachStretch(std::span<const Node> nodes, Wave wave, const Interval& depthsKm, Visit visit) {
    for (std::size_t i = 1; i < nodes.size() && nodes[i - 1].depthKm < depthsKm.high; ++i) {
        const Node& top = nodes[i - 1];
        const Interval part = depthsKm.intersection({top.depthKm, nodes[i].depthKm});
        if (part.size() > 0 && top.medium.vsKmS > 0) {
            visit(part.size(), part.middle(),
                  std::lerp(top.medium.velocityKmS(wave), nodes[i].medium.velocityKmS(wave),
                            (part.middle() - top.depthKm) / (nodes[i].depthKm - top.depthKm)));
        }
    }
}

} // namespace

double sourceSideShare(double travelledKm) {
    constexpr double teleseismKm = 20 * kmPerDegree;
    return std::clamp((travelledKm - crustalReachKm) / (teleseismKm - crustalReachKm), 0.0, 1.0);
}

Arrival withSourceSide(Arrival arrival, const SphericalModel& model, const SphericalRoute& route,
                       double sourceDepthKm, double travelledKm) {
    const double share = sourceSideShare(travelledKm);
    if (model.sourceSide.empty() || share == 0) {
        return arrival;
    }
    const double joinKm = model.sourceSide.back().depthKm;
    const double floorKm = model.seaFloorKm();
    const auto levelSlowness = [&](double depthKm) {
        return arrival.slownessSPerKm * model.radiusKm() / (model.radiusKm() - depthKm);
    };
    const auto delayS = [&](std::span<const Node> nodes, Wave wave, const Interval& depthsKm) {
        double sum = 0;
        forEachStretch(nodes, wave, depthsKm, [&](double thicknessKm, double middleKm, double velocityKmS) {
            sum += thicknessKm *
                   std::sqrt(std::max(0.0, 1 / square(velocityKmS) - square(levelSlowness(middleKm))));
        });
        return sum;
    };
    const auto changeS = [&](Wave wave, const Interval& depthsKm) {
        const Interval within{depthsKm.low <= floorKm ? 0 : depthsKm.low, std::min(depthsKm.high, joinKm)};
        return delayS(model.sourceSide, wave, within) - delayS(model.nodes, wave, within);
    };
    // The last way up is under the station.
    double sumS = -changeS(route.back().wave, {0, joinKm});
    for (const SphericalLeg& leg : route) {
        using enum SphericalLeg::Kind;
        sumS += leg.kind == HeadWave || leg.kind == Diffracted
                    ? 0
                    : (leg.kind == Turn ? 2 : 1) * changeS(leg.wave, leg.depthsKm);
    }
    arrival.timeS += share * sumS;

    const bool startsUp = arrival.takeoffDeg > 90;
    const Interval atSource = startsUp ? Interval{sourceDepthKm - 1e-3, sourceDepthKm}
                                       : Interval{sourceDepthKm, sourceDepthKm + 1e-3};
    forEachStretch(model.sourceSide, route.front().wave, atSource,
                   [&](double /*thicknessKm*/, double depthKm, double velocityKmS) {
                       const double fromVerticalDeg =
                           degrees(std::asin(std::min(1.0, levelSlowness(depthKm) * velocityKmS)));
                       arrival.takeoffDeg =
                           std::lerp(arrival.takeoffDeg.value(),
                                     startsUp ? 180 - fromVerticalDeg : fromVerticalDeg, share);
                   });
    return arrival;
}

} // namespace hodos
