#include "core/formats/bulletins/centroid_solution.h"

#include "core/catalog/identity.h"

namespace hodos {
namespace {

/// Silver and Jordan's (1982) scalar moment, in which each element off the diagonal counts twice.
double scalarMomentOf(const std::array<double, 6>& tensorNm) {
    const auto [rr, tt, pp, rt, rp, tp] = tensorNm;
    return std::sqrt((square(rr) + square(tt) + square(pp)) / 2 + square(rt) + square(rp) + square(tp));
}

/// The larger is preferred, since mb saturates for large earthquakes.
void addHeaderMagnitudes(Event& event, const CentroidSolution& solution, const std::string& originId) {
    const double mb = solution.bodyWaveMagnitude.value_or(0);
    const double ms = solution.surfaceWaveMagnitude.value_or(0);
    for (const auto& [value, type] : {std::pair(mb, "mb"), {ms, "Ms"}}) {
        if (value > 0) {
            addMagnitude(event, {.value = value, .type = type, .originId = originId});
        }
    }
    if (mb > 0 && mb > ms) {
        event.preferredMagnitudeId = event.magnitudes.front().about.id;
    }
}

} // namespace

double momentMagnitude(double scalarMomentNm) {
    return 2.0 / 3 * (std::log10(scalarMomentNm) - 9.1);
}

Event eventOfSolution(CentroidSolution solution) {
    Event event{.id = solution.name, .description = solution.region};
    Mechanism& mechanism = solution.mechanism;
    if (solution.hypocentre) {
        solution.hypocentre->about.creation.agency = solution.catalogue;
        mechanism.originId = addOrigin(event, *solution.hypocentre).about.id;
    }
    if (solution.centroid) {
        solution.centroid->isCentroid = true;
        mechanism.centroidId = addOrigin(event, *solution.centroid).about.id;
    }
    if (event.origins.empty()) {
        event.statedTime = solution.time;
    } else {
        event.preferredOriginId = event.origins.front().about.id;
    }
    addHeaderMagnitudes(event, solution, mechanism.originId);
    if (!mechanism.scalarMomentNm && mechanism.tensorNm) {
        mechanism.scalarMomentNm = scalarMomentOf(*mechanism.tensorNm);
    }
    if (mechanism.scalarMomentNm > 0) {
        addMagnitude(event, {.value = momentMagnitude(*mechanism.scalarMomentNm),
                             .type = "Mw",
                             .originId = mechanism.centroidId});
    }
    if (mechanism.scalarMomentNm || mechanism.planes[0] || mechanism.planes[1]) {
        event.mechanisms.push_back(std::move(mechanism));
    }
    identify(event);
    return event;
}

} // namespace hodos
