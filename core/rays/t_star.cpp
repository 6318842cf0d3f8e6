#include "core/rays/t_star.h"

#include "core/rays/source_side.h"

#include <algorithm>

namespace hodos {

namespace {

/// From Dziewonski and Anderson's (1981) Q of shear and of bulk.
double premQuality(const Medium& medium, Wave wave, double depthKm, bool isInnerCore) {
    constexpr std::array<std::pair<double, double>, 4> shearDownToKm{
        {{80, 600}, {220, 80}, {670, 143}, {infinity, 312}}};
    const double shear = isInnerCore ? 84.6 : std::ranges::find_if(shearDownToKm, [depthKm](const auto& row) {
                                                  return depthKm < row.first;
                                              })->second;
    const double bulk = isInnerCore ? 1327.7 : 57'823;
    const double shearShare = wave == Wave::S ? 1 : 4.0 / 3 * square(medium.vsKmS / medium.vpKmS);
    return 1 / (shearShare / shear + (1 - shearShare) / bulk);
}

class LossyModel {
public:
    explicit LossyModel(const VelocityModel& model)
        : model_(model),
          innerCoreKm_(model.spherical()
                           ? model.spherical()->outerCoreKm().value_or(Interval{infinity, infinity}).high
                           : infinity) {}

    [[nodiscard]] Medium mediumAt(double depthKm) const {
        if (const FlatModel* flat = model_.flat()) {
            return flat->layers[flat->layerAt(depthKm)].medium;
        }
        const std::vector<Node>& nodes = model_.spherical()->nodes;
        const auto below = std::partition_point(nodes.begin() + 1, nodes.end() - 1,
                                                [&](const Node& node) { return node.depthKm < depthKm; });
        const Medium& a = below[-1].medium;
        const Medium& b = below->medium;
        const double share =
            (depthKm - below[-1].depthKm) / std::max(below->depthKm - below[-1].depthKm, 1e-12);
        const auto between = [share](std::optional<double> top, std::optional<double> base) {
            return top && base ? std::lerp(*top, *base, share) : top;
        };
        return {std::lerp(a.vpKmS, b.vpKmS, share),
                std::lerp(a.vsKmS, b.vsKmS, share),
                {},
                between(a.qp, b.qp),
                between(a.qs, b.qs)};
    }

    /// NaN where Q is unknown.
    [[nodiscard]] double lossSPerKm(double depthKm, Wave wave) const {
        const Medium medium = mediumAt(depthKm);
        const bool isEarth =
            model_.spherical() != nullptr && std::abs(model_.spherical()->radiusKm() - earthRadiusKm) < 30;
        const double usual =
            isEarth ? premQuality(medium, wave, depthKm, depthKm > innerCoreKm_) : notANumber;
        return 1 / (medium.velocityKmS(wave) * (wave == Wave::P ? medium.qp : medium.qs).value_or(usual));
    }

    [[nodiscard]] double lossS(const RayPoint& from, const RayPoint& to) const {
        constexpr double stepKm = 4;
        constexpr double besideKm = 1e-6;
        const double middleKm = (from.depthKm + to.depthKm) / 2;
        const double downKm = to.depthKm - from.depthKm;
        const double shrink = model_.spherical() ? 1 - middleKm / model_.spherical()->radiusKm() : 1;
        const double lengthKm = std::hypot(shrink * (to.rangeKm - from.rangeKm), downKm);
        if (downKm == 0) {
            // A head wave or a diffracted one runs on the faster side of its interface.
            const bool isBelow = mediumAt(middleKm + besideKm).velocityKmS(to.wave) >
                                 mediumAt(middleKm - besideKm).velocityKmS(to.wave);
            return lengthKm > besideKm
                       ? lengthKm * lossSPerKm(middleKm + (isBelow ? besideKm : -besideKm), to.wave)
                       : 0;
        }
        const int steps = static_cast<int>(std::abs(downKm) / stepKm) + 1;
        double sum = 0;
        for (int step = 0; step < steps && lengthKm > besideKm; ++step) {
            sum += lossSPerKm(from.depthKm + downKm * (step + 0.5) / steps, to.wave) * lengthKm / steps;
        }
        return sum;
    }

    [[nodiscard]] double lossS(std::span<const RayPoint> ray) const {
        double sum = 0;
        for (std::size_t i = 1; i < ray.size(); ++i) {
            sum += lossS(ray[i - 1], ray[i]);
        }
        return sum;
    }

private:
    const VelocityModel& model_;
    double innerCoreKm_;
};

/// What the Earth's own top changes, where the ray crosses it before its last way up to the station.
double sourceSideChangeS(const VelocityModel& joinedModel, std::span<const RayPoint> ray) {
    const SphericalModel& joinedEarth = *joinedModel.spherical();
    const double joinKm = joinedEarth.sourceSide.back().depthKm;
    while (ray.size() > 1 && ray[ray.size() - 2].depthKm >= ray.back().depthKm) {
        ray = ray.first(ray.size() - 1);
    }
    SphericalModel earth = joinedEarth;
    std::erase_if(earth.nodes, [joinKm](const Node& node) { return node.depthKm < joinKm; });
    earth.nodes.insert(earth.nodes.begin(), joinedEarth.sourceSide.begin(), joinedEarth.sourceSide.end());
    VelocityModel own = joinedModel;
    own.structure = std::move(earth);
    return LossyModel(own).lossS(ray) - LossyModel(joinedModel).lossS(ray);
}

} // namespace

std::optional<double> tStarS(const Predictor& predictor, const Arrival& arrival, const Distance& distance) {
    const PhasePtr& phase = predictor.trace(arrival.phase).phase;
    const std::vector<RayPoint> ray =
        phase ? phase->ray(arrival.branch, predictor.model().rangeKm(distance)) : std::vector<RayPoint>();
    double sum = ray.empty() ? notANumber : LossyModel(predictor.model()).lossS(ray);
    if (const SphericalModel* earth = predictor.model().spherical();
        earth != nullptr && !earth->sourceSide.empty()) {
        sum += sourceSideShare(distance.km) * sourceSideChangeS(predictor.model(), ray);
    }
    return std::isfinite(sum) ? std::optional(sum) : std::nullopt;
}

} // namespace hodos
