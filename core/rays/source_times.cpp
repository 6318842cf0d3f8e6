#include "core/rays/source_times.h"

namespace hodos {

std::optional<Arrival> arrivalFor(const Predictor& predictor, const std::string& phase,
                                  const Distance& distance, double observedS) {
    if (phase == "P" || phase == "S") {
        return predictor.firstArrival(phase, distance);
    }
    const std::vector<Arrival> arrivals = predictor.arrivals(phase, distance);
    const auto nearest =
        std::min_element(arrivals.begin(), arrivals.end(), [&](const Arrival& a, const Arrival& b) {
            return std::abs(a.timeS - observedS) < std::abs(b.timeS - observedS);
        });
    return nearest == arrivals.end() ? std::nullopt : std::optional(*nearest);
}

std::optional<Prediction> SourceTimes::Source::predict(const std::string& phase, const Distance& distance,
                                                       double observedS) const {
    const auto arrival = arrivalFor(*predictor_, phase, distance, observedS);
    if (!arrival) {
        return std::nullopt;
    }
    Prediction prediction{arrival->timeS,
                          arrival->longArc ? -arrival->slownessSPerKm : arrival->slownessSPerKm};
    if (arrival->takeoffDeg) {
        const auto velocityKmS =
            velocityAt(predictor_->model(), predictor_->sourceDepthKm(), arrivingWave(phase.substr(0, 1)));
        prediction.perKmDeeperS =
            velocityKmS > 0 ? -std::cos(radians(*arrival->takeoffDeg)) / *velocityKmS : 0;
        prediction.timeS += belowKm_ * prediction.perKmDeeperS;
    }
    return prediction;
}

SourceTimes::Source SourceTimes::from(double depthKm) const {
    if (model_.flat()) {
        return exactlyFrom(depthKm);
    }
    // Halfway between whole kilometres, so that no depth is carried across a discontinuity that lies on one.
    const double stepKm = depthKm <= 50 ? 1 : 5;
    const double nodeKm =
        model_.tabulated() ? 0 : (std::max(std::ceil(depthKm / stepKm), 1.0) - 0.5) * stepKm;
    const std::scoped_lock lock(mutex_);
    PredictorPtr& predictor = traced_[nodeKm];
    predictor = predictor ? predictor : std::make_shared<const Predictor>(model_, nodeKm);
    return Source(predictor, depthKm - nodeKm);
}

std::optional<double> velocityAt(const VelocityModel& model, double depthKm, Wave wave) {
    if (const FlatModel* flat = model.flat()) {
        return flat->layers[flat->layerAt(depthKm)].medium.velocityKmS(wave);
    }
    if (!model.spherical()) {
        return std::nullopt;
    }
    const std::vector<Node>& nodes = model.spherical()->nodes;
    const auto below = std::partition_point(nodes.begin() + 1, nodes.end() - 1,
                                            [&](const Node& node) { return node.depthKm < depthKm; });
    const Node& above = *std::prev(below);
    const double thicknessKm = below->depthKm - above.depthKm;
    return std::lerp(above.medium.velocityKmS(wave), below->medium.velocityKmS(wave),
                     thicknessKm > 0 ? (depthKm - above.depthKm) / thicknessKm : 0);
}

} // namespace hodos
