#include "core/source/event_sizing.h"

#include "core/support/text.h"

#include <algorithm>

namespace hodos {

std::vector<const MagnitudeType*> everyMagnitudeType() {
    std::vector<const MagnitudeType*> types;
    std::ranges::transform(magnitudeTypes(), std::back_inserter(types),
                           [](const MagnitudeType& type) { return &type; });
    return types;
}

bool canBeSized(const Event& event) {
    return event.originTime() && event.origin()->depthKm && !event.origin()->isOnGrid();
}

std::optional<AmplitudeMeter::Measured> measureEvent(const SizingOrder& order, const Archive& archive,
                                                     const ChannelSelection& selection,
                                                     Diagnostics& diagnostics, const TaskControl& control) {
    Diagnostics ofGather;
    const Gather gather = gatherFor(archive, order.event, selection, ofGather);
    std::ranges::copy_if(ofGather, std::back_inserter(diagnostics),
                         [](const Diagnostic& each) { return each.severity != Severity::Note; });
    if (gather.sensors.empty()) {
        return std::nullopt;
    }
    AmplitudeMeter::Measured measured = AmplitudeMeter(order.event, archive.inventory, order.later)
                                            .measure(gather, order.types, order.scale, control);
    if (measured.tookVerticals && !measured.picks.empty()) {
        diagnostics.push_back(
            {Severity::Warning, "", "",
             "there are no horizontals, so ML is read on verticals, which may need a scale of their own"});
    }
    if (!measured.picks.empty() && std::ranges::any_of(order.later, &LaterEvent::isTwin)) {
        diagnostics.push_back({Severity::Warning, "event " + order.event.id, "",
                               "another event is within a second of it, so its magnitude may be that one's"});
    }
    return measured;
}

Event withSizes(Event event, const std::optional<AmplitudeMeter::Measured>& measured,
                const Inventory& inventory, const LocalScale& scale) {
    if (measured) {
        return withMeasured(std::move(event), measured->picks, inventory, scale);
    }
    setOwnMagnitudes(event, inventory, scale);
    return event;
}

void tellOfIdleCorrections(const LocalScale& scale, std::span<const MagnitudeReading> readings,
                           Diagnostics& diagnostics) {
    std::vector<std::string> idle;
    for (const auto& entry : scale.corrections) {
        const LocalScale alone{.corrections = {{entry.first, 1}}};
        if (std::ranges::none_of(readings, [&](const MagnitudeReading& each) {
                return alone.correctionOf(each.channel) != 0;
            })) {
            idle.push_back(entry.first);
        }
    }
    if (!idle.empty()) {
        diagnostics.push_back(
            {Severity::Warning, "", "", "these ML corrections fit no channel here: " + joined(idle, ", ")});
    }
}

} // namespace hodos
