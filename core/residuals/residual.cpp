#include "core/residuals/residual.h"

#include "core/rays/source_times.h"

#include <algorithm>

namespace hodos {

std::optional<Residual> residualOf(const Pick& pick, Time originTime, const Distance& distance,
                                   const Predictor& predictor) {
    const double observedS = pick.time.secondsSince(originTime);
    const auto arrival = arrivalFor(predictor, pick.phase, distance, observedS);
    return arrival ? std::optional(Residual{observedS, *arrival}) : std::nullopt;
}

std::optional<Distance> pickDistance(const Pick& pick, const Event& event, const Inventory& inventory) {
    const auto site = event.origin() ? inventory.siteOf(pick.channel, {pick.time, pick.time}) : std::nullopt;
    return site ? std::optional(separation(event.origin()->epicentre, site->position).distance)
                : std::nullopt;
}

std::optional<Time> originTimeFromPicks(const Event& event, const Inventory& inventory,
                                        const Predictor& predictor) {
    std::vector<double> offsetsS;
    for (const Pick& pick : event.picks) {
        const auto distance = pickDistance(pick, event, inventory);
        if (const auto arrival = distance ? predictor.firstArrival(pick.phase, *distance) : std::nullopt) {
            offsetsS.push_back(pick.time.secondsSince(event.picks.front().time) - arrival->timeS);
        }
    }
    if (offsetsS.empty()) {
        return std::nullopt;
    }
    return event.picks.front().time.plusSeconds(median(offsetsS)).rounded(2);
}

} // namespace hodos
