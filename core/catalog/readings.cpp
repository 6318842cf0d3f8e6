#include "core/catalog/readings.h"

#include "core/model/wave.h"
#include "core/support/text.h"

#include <algorithm>
#include <numeric>
#include <unordered_map>
#include <unordered_set>

namespace hodos {

namespace {

bool areOneReading(const Pick& a, const Pick& b) {
    // Records that hold no event may have picks of several earthquakes.
    constexpr double otherEarthquakeS = 1800;
    // A plain P this near to a Pg or Pn is the same onset under another name.
    constexpr double sameOnsetS = 0.5;
    const double apartS = std::abs(a.time.secondsSince(b.time));
    if (!a.isAtStationOf({b.channel.network, b.channel.station}) || apartS > otherEarthquakeS) {
        return false;
    }
    if (!isFirstArrivalName(a.phase) || !isFirstArrivalName(b.phase)) {
        // Each component has an amplitude of its own, and unnamed picks may be anything.
        return a.phase == b.phase && arrivingWave(a.phase) != Wave::Other && !a.reading && !b.reading;
    }
    const bool oneIsPlain = a.phase.size() == 1 || b.phase.size() == 1;
    return uppercase(a.phase) == uppercase(b.phase) ||
           (oneIsPlain && arrivingWave(a.phase) == arrivingWave(b.phase) && apartS <= sameOnsetS);
}

using PickIds = std::unordered_set<std::string_view>;

PickIds picksOf(const Origin* origin) {
    PickIds ids;
    for (std::size_t i = 0; origin && i < origin->arrivals.size(); ++i) {
        ids.insert(origin->arrivals[i].pickId);
    }
    return ids;
}

/// Those that came unticked from a bulletin.
PickIds leftOutByAgency(const Event& event) {
    PickIds ids;
    for (const Origin& origin : event.origins) {
        for (const OriginArrival& arrival : origin.arrivals) {
            if (!origin.isOwn() && arrival.pick && !arrival.pick->usable) {
                ids.insert(arrival.pickId);
            }
        }
    }
    return ids;
}

void makeUsable(Pick& pick) {
    pick.excluded = false;
    pick.weight = pick.weight == Pick::worstWeight ? std::nullopt : pick.weight;
}

/// Takes back the analyst's unticking of the picks that `isMeant` accepts.
template <class IsMeant>
void tickAgain(Event& event, IsMeant isMeant) {
    const PickIds leftOut = leftOutByAgency(event);
    for (Pick& pick : event.picks) {
        pick.excluded = pick.excluded && (!isMeant(pick) || leftOut.contains(pick.id));
    }
}

} // namespace

std::vector<std::size_t> standingPicks(const Event& event) {
    const std::vector<Pick>& picks = event.picks;
    const PickIds ofPreferred = picksOf(event.origin());
    const PickIds ofAgency = picksOf(event.agencyOrigin());
    std::vector<std::tuple<bool, bool, bool, bool, bool, bool, double, std::size_t>> bestFirst;
    bestFirst.reserve(picks.size());
    for (const Pick& pick : picks) {
        bestFirst.emplace_back(!pick.isUsable(), pick.mode != PickMode::Manual, pick.filter.empty(),
                               !pick.carried.empty(), !ofPreferred.contains(pick.id),
                               !ofAgency.contains(pick.id), standardErrorS(pick), bestFirst.size());
    }
    std::sort(bestFirst.begin(), bestFirst.end());

    std::vector<std::size_t> standing(picks.size());
    std::unordered_map<std::string_view, std::vector<std::size_t>> chosenByStation;
    for (const auto& rank : bestFirst) {
        const std::size_t index = std::get<std::size_t>(rank);
        std::vector<std::size_t>& chosen = chosenByStation[picks[index].channel.station];
        const auto better = std::ranges::find_if(
            chosen, [&](std::size_t other) { return areOneReading(picks[index], picks[other]); });
        standing[index] = better != chosen.end() ? *better : chosen.emplace_back(index);
    }
    return standing;
}

std::vector<bool> countedPicks(const Event& event) {
    const std::vector<std::size_t> standing = standingPicks(event);
    std::vector<bool> counts(standing.size());
    for (std::size_t i = 0; i < standing.size(); ++i) {
        counts[i] = standing[i] == i && event.picks[i].isUsable();
    }
    return counts;
}

void setPickUsed(Event& event, std::size_t index, bool used) {
    Pick& chosen = event.picks.at(index);
    if (!used) {
        for (Pick& pick : event.picks) {
            pick.excluded =
                pick.excluded || &pick == &chosen || (pick.isUsable() && areOneReading(pick, chosen));
        }
        return;
    }
    tickAgain(event, [&](const Pick& pick) { return areOneReading(pick, chosen); });
    makeUsable(chosen);
    chosen.status = chosen.status == EvaluationStatus::Rejected ? std::nullopt : chosen.status;
    for (std::size_t better = standingPicks(event)[index]; better != index;
         better = standingPicks(event)[index]) {
        event.picks[better].excluded = true;
    }
}

void setStationUsed(Event& event, const SensorId& station, bool used) {
    const auto isThere = [&](const Pick& pick) { return pick.isAtStationOf(station); };
    if (used) {
        tickAgain(event, isThere);
    }
    // Picks that were out before the station was unticked stay out, unless it has no others.
    const bool needsAll = used && std::ranges::none_of(event.picks, [&](const Pick& pick) {
                              return isThere(pick) && pick.isUsable();
                          });
    for (Pick& pick : event.picks) {
        if (isThere(pick) && needsAll) {
            makeUsable(pick);
        } else if (isThere(pick) && !used && pick.isUsable()) {
            pick.excluded = true;
        }
    }
}

bool isBulletinRepeat(const Pick& repeat, const Pick& standing) {
    return !repeat.carried.empty() || isSamePick(repeat, standing);
}

void keepRepeatsInStep(Event& event, const Pick& before) {
    const auto now = std::ranges::find(event.picks, before.id, &Pick::id);
    const bool isUsable = now != event.picks.end() && now->isUsable();
    if (isUsable && !before.isUsable()) {
        setPickUsed(event, static_cast<std::size_t>(now - event.picks.begin()), true);
    } else if (!isUsable && before.isUsable()) {
        for (Pick& pick : event.picks) {
            pick.excluded = pick.excluded || (pick.isUsable() && areOneReading(pick, before) &&
                                              isBulletinRepeat(pick, before));
        }
    }
}

int weightClassOf(double arrivalWeight) {
    constexpr std::array boundsBetweenClasses{0.75, 0.35, 0.15};
    return static_cast<int>(
        std::ranges::count_if(boundsBetweenClasses, [&](double bound) { return arrivalWeight < bound; }));
}

std::map<std::string, AgencyUse, std::less<>> agencyUses(const Event& event) {
    std::map<std::string, AgencyUse, std::less<>> uses;
    const Origin* origin = event.origin();
    for (std::size_t i = 0; origin && i < origin->arrivals.size(); ++i) {
        const OriginArrival& arrival = origin->arrivals[i];
        AgencyUse use{arrival.phase};
        if (arrival.weight && origin->method != Origin::located) {
            use.excluded = !arrival.isUsed();
            use.weight = use.excluded ? std::nullopt : std::optional(weightClassOf(*arrival.weight));
        }
        uses.try_emplace(arrival.pickId, std::move(use));
    }
    return uses;
}

void adoptAgencyUses(Event& event) {
    const auto uses = agencyUses(event);
    for (Pick& pick : event.picks) {
        if (const auto use = uses.find(pick.id); use != uses.end()) {
            pick.phase = use->second.phase.empty() ? pick.phase : use->second.phase;
            pick.weight = pick.weight ? pick.weight : use->second.weight;
            pick.excluded = pick.excluded || use->second.excluded;
        }
    }
    notePicksAsUsed(event);
}

void notePicksAsUsed(Event& event) {
    std::unordered_map<std::string_view, const Pick*> byId;
    for (const Pick& pick : event.picks) {
        byId.emplace(pick.id, &pick);
    }
    for (Origin& origin : event.origins) {
        for (OriginArrival& arrival : origin.arrivals) {
            const auto found = byId.find(arrival.pickId);
            arrival.pick = found != byId.end() ? std::optional(PickAsUsed::of(*found->second)) : std::nullopt;
        }
    }
}

bool isAmplitudeOnly(const Pick& pick) {
    return pick.reading && arrivingWave(pick.phase) == Wave::Other;
}

} // namespace hodos
