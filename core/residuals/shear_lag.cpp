#include "core/residuals/shear_lag.h"

#include "core/catalog/readings.h"
#include "core/rays/phase_spelling.h"

namespace hodos {
namespace {

bool hasLagOnlyWeight(const Event& event) {
    return std::ranges::any_of(event.picks,
                               [](const Pick& pick) { return pick.weight == Pick::lagOnlyWeight; });
}

} // namespace

std::vector<bool> lagOnlyPicks(const Event& event) {
    std::vector<bool> lagOnly(event.picks.size());
    if (!hasLagOnlyWeight(event)) {
        return lagOnly;
    }
    const std::vector<std::size_t> standing = standingPicks(event);
    for (std::size_t marked = 0; marked < standing.size(); ++marked) {
        if (standing[marked] == marked && event.picks[marked].weight == Pick::lagOnlyWeight) {
            const SensorId station = event.picks[marked].channel.sensor();
            for (std::size_t i = 0; i < lagOnly.size(); ++i) {
                lagOnly[i] = lagOnly[i] || event.picks[i].isAtStationOf(station);
            }
        }
    }
    return lagOnly;
}

std::vector<bool> picksInLags(const Event& event) {
    std::vector<bool> inLag(event.picks.size());
    for (const PhasePair& pair : hasLagOnlyWeight(event) ? phasePairs(event) : std::vector<PhasePair>()) {
        inLag[pair.p] = pair.lagOnly;
        inLag[pair.s] = pair.lagOnly;
    }
    return inLag;
}

std::vector<PhasePair> phasePairs(const Event& event) {
    const std::vector<bool> counts = countedPicks(event);
    const std::vector<bool> lagOnly = lagOnlyPicks(event);
    std::map<std::pair<std::string, Wave>, std::size_t> earliest;
    for (std::size_t i = 0; i < event.picks.size(); ++i) {
        const Pick& pick = event.picks[i];
        if (const std::string name = tracedPhaseName(properPhaseName(pick.phase));
            counts[i] && isFirstArrivalName(name)) {
            std::size_t& first =
                earliest.try_emplace({pick.channel.sensor().stationText(), arrivingWave(name)}, i)
                    .first->second;
            first = pick.time < event.picks[first].time ? i : first;
        }
    }
    std::vector<PhasePair> pairs;
    for (const auto& [key, p] : earliest) {
        if (const auto s = earliest.find({key.first, Wave::S});
            key.second == Wave::P && s != earliest.end()) {
            pairs.push_back(
                {p, s->second, event.picks[s->second].time.secondsSince(event.picks[p].time), lagOnly[p]});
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
            if (pair.lagOnly) {
                continue;
            }
            diagram.points.push_back({i, pair, events[i].picks[pair.p].time.secondsSince(*zero)});
            data.push_back({diagram.points.back().pS, pair.lagS});
        }
    }
    diagram.line = fitLine(data, leastOutlierS);
    return diagram;
}

} // namespace hodos
