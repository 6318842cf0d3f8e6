#include "core/rays/spherical_phase.h"

#include "core/rays/ray_fan.h"
#include "core/rays/source_side.h"

#include <algorithm>
#include <map>

namespace hodos {
namespace {

using Kind = SphericalLeg::Kind;
constexpr double pi = std::numbers::pi;

/// Which branches of a core phase a name such as PKPab keeps.
enum class Keep : std::uint8_t { All, Retrograde, Prograde };

struct Reading {
    SphericalRoute route;
    Keep keep = Keep::All;
};

/// The routes that a name stands for. IASPEI's names for the crust and the core add to TauP's grammar.
std::vector<Reading> readingsOf(const SphericalModel& model, std::string name, double sourceDepthKm) {
    const auto route = [&](std::string_view spelled) {
        return sphericalRoute(model, spelled, sourceDepthKm);
    };
    const std::string upward = name.starts_with('P') ? "p" : "s";
    const bool crustalSource = model.mohoKm && sourceDepthKm <= *model.mohoKm;
    if ((name == "Pg" || name == "Sg") && crustalSource && sourceDepthKm > 0) {
        return sourceDepthKm == *model.mohoKm ? std::vector<Reading>{{route(upward)}}
                                              : std::vector<Reading>{{route(upward)}, {route(name)}};
    }
    const std::map<std::string, Keep> branchSuffixes{
        {"ab", Keep::Retrograde}, {"bc", Keep::Prograde}, {"ac", Keep::All}, {"df", Keep::All}};
    const auto suffix = name.size() > 2 && name.find('K') != std::string::npos
                            ? branchSuffixes.find(name.substr(name.size() - 2))
                            : branchSuffixes.end();
    if (suffix == branchSuffixes.end()) {
        return {{route(name)}};
    }
    name.resize(name.size() - 2);
    if (suffix->first == "df") {
        std::string throughInnerCore;
        for (const char letter : name) {
            throughInnerCore += letter == 'K' ? "KIK" : std::string(1, letter);
        }
        name = throughInnerCore;
    }
    return {{route(name), suffix->second}};
}

/// The phases of one source come one after another, and share their shells.
std::shared_ptr<const ShellStack> shellsFor(const SphericalModel& model, double sourceDepthKm) {
    thread_local std::pair<std::vector<Node>, double> last;
    thread_local std::shared_ptr<const ShellStack> stack;
    if (!stack || last.second != sourceDepthKm || last.first != model.nodes) {
        stack = std::make_shared<const ShellStack>(model, sourceDepthKm);
        last = {model.nodes, sourceDepthKm};
    }
    return stack;
}

class SphericalPhase final : public Phase {
public:
    SphericalPhase(const std::string& name, const SphericalModel& model, double sourceDepthKm)
        : Phase(name), readings_(readingsOf(model, name, sourceDepthKm)),
          stack_(shellsFor(model, sourceDepthKm)),
          crusts_(model.sourceSide.empty() ? std::nullopt : std::optional(model)),
          radiusKm_(model.radiusKm()), sourceDepthKm_(sourceDepthKm) {
        for (const Reading& reading : readings_) {
            for (const RayRun& run : rayFan(*stack_, reading.route)) {
                const bool retrograde = run.back().parameterSPerRad > run.front().parameterSPerRad;
                if (reading.keep == Keep::All || retrograde == (reading.keep == Keep::Retrograde)) {
                    addFolds(reading.route, run);
                }
            }
        }
    }

    [[nodiscard]] std::vector<RayPoint> ray(std::size_t branch, double rangeKm) const override {
        const Fold& fold = folds_[branch];
        const SphericalRay shot = rayAtArc(fold.run, fold.arcAt(rangeKm / radiusKm_));
        std::vector<RayPoint> points = pathOf(*fold.route, shot.parameterSPerRad, 0);
        const auto glides =
            std::count_if(fold.route->begin(), fold.route->end(), [](const SphericalLeg& leg) {
                return leg.kind == Kind::HeadWave || leg.kind == Kind::Diffracted;
            });
        if (glides > 0) {
            const double glideRad = shot.arcRad - points.back().rangeKm / radiusKm_;
            points = pathOf(*fold.route, shot.parameterSPerRad, glideRad / static_cast<double>(glides));
        }
        // The interpolated ray parameter lands very slightly off the station, so the path is stretched to
        // meet it.
        const double travelledKm = points.back().rangeKm;
        const double scale = travelledKm > 0 ? shot.arcRad * radiusKm_ / travelledKm : 1;
        for (RayPoint& point : points) {
            point.rangeKm *= fold.longArc() ? -scale : scale;
        }
        return points;
    }

private:
    /// The part of a run that ends within one half turn about the globe.
    struct Fold {
        const SphericalRoute* route = nullptr;
        RayRun run;
        int halfTurns = 0;

        [[nodiscard]] bool longArc() const { return halfTurns % 2 == 1; }
        [[nodiscard]] double arcAt(double distanceRad) const {
            return longArc() ? (halfTurns + 1) * pi - distanceRad : halfTurns * pi + distanceRad;
        }
    };

    void addFolds(const SphericalRoute& route, const RayRun& run) {
        constexpr double mostHalfTurns = 100;
        const Interval arcs{run.front().arcRad / pi, std::min(run.back().arcRad / pi, mostHalfTurns)};
        for (int halfTurns = static_cast<int>(std::min(arcs.low + 1e-9, mostHalfTurns));
             halfTurns < arcs.high - 1e-9; ++halfTurns) {
            const Interval part{std::max(arcs.low - halfTurns, 0.0), std::min(arcs.high - halfTurns, 1.0)};
            const double antipodeKm = pi * radiusKm_;
            folds_.push_back({&route, run, halfTurns});
            addBranch(folds_.back().longArc()
                          ? Interval{(1 - part.high) * antipodeKm, (1 - part.low) * antipodeKm}
                          : Interval{part.low * antipodeKm, part.high * antipodeKm});
        }
    }

    [[nodiscard]] Arrival arrivalOn(std::size_t branch, double rangeKm) const override {
        const Fold& fold = folds_[branch];
        const SphericalRay shot = rayAtArc(fold.run, fold.arcAt(rangeKm / radiusKm_));
        const auto angleDeg = [&](double eta) {
            return degrees(std::asin(std::min(shot.parameterSPerRad / eta, 1.0)));
        };
        const SphericalLeg& first = fold.route->front();
        const SphericalLeg& last = fold.route->back();
        const auto atSource = stack_->between(first.wave, first.depthsKm);
        Arrival arrival{.timeS = shot.timeS,
                        .slownessSPerKm = shot.parameterSPerRad / radiusKm_,
                        .takeoffDeg = first.kind == Kind::Up ? 180 - angleDeg(atSource.back().etaBottom)
                                                             : angleDeg(atSource.front().etaTop),
                        .incidenceDeg = angleDeg(stack_->between(last.wave, last.depthsKm).front().etaTop),
                        .longArc = fold.longArc()};
        return crusts_ ? withSourceSide(std::move(arrival), *crusts_, *fold.route, sourceDepthKm_,
                                        shot.arcRad * radiusKm_)
                       : arrival;
    }

    [[nodiscard]] std::vector<RayPoint> pathOf(const SphericalRoute& route, double parameter,
                                               double glideRad) const {
        constexpr int glideSteps = 60;
        std::vector<RayPoint> points{{0, sourceDepthKm_, route.front().wave}};
        for (const SphericalLeg& leg : route) {
            const RayPoint start = points.back();
            const auto add = [&](double arcRad, double depthKm) {
                points.push_back({start.rangeKm + arcRad * radiusKm_, depthKm, leg.wave});
            };
            if (leg.kind == Kind::HeadWave || leg.kind == Kind::Diffracted) {
                for (int i = 1; i <= glideSteps; ++i) {
                    add(glideRad * i / glideSteps, start.depthKm);
                }
                continue;
            }
            auto steps = descentSteps(stack_->between(leg.wave, leg.depthsKm), parameter, radiusKm_);
            steps.insert(steps.begin(), {0, leg.depthsKm.low});
            for (auto step = steps.begin(); leg.kind != Kind::Up && step != steps.end(); ++step) {
                add(step->arcRad, step->depthKm);
            }
            const double endRad = steps.back().arcRad * (leg.kind == Kind::Turn ? 2 : 1);
            for (auto step = steps.rbegin(); leg.kind != Kind::Down && step != steps.rend(); ++step) {
                add(endRad - step->arcRad, step->depthKm);
            }
        }
        return points;
    }

    std::vector<Reading> readings_;
    std::shared_ptr<const ShellStack> stack_;
    std::optional<SphericalModel> crusts_; ///< Only if the source has another crust than the stations.
    double radiusKm_;
    double sourceDepthKm_;
    std::vector<Fold> folds_;
};

} // namespace

PhasePtr traceSpherical(const SphericalModel& model, const std::string& name, double sourceDepthKm) {
    // A source this close to a node is moved onto it, since the exponent of a much thinner shell would be
    // lost to rounding.
    constexpr double snapKm = 1e-5;
    for (const Node& node : model.nodes) {
        sourceDepthKm = std::abs(node.depthKm - sourceDepthKm) < snapKm ? node.depthKm : sourceDepthKm;
    }
    return std::make_shared<SphericalPhase>(name, model, sourceDepthKm);
}

} // namespace hodos
