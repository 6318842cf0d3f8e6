#include "core/analysis/residual.h"

#include <algorithm>

namespace hodos {

std::optional<Residual> residualOf(const Pick& pick, Time originTime, const Distance& distance,
                                   const Predictor& predictor) {
    const double observedS = pick.time.secondsSince(originTime);
    if (pick.phase == "P" || pick.phase == "S") {
        const auto first = predictor.firstArrival(pick.phase, distance);
        return first ? std::optional(Residual{observedS, *first}) : std::nullopt;
    }
    const std::vector<Arrival> arrivals = predictor.arrivals(pick.phase, distance);
    const auto nearest =
        std::min_element(arrivals.begin(), arrivals.end(), [&](const Arrival& a, const Arrival& b) {
            return std::abs(a.timeS - observedS) < std::abs(b.timeS - observedS);
        });
    return nearest == arrivals.end() ? std::nullopt : std::optional(Residual{observedS, *nearest});
}

std::optional<Distance> pickDistance(const Pick& pick, const Event& event, const Inventory& inventory) {
    const auto site = event.origin ? inventory.siteOf(pick.channel, {pick.time, pick.time}) : std::nullopt;
    return site ? std::optional(separation(event.origin->epicentre, site->position).distance) : std::nullopt;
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
