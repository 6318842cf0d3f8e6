#include "core/residuals/bulletin.h"

#include "core/catalog/readings.h"
#include "core/gather/defaults.h"

namespace hodos {

EventResiduals placePicks(const Event& event, const Inventory& inventory) {
    Diagnostics toldElsewhere;
    EventResiduals placed{sourceDepthKm(event, toldElsewhere)};
    if (!event.originTime()) {
        return placed;
    }
    const std::vector<bool> counts = countedPicks(event);
    for (const Pick& pick : event.picks) {
        PickResidual& row =
            placed.picks.emplace_back(PickResidual{pick.phase, pick.time.secondsSince(*event.originTime())});
        if (const auto site = inventory.siteOf(pick.channel, {pick.time, pick.time})) {
            row.path = separation(event.origin()->epicentre, site->position);
        }
        const OriginArrival* arrival = event.origin()->arrivalOf(pick);
        row.setAside =
            !counts[placed.picks.size() - 1] ||
            (arrival != nullptr && event.origin()->method == Origin::located && !arrival->isUsed());
    }
    return placed;
}

Bulletin placePicks(std::span<const Event> events, const Inventory& inventory, const TaskControl& control) {
    Bulletin bulletin(events.size());
    parallelFor(events.size(), control, [&](std::size_t i) {
        bulletin[i] = std::make_shared<const EventResiduals>(placePicks(events[i], inventory));
    });
    return bulletin;
}

EventResiduals withPredictions(EventResiduals event, const SourceTimes::Source& source) {
    for (PickResidual& row : event.picks) {
        const auto prediction =
            row.path ? source.predict(row.phase, row.path->distance, row.observedS) : std::nullopt;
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
