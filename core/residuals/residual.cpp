#include "core/residuals/residual.h"

#include "core/catalog/readings.h"
#include "core/residuals/pick_sites.h"
#include "core/residuals/shear_lag.h"

#include <algorithm>

namespace hodos {

std::optional<Residual> residualOf(const Pick& pick, Time originTime, const Distance& distance,
                                   const Predictor& predictor, const RayEnds& ends) {
    const double observedS = pick.time.secondsSince(originTime);
    const auto arrival = arrivalFor(predictor, pick.phase, distance, observedS, ends);
    return arrival ? std::optional(Residual{observedS, *arrival}) : std::nullopt;
}

RayEnds rayEndsOf(const Pick& pick, const Event& event, const Inventory& inventory) {
    const auto station = fittingSite(pick, event, inventory);
    return {event.origin() ? std::min(event.origin()->depthKm.value_or(0), 0.0) : 0,
            station ? sensorDepthKm(station->site) : 0};
}

std::optional<Distance> pickDistance(const Pick& pick, const Event& event, const Inventory& inventory) {
    const auto station = event.origin() ? fittingSite(pick, event, inventory) : std::nullopt;
    return station ? std::optional(separation(event.origin()->epicentre, station->site.position).distance)
                   : std::nullopt;
}

std::optional<Time> originTimeFromPicks(const Event& event, const Inventory& inventory,
                                        const Predictor& predictor, bool usesElevations) {
    const std::vector<bool> counts = countedPicks(event);
    const std::vector<bool> lagOnly = lagOnlyPicks(event);
    std::vector<double> offsetsS;
    for (std::size_t i = 0; i < event.picks.size(); ++i) {
        const Pick& pick = event.picks[i];
        const auto distance = counts[i] && !lagOnly[i] ? pickDistance(pick, event, inventory) : std::nullopt;
        const RayEnds ends = usesElevations ? rayEndsOf(pick, event, inventory) : RayEnds();
        if (const auto arrival =
                distance ? arrivalFor(predictor, pick.phase, *distance, 0, ends) : std::nullopt) {
            offsetsS.push_back(pick.time.secondsSince(event.picks.front().time) - arrival->timeS);
        }
    }
    if (offsetsS.empty()) {
        return std::nullopt;
    }
    return event.picks.front().time.plusSeconds(median(offsetsS)).rounded(2);
}

} // namespace hodos
