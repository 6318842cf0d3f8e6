#include "core/residuals/bulletin.h"

#include "core/catalog/readings.h"
#include "core/gather/defaults.h"
#include "core/rays/phase_spelling.h"
#include "core/residuals/pick_sites.h"
#include "core/residuals/shear_lag.h"

namespace hodos {

EventResiduals placePicks(const Event& event, const Inventory& inventory, bool usesElevations) {
    Diagnostics toldElsewhere;
    EventResiduals placed{sourceDepthKm(event, toldElsewhere)};
    if (!event.originTime()) {
        return placed;
    }
    const Origin& origin = *event.origin();
    placed.isShot = event.isShot();
    placed.heightKm = usesElevations ? std::max(-origin.depthKm.value_or(0), 0.0) : 0;
    const std::vector<bool> counts = countedPicks(event);
    const std::vector<bool> lagOnly = lagOnlyPicks(event);
    const std::vector<bool> inLag = picksInLags(event);
    for (std::size_t i = 0; i < event.picks.size(); ++i) {
        const Pick& pick = event.picks[i];
        PickResidual& row = placed.picks.emplace_back(
            PickResidual{properPhaseName(pick.phase), pick.time.secondsSince(*origin.time)});
        if (const auto station = fittingSite(pick, event, inventory)) {
            row.path = separation(origin.epicentre, station->site.position);
            row.sensorDepthKm = usesElevations ? sensorDepthKm(station->site) : 0;
        }
        const OriginArrival* arrival = origin.method == Origin::located ? origin.arrivalOf(pick) : nullptr;
        row.lagOnly = lagOnly[i];
        row.setAside = !counts[i] || (lagOnly[i] && !inLag[i]) || (arrival != nullptr && !arrival->isUsed());
    }
    return placed;
}

Bulletin placePicks(std::span<const Event> events, const Inventory& inventory, const TaskControl& control,
                    bool usesElevations) {
    Bulletin bulletin(events.size());
    parallelFor(events.size(), control, [&](std::size_t i) {
        bulletin[i] =
            std::make_shared<const EventResiduals>(placePicks(events[i], inventory, usesElevations));
    });
    return bulletin;
}

EventResiduals withPredictions(EventResiduals event, const SourceTimes::Source& source) {
    const SourceTimes::Source raised = source.raisedBy(event.heightKm);
    for (PickResidual& row : event.picks) {
        const auto prediction =
            row.path ? raised.predict(row.phase, row.path->distance, row.observedS, row.sensorDepthKm)
                     : std::nullopt;
        row.predictedS = prediction ? std::optional(prediction->timeS) : std::nullopt;
    }
    return event;
}

Bulletin withPredictions(Bulletin bulletin, const VelocityModel& model, const TaskControl& control) {
    constexpr std::size_t mostExactDepths = 200;
    std::map<double, std::vector<std::size_t>> byDepth;
    for (std::size_t i = 0; i < bulletin.size(); ++i) {
        if (bulletin[i] && !bulletin[i]->picks.empty()) {
            byDepth[bulletin[i]->depthKm].push_back(i);
        }
    }
    const std::vector<std::pair<double, std::vector<std::size_t>>> groups(byDepth.begin(), byDepth.end());
    const SourceTimes times(model);
    parallelFor(groups.size(), control, [&](std::size_t group) {
        const auto& [depthKm, events] = groups[group];
        const SourceTimes::Source source =
            groups.size() <= mostExactDepths ? times.exactlyFrom(depthKm) : times.from(depthKm);
        for (const std::size_t i : events) {
            bulletin[i] = std::make_shared<const EventResiduals>(withPredictions(*bulletin[i], source));
        }
    });
    return bulletin;
}

std::vector<Distance> distancesIn(const Bulletin& bulletin) {
    std::vector<Distance> distances;
    forEachPlaced(bulletin, [&](std::size_t /*event*/, std::size_t /*pick*/, const PickResidual& row) {
        distances.push_back(row.path->distance);
    });
    return distances;
}

double medianDepthKm(const Bulletin& bulletin) {
    std::vector<double> depthsKm;
    for (const auto& event : bulletin) {
        if (event && !event->picks.empty()) {
            depthsKm.push_back(event->depthKm);
        }
    }
    return depthsKm.empty() ? 0 : median(depthsKm);
}

} // namespace hodos
