#include "core/model/event.h"

#include "core/model/time_text.h"
#include "core/support/text.h"

#include <fmt/core.h>

#include <algorithm>
#include <unordered_map>

namespace hodos {

namespace {

template <class Item>
const Item* preferredAmong(const std::vector<Item>& items, const std::string& id) {
    const auto found = std::ranges::find_if(items, [&](const Item& item) { return item.about.id == id; });
    if (found != items.end()) {
        return &*found;
    }
    return items.empty() ? nullptr : &items.front();
}

} // namespace

const Origin* Event::origin() const {
    return preferredAmong(origins, preferredOriginId);
}

const Origin* Event::agencyOrigin() const {
    if (const Origin* preferred = origin(); !preferred || !preferred->isOwn()) {
        return preferred;
    }
    const auto found =
        std::ranges::find_if(origins, [&](const Origin& each) { return each.about.id == agencyOriginId; });
    return found != origins.end() && !found->isOwn() ? &*found : nullptr;
}

const Magnitude* Event::magnitude() const {
    return preferredAmong(magnitudes, preferredMagnitudeId);
}

const Mechanism* Event::mechanism() const {
    return preferredAmong(mechanisms, preferredMechanismId);
}

bool Event::isShot() const {
    const Origin* preferred = origin();
    return preferred != nullptr && !preferred->shotName().empty();
}

std::optional<Hypocentre> Event::hypocentre() const {
    const Hypocentre* preferred = origin();
    return preferred ? std::optional(*preferred) : std::nullopt;
}

std::optional<Time> Event::originTime() const {
    const Origin* preferred = origin();
    return preferred ? preferred->time : std::nullopt;
}

bool Event::isStale(const Origin& which) const {
    std::unordered_map<std::string_view, const Pick*> byId;
    for (const Pick& pick : picks) {
        byId.emplace(pick.id, &pick);
    }
    return which.wasStale || std::ranges::any_of(which.arrivals, [&](const OriginArrival& arrival) {
               if (!arrival.pick) {
                   return false;
               }
               const auto now = byId.find(arrival.pickId);
               // Removing or unticking a pick that had no weight changes nothing.
               const bool isOut = now == byId.end() || !now->second->isUsable();
               return isOut ? arrival.isUsed() && arrival.pick->usable
                            : arrival.pick != PickAsUsed::of(*now->second);
           });
}

TimeSpan Event::pickedSpan() const {
    TimeSpan span = TimeSpan::none();
    for (const Pick& pick : picks) {
        span.include({pick.time, pick.time});
    }
    return span;
}

Event withoutGridOrigins(Event event) {
    if (event.origin() != nullptr && event.origin()->isOnGrid()) {
        event.statedTime = event.originTime();
    }
    std::erase_if(event.origins, [](const Origin& origin) { return origin.isOnGrid(); });
    return event;
}

std::string eventIdFor(Time time) {
    std::string id = dateTimeText(time, 2);
    std::erase_if(id, [](char c) { return c == '-' || c == ':'; });
    id[id.find(' ')] = 'T';
    return id;
}

std::string eventIdFor(const Hypocentre& origin) {
    if (origin.time) {
        return eventIdFor(*origin.time);
    }
    const auto [latitude, longitude] = origin.epicentre;
    return fmt::format("{:.3f}{}_{:.3f}{}", std::abs(latitude), latitude < 0 ? 'S' : 'N', std::abs(longitude),
                       longitude < 0 ? 'W' : 'E');
}

std::string eventTitle(const Event& event) {
    std::vector<std::string> parts;
    if (event.magnitude()) {
        parts.push_back("M " + fixed(event.magnitude()->value, 1));
    }
    // A shot without a date is at the start of 1970.
    if (const auto time = event.originTime(); time && !(event.isShot() && *time == Time())) {
        parts.push_back(dateTimeText(*time, 2).substr(0, 19));
    }
    if (!event.description.empty()) {
        parts.push_back(event.description);
    } else if (!event.originTime()) {
        parts.push_back(event.id.empty() ? "All records, no event" : event.id);
    }
    return joined(parts, ", ");
}

} // namespace hodos
