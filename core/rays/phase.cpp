#include "core/rays/phase.h"

#include "core/rays/flat_phase.h"
#include "core/rays/simple_phases.h"
#include "core/rays/spherical_phase.h"

#include <fmt/core.h>

#include <algorithm>

namespace hodos {
namespace {

/// Branches that meet at a cusp, and the hairline triplications at a model's nodes, are one arrival.
bool indistinguishable(const Arrival& a, const Arrival& b) {
    return std::abs(a.timeS - b.timeS) < 1e-3 && a.longArc == b.longArc &&
           std::abs(a.slownessSPerKm - b.slownessSPerKm) <= 2e-3 * a.slownessSPerKm;
}

PhasePtr traceInModel(const VelocityModel& model, const std::string& name, double sourceDepthKm) {
    if (name.empty() || name.size() > longestPhaseName) {
        throw PhaseNameError(fmt::format("a name has 1 to {} characters", longestPhaseName));
    }
    if (isSurfaceMarker(name)) {
        return traceGroupVelocity(model, name, sourceDepthKm);
    }
    if (const TabulatedModel* table = model.tabulated()) {
        return traceTabulated(*table, name);
    }
    if (!(sourceDepthKm >= 0)) {
        throw ImpossiblePhase(
            fmt::format("the source at {:g} km is above the model's surface; use depth 0", sourceDepthKm));
    }
    if (sourceDepthKm < model.seaFloorKm()) {
        throw ImpossiblePhase(fmt::format("the source at {:g} km is in the water, whose floor is at {:g} km",
                                          sourceDepthKm, model.seaFloorKm()));
    }
    return model.flat() ? traceFlat(*model.flat(), name, sourceDepthKm)
                        : traceSpherical(*model.spherical(), name, sourceDepthKm);
}

} // namespace

std::vector<Arrival> Phase::arrivalsAt(double rangeKm) const {
    constexpr double roundingKm = 1e-7;
    std::vector<Arrival> arrivals;
    for (std::size_t i = 0; i < branches_.size(); ++i) {
        if (branches_[i].padded(roundingKm).contains(rangeKm)) {
            Arrival arrival = arrivalOn(i, std::clamp(rangeKm, branches_[i].low, branches_[i].high));
            arrival.phase = name_;
            arrival.branch = i;
            arrivals.push_back(std::move(arrival));
        }
    }
    std::stable_sort(arrivals.begin(), arrivals.end(),
                     [](const Arrival& a, const Arrival& b) { return a.timeS < b.timeS; });
    arrivals.erase(std::unique(arrivals.begin(), arrivals.end(), indistinguishable), arrivals.end());
    return arrivals;
}

std::vector<std::vector<CurvePoint>> Phase::curve(std::span<const double> rangesKm) const {
    std::vector<std::vector<CurvePoint>> result;
    for (std::size_t i = 0; i < branches_.size() && !rangesKm.empty(); ++i) {
        const Interval reach = branches_[i].intersection({rangesKm.front(), rangesKm.back()});
        if (reach.empty()) {
            continue;
        }
        std::vector<CurvePoint>& points = result.emplace_back();
        const auto add = [&](double rangeKm) {
            const Arrival arrival = arrivalOn(i, rangeKm);
            points.push_back({rangeKm, arrival.timeS, arrival.logAmplitude});
        };
        add(reach.low);
        for (auto at = std::upper_bound(rangesKm.begin(), rangesKm.end(), reach.low);
             at != rangesKm.end() && *at < reach.high; ++at) {
            add(*at);
        }
        add(reach.high);
    }
    return result;
}

std::vector<RayPoint> Phase::ray(std::size_t /*branch*/, double /*rangeKm*/) const {
    return {};
}

PhasePtr tracePhase(const VelocityModel& model, const std::string& name, double sourceDepthKm) {
    try {
        return traceInModel(model, name, sourceDepthKm);
    } catch (const PhaseNameError& error) {
        const bool needsCore = model.flat() != nullptr &&
                               (name.find_first_of("Kc") != std::string::npos || name.ends_with("diff"));
        throw PhaseNameError(fmt::format(
            "'{}' is not a phase name in {}: {}{}", name.substr(0, longestPhaseName), model.name,
            error.what(), needsCore ? "; core phases need a whole-Earth model such as iasp91" : ""));
    } catch (const ImpossiblePhase& error) {
        throw ImpossiblePhase(fmt::format("{} is impossible in {}: {}", name, model.name, error.what()));
    }
}

} // namespace hodos
