#include "core/catalog/identity.h"

#include "core/catalog/derived_id.h"
#include "core/support/text.h"

#include <fmt/format.h>

#include <unordered_set>

namespace hodos {

namespace {

std::string& idOf(Pick& pick) {
    return pick.id;
}

std::string& idOf(Amplitude& amplitude) {
    return amplitude.reading.about.id;
}

template <class Item>
std::string& idOf(Item& item) {
    return item.about.id;
}

std::string valuesOf(const Pick& pick) {
    return fmt::format("{} {} {}", pick.channel.text(), pick.phase, pick.time.nanoseconds());
}

std::string valuesOf(const Origin& origin) {
    return fmt::format("{} {} {} {}", origin.time.value_or(Time()).nanoseconds(),
                       origin.epicentre.latitudeDeg, origin.epicentre.longitudeDeg, exact(origin.depthKm));
}

std::string valuesOf(const Magnitude& magnitude) {
    return fmt::format("{} {}", magnitude.value, magnitude.type);
}

std::string valuesOf(const Amplitude& amplitude) {
    return fmt::format("{} {}", amplitude.channel.text(), amplitude.reading.amplitude);
}

std::string valuesOf(const StationMagnitude& magnitude) {
    return fmt::format("{} {}", magnitude.channel.text(), magnitude.value);
}

std::string valuesOf(const Mechanism& mechanism) {
    return fmt::format("{} {}", mechanism.planes[0].value_or(NodalPlane()).strikeDeg,
                       exact(mechanism.scalarMomentNm));
}

template <class Item>
void identifyAll(std::vector<Item>& items, std::string_view kind) {
    std::unordered_set<std::string> taken;
    std::vector<Item*> lacking;
    for (Item& item : items) {
        if (idOf(item).empty() || !taken.insert(idOf(item)).second) {
            lacking.push_back(&item);
        }
    }
    for (Item* item : lacking) {
        std::string id = idFrom(kind, valuesOf(*item));
        // Equal items are told apart by their place, so that many of them cost no more than a few.
        while (!taken.insert(id).second) {
            id = idFrom(kind, fmt::format("{}{}", id, item - items.data()));
        }
        idOf(*item) = std::move(id);
    }
}

template <class Item>
Item& addItem(std::vector<Item>& items, Item item, std::string_view kind) {
    std::string id = idOf(item).empty() ? idFrom(kind, valuesOf(item)) : idOf(item);
    while (std::any_of(items.begin(), items.end(), [&](Item& other) { return idOf(other) == id; })) {
        id = idFrom(kind, fmt::format("{}{}", id, items.size()));
    }
    idOf(item) = std::move(id);
    return items.emplace_back(std::move(item));
}

void rememberAgencyOrigin(Event& event) {
    if (const Origin* origin = event.agencyOrigin()) {
        event.agencyOriginId = origin->about.id;
    }
}

} // namespace

void identify(Event& event) {
    identifyAll(event.picks, "pick");
    identifyAll(event.origins, "origin");
    identifyAll(event.magnitudes, "magnitude");
    identifyAll(event.amplitudes, "amplitude");
    identifyAll(event.stationMagnitudes, "station-magnitude");
    identifyAll(event.mechanisms, "mechanism");
}

Pick& addPick(Event& event, Pick pick) {
    return addItem(event.picks, std::move(pick), "pick");
}

Origin& addOrigin(Event& event, Origin origin) {
    if (origin.isOwn()) {
        rememberAgencyOrigin(event);
    }
    Origin& added = addItem(event.origins, std::move(origin), "origin");
    event.preferredOriginId = added.about.id;
    return added;
}

void setPreferredOrigin(Event& event, std::size_t index) {
    if (event.origins.at(index).isOwn()) {
        rememberAgencyOrigin(event);
    }
    event.preferredOriginId = event.origins[index].about.id;
}

Magnitude& addMagnitude(Event& event, Magnitude magnitude) {
    Magnitude& added = addItem(event.magnitudes, std::move(magnitude), "magnitude");
    event.preferredMagnitudeId = added.about.id;
    return added;
}

void redirectPickId(Event& event, const std::string& from, const std::string& to) {
    for (Origin& origin : event.origins) {
        for (OriginArrival& arrival : origin.arrivals) {
            arrival.pickId = arrival.pickId == from ? to : arrival.pickId;
        }
    }
    for (Amplitude& amplitude : event.amplitudes) {
        amplitude.pickId = amplitude.pickId == from ? to : amplitude.pickId;
    }
}

} // namespace hodos
