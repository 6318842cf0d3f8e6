#include "core/rays/flat_phase.h"

#include "core/rays/flat_amplitude.h"
#include "core/rays/flat_ray.h"

namespace hodos {
namespace {

/// The earliest of its routes at each range. Only `P` and `S` have more than one.
class FlatPhase final : public Phase {
public:
    FlatPhase(const std::string& name, FlatModel model, std::vector<FlatRoute> routes)
        : Phase(name), model_(std::move(model)), routes_(std::move(routes)) {
        for (const FlatRoute& route : routes_) {
            nearestKm_.push_back(nearestRangeKm(route));
        }
        addBranch({nearestKm_.front(), infinity});
    }

    [[nodiscard]] std::vector<RayPoint> ray(std::size_t /*branch*/, double rangeKm) const override {
        const auto [route, shot] = earliest(rangeKm);
        std::vector<RayPoint> points{{0, route->front().fromKm, route->front().wave}};
        for (std::size_t i = 0; i < route->size(); ++i) {
            points.push_back({points.back().rangeKm + shot.runsKm[i], (*route)[i].toKm, (*route)[i].wave});
        }
        return points;
    }

private:
    [[nodiscard]] std::pair<const FlatRoute*, FlatRay> earliest(double rangeKm) const {
        std::pair best{routes_.data(), shootFlatRay(routes_.front(), rangeKm)};
        for (std::size_t i = 1; i < routes_.size(); ++i) {
            if (rangeKm >= nearestKm_[i]) {
                FlatRay shot = shootFlatRay(routes_[i], rangeKm);
                if (shot.timeS < best.second.timeS) {
                    best = {&routes_[i], std::move(shot)};
                }
            }
        }
        return best;
    }

    [[nodiscard]] Arrival arrivalOn(std::size_t /*branch*/, double rangeKm) const override {
        const auto [route, shot] = earliest(rangeKm);
        const double startDeg = degrees(std::acos(std::min(shot.cosines.front(), 1.0)));
        return {.timeS = shot.timeS,
                .slownessSPerKm = shot.slownessSPerKm,
                .takeoffDeg = route->front().goesDown() ? startDeg : 180 - startDeg,
                .incidenceDeg = degrees(std::acos(std::min(shot.cosines.back(), 1.0))),
                .logAmplitude = flatLogAmplitude(model_, *route, shot, rangeKm)};
    }

    FlatModel model_;
    std::vector<FlatRoute> routes_;
    std::vector<double> nearestKm_;
};

} // namespace

PhasePtr traceFlat(const FlatModel& model, const std::string& name, double sourceDepthKm) {
    auto routes = name == "P" || name == "S" ? firstArrivalRoutes(model, arrivingWave(name), sourceDepthKm)
                                             : std::vector<FlatRoute>{flatRoute(model, name, sourceDepthKm)};
    return std::make_shared<FlatPhase>(name, model, std::move(routes));
}

} // namespace hodos
