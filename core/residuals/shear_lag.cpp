#include "core/residuals/shear_lag.h"

namespace hodos {

std::vector<PhasePair> phasePairs(const Event& event) {
    std::map<std::pair<std::string, Wave>, std::size_t> earliest;
    for (std::size_t i = 0; i < event.picks.size(); ++i) {
        const Pick& pick = event.picks[i];
        if (isFirstArrivalName(pick.phase) && pick.weight != Pick::worstWeight) {
            std::size_t& first =
                earliest.try_emplace({pick.channel.sensor().stationText(), arrivingWave(pick.phase)}, i)
                    .first->second;
            first = pick.time < event.picks[first].time ? i : first;
        }
    }
    std::vector<PhasePair> pairs;
    for (const auto& [key, p] : earliest) {
        if (const auto s = earliest.find({key.first, Wave::S});
            key.second == Wave::P && s != earliest.end()) {
            pairs.push_back({p, s->second, event.picks[s->second].time.secondsSince(event.picks[p].time)});
        }
    }
    std::sort(pairs.begin(), pairs.end(), [](const PhasePair& a, const PhasePair& b) { return a.p < b.p; });
    return pairs;
}

std::optional<LagEstimate> distanceFromLag(const Predictor& predictor, double lagS) {
    constexpr int halvings = 40;
    const VelocityModel& model = predictor.model();
    const auto excessAt = [&](double rangeKm) {
        const auto p = predictor.firstArrival("P", model.distanceAt(rangeKm));
        const auto s = predictor.firstArrival("S", model.distanceAt(rangeKm));
        return p && s ? s->timeS - p->timeS - lagS : notANumber;
    };
    Interval rangesKm{0, 100 * model.surfaceKmPerDegree()};
    for (int i = 0; i < halvings; ++i) {
        (excessAt(rangesKm.middle()) < 0 ? rangesKm.low : rangesKm.high) = rangesKm.middle();
    }
    if (!(std::abs(excessAt(rangesKm.low)) < 0.01)) {
        return std::nullopt;
    }
    const Distance distance = model.distanceAt(rangesKm.low);
    return LagEstimate{distance, predictor.firstArrival("P", distance)->timeS};
}

std::optional<Time> WadatiDiagram::originTime() const {
    return zero && line && line->slope > 0 ? std::optional(zero->plusSeconds(-line->intercept / line->slope))
                                           : std::nullopt;
}

WadatiDiagram wadatiDiagram(std::span<const Event> events) {
    constexpr double leastOutlierS = 0.3;
    WadatiDiagram diagram;
    if (events.size() == 1 && !events[0].picks.empty()) {
        diagram.zero = events[0].originTime().value_or(events[0].pickedSpan().start);
    }
    std::vector<DataPoint> data;
    for (std::size_t i = 0; i < events.size(); ++i) {
        const auto zero = diagram.zero ? diagram.zero : events[i].originTime();
        for (const PhasePair& pair : zero ? phasePairs(events[i]) : std::vector<PhasePair>()) {
            diagram.points.push_back({i, pair, events[i].picks[pair.p].time.secondsSince(*zero)});
            data.push_back({diagram.points.back().pS, pair.lagS});
        }
    }
    diagram.line = fitLine(data, leastOutlierS);
    return diagram;
}

} // namespace hodos
