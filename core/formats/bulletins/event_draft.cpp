#include "core/formats/bulletins/event_draft.h"

#include "core/catalog/identity.h"
#include "core/support/diagnostic.h"

#include <fmt/core.h>

#include <utility>

namespace hodos {
namespace {

void checkRoom(std::size_t count, std::size_t most, std::string_view what) {
    if (count >= most) {
        throw Error(fmt::format("the event has more than {} {}", most, what));
    }
}

template <class Item>
std::size_t appendWithinLimit(std::vector<Item>& items, Item item, std::string_view what) {
    checkRoom(items.size(), EventDraft::mostPicks, what);
    items.push_back(std::move(item));
    return items.size() - 1;
}

} // namespace

std::size_t EventDraft::add(Pick pick) {
    return appendWithinLimit(event_.picks, std::move(pick), "picks");
}

std::size_t EventDraft::add(Amplitude amplitude) {
    return appendWithinLimit(event_.amplitudes, std::move(amplitude), "amplitudes");
}

std::size_t EventDraft::add(StationMagnitude magnitude) {
    return appendWithinLimit(event_.stationMagnitudes, std::move(magnitude), "station magnitudes");
}

std::size_t EventDraft::add(Origin origin) {
    checkRoom(event_.origins.size(), mostOrigins, "origins");
    addOrigin(event_, std::move(origin));
    return event_.origins.size() - 1;
}

std::size_t EventDraft::add(Magnitude magnitude) {
    checkRoom(event_.magnitudes.size(), mostOrigins, "magnitudes");
    addMagnitude(event_, std::move(magnitude));
    return event_.magnitudes.size() - 1;
}

void EventDraft::tie(std::size_t pickIndex, std::size_t originIndex, OriginArrival arrival) {
    ties_.push_back({pickIndex, originIndex, std::move(arrival)});
}

Event EventDraft::take() {
    identify(event_);
    for (Tie& each : std::exchange(ties_, {})) {
        if (each.originIndex < event_.origins.size()) {
            each.arrival.pickId = event_.picks[each.pickIndex].id;
            event_.origins[each.originIndex].arrivals.push_back(std::move(each.arrival));
        }
    }
    return std::exchange(event_, {});
}

} // namespace hodos
