#include "app/ui/lack.h"

#include "app/session/document.h"
#include "core/gather/record_overview.h"

namespace hodos {

std::optional<Lack> lackOfRecords(const Document& document, const SharedActions& actions) {
    if (document.gather().sensors.empty()) {
        return Lack{"There are no records to show yet.", actions.addFiles};
    }
    return std::nullopt;
}

std::optional<Lack> lackOfGeometry(const Document& document, const SharedActions& actions,
                                   const QString& lost) {
    const Gather& gather = document.gather();
    if (gather.sensors.empty() ? document.archive()->inventory.stationCount() == 0
                               : gather.placedCount() == 0) {
        return Lack{"No station coordinates, so no distances or curves. Add StationXML or a station list.",
                    actions.addFiles};
    }
    const Event& event = document.currentEvent();
    if (event.id.empty() && event.picks.empty() && isContinuous(document.archive()->segments)) {
        const bool hasEvents =
            std::ranges::any_of(document.events(), [](const Event& each) { return !each.id.empty(); });
        return Lack{
            hasEvents
                ? "No event is current. Click a mark in the strip, or zoom to a new one and press Ctrl+N."
                : "These are continuous records. Detect their events, or zoom to one and press Ctrl+N.",
            actions.detect, actions.editOrigin};
    }
    if (!event.origin()) {
        return Lack{"No origin yet: pick three stations and locate, enter one, or drop an event file here.",
                    actions.locate, actions.editOrigin};
    }
    if (!event.originTime()) {
        // The files' place is mostly better than one from a few picks, so only the time is offered first.
        return Lack{"The files give the epicentre but no origin time, so there are no " + lost + " yet.",
                    event.picks.empty() ? nullptr : actions.estimateTime, actions.editOrigin};
    }
    return std::nullopt;
}

} // namespace hodos
