#include "core/rays/source_times.h"

#include "core/rays/flat_between.h"
#include "core/rays/phase_spelling.h"
#include "core/rays/simple_phases.h"
#include "core/support/text.h"

namespace hodos {
namespace {

/// Within this range and depth, the top of a sphere is close to flat layers.
constexpr double nearlyFlatRangeKm = 150;
constexpr double nearlyFlatDepthKm = 60;

bool meansFirstArrival(const std::string& name) {
    return name == "P" || name == "S";
}

std::string nameIn(const VelocityModel& model, const std::string& written) {
    const std::string proper = properPhaseName(written);
    if (const TabulatedModel* table = model.tabulated()) {
        for (const TabulatedModel::Column& column : table->columns) {
            if (properPhaseName(column.phase) == proper) {
                return column.phase;
            }
        }
    }
    return tracedPhaseName(proper);
}

/// TauP's names for what an analyst calls `Pg`, `Pb` or `Pn`. They keep apart the wave that starts upward,
/// know no `Pb`, and have no `Pn` from the mantle.
std::vector<std::string> namesOnSphere(const Predictor& predictor, const std::string& name) {
    if (name.size() != 2 || !isFirstArrivalName(name)) {
        return {name};
    }
    const std::string wave = name.substr(0, 1);
    if (name[1] != 'n') {
        return {wave + 'g', lowercase(wave)};
    }
    if (predictor.sourceDepthKm() > predictor.model().spherical()->mohoKm.value_or(infinity)) {
        return {wave, lowercase(wave)};
    }
    return {name};
}

std::optional<Arrival> tracedArrival(const Predictor& predictor, const std::string& name,
                                     const Distance& distance, double observedS) {
    if (meansFirstArrival(name)) {
        return predictor.firstArrival(name, distance);
    }
    const std::vector<Arrival> arrivals = predictor.model().spherical()
                                              ? predictor.arrivals(namesOnSphere(predictor, name), distance)
                                              : predictor.arrivals(name, distance);
    const auto nearest =
        std::min_element(arrivals.begin(), arrivals.end(), [&](const Arrival& a, const Arrival& b) {
            return std::abs(a.timeS - observedS) < std::abs(b.timeS - observedS);
        });
    return nearest == arrivals.end() ? std::nullopt : std::optional(*nearest);
}

double perKmDeeperS(const Predictor& predictor, const std::string& name, const Arrival& arrival) {
    if (!arrival.takeoffDeg) {
        return 0;
    }
    const Wave leaving = name.find_first_of("Pp") == 0 ? Wave::P : Wave::S;
    const auto velocityKmS =
        velocityAt(predictor.model(),
                   std::max(predictor.sourceDepthKm(), predictor.model().seaFloorKm() + 1e-9), leaving);
    return velocityKmS > 0 ? -std::cos(radians(*arrival.takeoffDeg)) / *velocityKmS : 0;
}

/// The top of the sphere as layers, each with the mean of its two nodes.
FlatModel flattenedTop(const SphericalModel& sphere) {
    FlatModel flat;
    for (std::size_t i = 0; i + 1 < sphere.nodes.size() && sphere.nodes[i].depthKm <= nearlyFlatDepthKm;
         ++i) {
        const Node& top = sphere.nodes[i];
        const Node& base = sphere.nodes[i + 1];
        if (base.depthKm > top.depthKm && top.medium.vsKmS > 0) {
            flat.layers.push_back(
                {top.depthKm,
                 {(top.medium.vpKmS + base.medium.vpKmS) / 2, (top.medium.vsKmS + base.medium.vsKmS) / 2}});
        }
    }
    return flat;
}

/// The time that a rising ray of this slowness still needs from the sensor to the top of the solid Earth.
double savedAtSensorS(const VelocityModel& model, Wave wave, double slownessSPerKm, double sensorDepthKm) {
    const double floorKm = model.seaFloorKm();
    const double belowKm = sensorDepthKm - floorKm;
    const int steps = belowKm > 0 ? 16 : 1;
    double savedS = 0;
    for (int step = 0; step < steps; ++step) {
        const double depthKm = floorKm + std::max(belowKm * (step + 0.5) / steps, 1e-9);
        if (const auto velocityKmS = velocityAt(model, depthKm, wave); velocityKmS > 0) {
            savedS +=
                belowKm / steps * std::sqrt(std::max(1 / square(*velocityKmS) - square(slownessSPerKm), 0.0));
        }
    }
    return savedS;
}

/// Near the source the ray turns as its ends move, so the change is taken from flat layers. Farther off, it
/// keeps its slowness.
Arrival movedOnSphere(const Predictor& predictor, const std::string& name, Arrival arrival, double rangeKm,
                      const RayEnds& ends) {
    const EndDepths moved{predictor.sourceDepthKm() + ends.sourceBelowKm, ends.sensorDepthKm};
    const Wave wave = arrivingWave(name);
    const bool isNear = predictor.model().seaFloorKm() == 0 && rangeKm < nearlyFlatRangeKm &&
                        moved.sourceKm < nearlyFlatDepthKm;
    if (isNear && (moved.sourceKm < 0 || moved.sensorKm != 0) && isFirstArrivalName(name) &&
        !name.ends_with('n')) {
        if (const FlatModel top = flattenedTop(*predictor.model().spherical()); !top.layers.empty()) {
            const auto between = name.ends_with('g') ? directBetween : firstBetween;
            const Arrival there = between(top, wave, moved, rangeKm);
            arrival.timeS += there.timeS - between(top, wave, {predictor.sourceDepthKm(), 0}, rangeKm).timeS;
            arrival.slownessSPerKm = there.slownessSPerKm;
            arrival.takeoffDeg = there.takeoffDeg;
            return arrival;
        }
    }
    arrival.timeS += ends.sourceBelowKm * perKmDeeperS(predictor, name, arrival);
    if (moved.sensorKm != 0) {
        arrival.timeS -= savedAtSensorS(predictor.model(), wave, arrival.slownessSPerKm, moved.sensorKm);
    }
    return arrival;
}

/// `name` is the model's own.
std::optional<Arrival> arrivalNamed(const Predictor& predictor, const std::string& name,
                                    const Distance& distance, double observedS, const RayEnds& ends) {
    const VelocityModel& model = predictor.model();
    if ((ends.sourceBelowKm == 0 && ends.sensorDepthKm == 0) || model.tabulated() || isSurfaceMarker(name)) {
        return tracedArrival(predictor, name, distance, observedS);
    }
    if (const FlatModel* flat = model.flat()) {
        const EndDepths depths{predictor.sourceDepthKm() + ends.sourceBelowKm, ends.sensorDepthKm};
        if (meansFirstArrival(name)) {
            return firstBetween(*flat, arrivingWave(name), depths, distance.km);
        }
        return predictor.trace(name).phase ? namedBetween(*flat, name, depths, distance.km) : std::nullopt;
    }
    const auto arrival = tracedArrival(predictor, name, distance, observedS);
    return arrival ? std::optional(movedOnSphere(predictor, name, *arrival, model.rangeKm(distance), ends))
                   : std::nullopt;
}

} // namespace

std::optional<Arrival> arrivalFor(const Predictor& predictor, const std::string& phase,
                                  const Distance& distance, double observedS, const RayEnds& ends) {
    if (const double floorKm = predictor.model().seaFloorKm();
        floorKm > 0 && predictor.sourceDepthKm() + ends.sourceBelowKm < floorKm) {
        return std::nullopt;
    }
    const std::string name = nameIn(predictor.model(), phase);
    auto arrival = arrivalNamed(predictor, name, distance, observedS, ends);
    if (arrival && arrival->phase.empty()) {
        arrival->phase = name;
    }
    return arrival;
}

bool isPhaseName(const Predictor& predictor, const std::string& phase) {
    const std::string name = nameIn(predictor.model(), phase);
    return isFirstArrivalName(name) || !predictor.trace(name).misspelled;
}

std::optional<Prediction> SourceTimes::Source::predict(const std::string& phase, const Distance& distance,
                                                       double observedS, double sensorDepthKm) const {
    const std::string name = nameIn(predictor_->model(), phase);
    const FlatModel* flat = predictor_->model().flat();
    // A locator asks for little else, and this way spares it the tracing and the amplitudes.
    const auto arrival =
        flat && meansFirstArrival(name)
            ? firstBetween(*flat, arrivingWave(name), {predictor_->sourceDepthKm() + belowKm_, sensorDepthKm},
                           distance.km)
            : arrivalNamed(*predictor_, name, distance, observedS, {belowKm_, sensorDepthKm});
    if (!arrival) {
        return std::nullopt;
    }
    return Prediction{arrival->timeS, arrival->longArc ? -arrival->slownessSPerKm : arrival->slownessSPerKm,
                      perKmDeeperS(*predictor_, name, *arrival)};
}

SourceTimes::Source SourceTimes::from(double depthKm) const {
    if (model_.flat()) {
        return exactlyFrom(depthKm);
    }
    // Halfway between whole kilometres, so that no depth is carried across a discontinuity that lies on one.
    const double stepKm = depthKm <= 50 ? 1 : 5;
    const double nodeKm = model_.tabulated()
                              ? 0
                              : std::max((std::max(std::ceil(depthKm / stepKm), 1.0) - 0.5) * stepKm,
                                         model_.seaFloorKm() + 0.01);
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
