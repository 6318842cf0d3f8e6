#include "core/locate/locator.h"

#include "core/catalog/catalog.h"
#include "core/catalog/identity.h"
#include "core/locate/attempt.h"
#include "core/residuals/shear_lag.h"
#include "core/support/text.h"

namespace hodos {
namespace {

Distance roughReach(const Event& event, const Inventory& inventory) {
    constexpr double kmPerSecondOfLag = 9;
    double reachKm = 0;
    std::optional<GeoPoint> first;
    for (const Pick& pick : event.picks) {
        if (const auto station = pick.isUsable() ? fittingSite(pick, event, inventory) : std::nullopt) {
            first = first.value_or(event.origin() ? event.origin()->epicentre : station->site.position);
            reachKm = std::max(reachKm, separation(*first, station->site.position).distance.km);
        }
    }
    std::vector<double> lagsS{0};
    for (const PhasePair& pair : phasePairs(event)) {
        lagsS.push_back(pair.lagS);
    }
    reachKm = std::max(reachKm,
                       kmPerSecondOfLag * median({lagsS.begin() + (lagsS.size() > 1 ? 1 : 0), lagsS.end()}));
    return {reachKm, reachKm / kmPerDegree};
}

/// Whether moving a station has plainly helped: more picks fit no worse, or as many fit far better.
bool fitsClearlyBetter(const OriginQuality& other, const OriginQuality& kept) {
    // An RMS below this is as good as exact.
    constexpr double exactS = 0.02;
    constexpr double clearFactor = 2;
    const double ratio = std::max(*other.rmsS, exactS) / std::max(*kept.rmsS, exactS);
    return other.usedPicks > kept.usedPicks ? ratio < clearFactor
                                            : other.usedPicks == kept.usedPicks && ratio < 1 / clearFactor;
}

/// Tries each ambiguous station at its other places, since the one among the other stations may be the wrong
/// one.
template <class Try>
Attempt bestOverSites(Attempt best, const ObservedEvent& observed, Try attemptWith) {
    // Each try is a whole location.
    constexpr int mostTries = 8;
    NetworkChoices choices;
    int tries = 0;
    for (const auto& [station, sites] : observed.ambiguousStations) {
        for (std::size_t i = 1; i < sites.size() && tries < mostTries; ++i, ++tries) {
            NetworkChoices others = choices;
            others[station] = sites[i].network;
            if (std::optional<Attempt> other = attemptWith(others);
                other && fitsClearlyBetter(other->origin.quality, best.origin.quality)) {
                best = std::move(*other);
                choices = std::move(others);
            }
        }
    }
    return best;
}

} // namespace

Origin Locator::locate(const Event& event, const Inventory& inventory, Diagnostics& diagnostics) const {
    if (event.origin() != nullptr && event.origin()->isOnGrid()) {
        throw Error(
            "it is a shot, whose place is known, and whose receivers have no latitudes and longitudes");
    }
    Event identified = event;
    identify(identified);
    const std::string subject = event.id.empty() ? "" : "event " + event.id;
    const auto observeWith = [&](const NetworkChoices& choices) {
        return observe(identified, inventory, names_, options_.usesElevations, choices);
    };
    const auto attempt = [&](const ObservedEvent& observed) {
        return attemptLocation(observed, event, times_, search_, options_);
    };
    if (options_.usesElevations && times_.model().tabulated() != nullptr) {
        diagnostics.push_back({Severity::Warning, subject, "",
                               "a table of times cannot allow for elevations, so they are ignored"});
    }
    const ObservedEvent observed = observeWith({});
    if (const std::set<std::string>& unknown = observed.unknownPhases; !unknown.empty()) {
        diagnostics.push_back(
            {Severity::Note, subject, "",
             "the model has no times for " + joined({unknown.begin(), unknown.end()}, ", ")});
    }
    Attempt best = bestOverSites(attempt(observed), observed,
                                 [&](const NetworkChoices& choices) -> std::optional<Attempt> {
                                     try {
                                         return attempt(observeWith(choices));
                                     } catch (const Error&) {
                                         return std::nullopt;
                                     }
                                 });
    for (Diagnostic& diagnostic : best.diagnostics) {
        diagnostic.file = subject;
        diagnostics.push_back(std::move(diagnostic));
    }
    return std::move(best.origin);
}

std::optional<Origin> Locator::preview(Event event, const Inventory& inventory) const {
    identify(event);
    try {
        return attemptLocation(observe(event, inventory, names_, options_.usesElevations, {}), event, times_,
                               search_, options_, Starts::AtTheOrigin)
            .origin;
    } catch (const Error&) {
        return std::nullopt;
    }
}

std::vector<std::size_t> Locator::locateAll(std::vector<Event>& events, const Inventory& inventory,
                                            Diagnostics& diagnostics, const TaskControl& control) const {
    std::vector<std::pair<std::optional<Origin>, Diagnostics>> results(events.size());
    parallelFor(events.size(), control, [&](std::size_t i) {
        auto& [location, told] = results[i];
        identify(events[i]);
        try {
            location =
                events[i].picks.empty() ? std::nullopt : std::optional(locate(events[i], inventory, told));
        } catch (const Error& error) {
            told.push_back({events.size() == 1 ? Severity::Error : Severity::Warning,
                            events[i].id.empty() ? "" : "event " + events[i].id, "", error.what()});
        }
    });
    std::vector<std::size_t> located;
    for (std::size_t i = 0; i < events.size(); ++i) {
        diagnostics.insert(diagnostics.end(), results[i].second.begin(), results[i].second.end());
        if (results[i].first) {
            events[i] = withNewOrigin(events, i, *results[i].first);
            located.push_back(i);
        }
    }
    return located;
}

std::vector<Distance> roughReaches(std::span<const Event> events, const Inventory& inventory) {
    std::vector<Distance> reaches;
    for (const Event& event : events) {
        reaches.push_back(roughReach(event, inventory));
    }
    return reaches;
}

Interval azimuthalGapDeg(std::span<const OriginArrival> arrivals) {
    std::set<double> azimuthsDeg;
    for (const OriginArrival& arrival : arrivals) {
        if (arrival.isUsed() && arrival.azimuthDeg) {
            azimuthsDeg.insert(*arrival.azimuthDeg);
        }
    }
    Interval widest =
        azimuthsDeg.empty() ? Interval{0, 360} : Interval{*azimuthsDeg.rbegin(), *azimuthsDeg.begin() + 360};
    double previous = infinity;
    for (const double azimuthDeg : azimuthsDeg) {
        widest = azimuthDeg - previous > widest.size() ? Interval{previous, azimuthDeg} : widest;
        previous = azimuthDeg;
    }
    return widest;
}

} // namespace hodos
