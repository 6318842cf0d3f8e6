#include "core/locate/observed_event.h"

#include "core/catalog/readings.h"
#include "core/rays/phase_spelling.h"
#include "core/rays/source_times.h"
#include "core/residuals/shear_lag.h"
#include "core/support/text.h"

namespace hodos {
namespace {

std::optional<Site> chosenSite(const Pick& pick, const Event& event, const Inventory& inventory,
                               const NetworkChoices& choices, ObservedEvent& observed) {
    std::vector<NetworkSite> sites = possibleSites(pick, inventory);
    if (sites.size() > 1) {
        const auto choice = choices.find(pick.channel.station);
        const std::string network = choice != choices.end()
                                        ? choice->second
                                        : sites[siteAmongNeighbours(sites, event, inventory)].network;
        std::stable_partition(sites.begin(), sites.end(),
                              [&](const NetworkSite& each) { return each.network == network; });
        observed.ambiguousStations.try_emplace(pick.channel.station, sites);
    }
    return sites.empty() ? std::nullopt : std::optional(sites.front().site);
}

Observation lagBetween(const Observation& p, Observation s) {
    s.timeS = s.pick->time.secondsSince(p.pick->time);
    s.errorS = std::hypot(p.errorS, s.errorS);
    s.isProposal = s.isProposal || p.isProposal;
    s.lagFrom = LagStart{p.pick, p.phase, p.sensorDepthKm};
    return s;
}

/// `byPick` holds the picks of stations of weight 9 that count.
void addLags(const Event& event, std::map<std::size_t, Observation> byPick, ObservedEvent& observed) {
    std::set<std::string> paired;
    for (const PhasePair& pair : byPick.empty() ? std::vector<PhasePair>() : phasePairs(event)) {
        if (byPick.contains(pair.p) && byPick.contains(pair.s)) {
            observed.usable.push_back(lagBetween(byPick.at(pair.p), byPick.at(pair.s)));
            paired.insert(event.picks[pair.p].channel.station);
            byPick.erase(pair.p);
            byPick.erase(pair.s);
        }
    }
    for (const auto& [index, left] : byPick) {
        observed.idle.push_back(left);
        if (!paired.contains(left.pick->channel.station)) {
            observed.unpairedStations.insert(left.pick->channel.station);
        }
    }
}

} // namespace

ObservedEvent observe(const Event& event, const Inventory& inventory, const Predictor& names,
                      bool usesElevations, const NetworkChoices& choices) {
    // No pick's error is taken to be smaller than this, since no model is that accurate.
    constexpr double leastErrorS = 1e-3;
    ObservedEvent observed{event.pickedSpan().start};
    const std::vector<std::size_t> standing = standingPicks(event);
    const std::vector<bool> lagOnly = lagOnlyPicks(event);
    std::map<std::size_t, Observation> forLags;
    for (std::size_t i = 0; i < standing.size(); ++i) {
        const Pick& pick = event.picks[i];
        if (standing[i] != i) {
            continue;
        }
        if (!isPhaseName(names, pick.phase)) {
            observed.unknownPhases.insert(pick.phase.empty() ? "unnamed" : pick.phase);
            continue;
        }
        const auto site = chosenSite(pick, event, inventory, choices, observed);
        if (!site) {
            if (pick.isUsable()) {
                observed.unplacedStations.insert(pick.channel.station);
            }
            continue;
        }
        const Observation each{.pick = &pick,
                               .phase = properPhaseName(pick.phase),
                               .site = *site,
                               .sensorDepthKm = usesElevations ? sensorDepthKm(*site) : 0,
                               .timeS = pick.time.secondsSince(observed.zero),
                               .errorS = std::max(standardErrorS(pick), leastErrorS),
                               .isProposal = isUnreviewedProposal(pick)};
        if (!pick.isUsable()) {
            observed.idle.push_back(each);
        } else if (lagOnly[i]) {
            forLags.emplace(i, each);
        } else {
            observed.usable.push_back(each);
        }
    }
    addLags(event, std::move(forLags), observed);
    std::ranges::stable_sort(observed.usable, {}, [](const Observation& each) {
        return std::pair(each.lagFrom.has_value(), each.timeS);
    });
    return observed;
}

std::string unplacedText(const ObservedEvent& observed) {
    constexpr std::size_t mostNamed = 12;
    const std::set<std::string>& stations = observed.unplacedStations;
    return "are no coordinates for " + (stations.size() > mostNamed
                                            ? counted(stations.size(), "station")
                                            : joined({stations.begin(), stations.end()}, ", "));
}

std::size_t placeCount(std::span<const Observation> observations) {
    std::set<std::pair<double, double>> places;
    for (const Observation& each : observations) {
        places.emplace(each.site.position.latitudeDeg, each.site.position.longitudeDeg);
    }
    return places.size();
}

bool isUnreviewedProposal(const Pick& pick) {
    return pick.mode == PickMode::Automatic && pick.status != EvaluationStatus::Confirmed &&
           pick.status != EvaluationStatus::Reviewed && pick.status != EvaluationStatus::Final;
}

} // namespace hodos
