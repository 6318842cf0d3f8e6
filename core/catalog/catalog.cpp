#include "core/catalog/catalog.h"

#include "core/catalog/identity.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <utility>

namespace hodos {

std::string unusedEventId(const std::vector<Event>& events, const std::string& wanted) {
    std::string id = wanted;
    for (int number = 2; indexOfEvent(events, id); ++number) {
        id = fmt::format("{}-{}", wanted, number);
    }
    return id;
}

void appendEvents(std::vector<Event>& events, std::vector<Event> more) {
    for (Event& event : more) {
        event.id = unusedEventId(events, event.id);
        events.push_back(std::move(event));
    }
}

std::optional<std::size_t> indexOfEvent(const std::vector<Event>& events, const std::string& id) {
    const auto found = std::find_if(events.begin(), events.end(), [&](const Event& event) {
        return event.id == id || (!id.empty() && event.about.id == id);
    });
    return found == events.end() ? std::nullopt
                                 : std::optional(static_cast<std::size_t>(found - events.begin()));
}

std::size_t unnamedEvent(std::vector<Event>& events) {
    if (const auto index = indexOfEvent(events, "")) {
        return *index;
    }
    events.emplace_back();
    return events.size() - 1;
}

Event withNewOrigin(const std::vector<Event>& events, std::size_t index, Origin origin) {
    Event event = events[index];
    event.fromHeader = false;
    event.id = event.id.empty() ? unusedEventId(events, eventIdFor(origin)) : event.id;
    addOrigin(event, std::move(origin));
    return event;
}

Event withOrigin(const std::vector<Event>& events, std::size_t index, const Hypocentre& place,
                 const std::string& timedWithModel) {
    const Origin* preferred = events[index].origin();
    // A shot whose time or depth is corrected is that shot still.
    if (preferred && (preferred->method == Origin::typed ||
                      (events[index].isShot() && preferred->epicentre == place.epicentre))) {
        Event event = events[index];
        Origin& typed = event.origins[static_cast<std::size_t>(preferred - events[index].origins.data())];
        static_cast<Hypocentre&>(typed) = place;
        typed.modelName = timedWithModel;
        return event;
    }
    Origin origin{place};
    origin.method = Origin::typed;
    origin.modelName = timedWithModel;
    return withNewOrigin(events, index, std::move(origin));
}

void setTypedMagnitude(Event& event, const std::optional<Magnitude>& magnitude) {
    if (const Magnitude* preferred = event.magnitude();
        preferred && (!magnitude || preferred->method == Origin::typed)) {
        event.magnitudes.erase(event.magnitudes.begin() + (preferred - event.magnitudes.data()));
        event.preferredMagnitudeId.clear();
    }
    if (magnitude) {
        addMagnitude(event, *magnitude).method = Origin::typed;
    }
}

void addEventFor(std::vector<Event>& events, const TimeSpan& window) {
    Event event{.id = unusedEventId(events, eventIdFor(window.start)), .window = window};
    if (const auto unnamed = indexOfEvent(events, "")) {
        std::vector<Pick>& picks = events[*unnamed].picks;
        const auto within = std::stable_partition(
            picks.begin(), picks.end(), [&](const Pick& pick) { return !window.contains(pick.time); });
        event.picks.assign(within, picks.end());
        picks.erase(within, picks.end());
    }
    events.push_back(std::move(event));
}

std::vector<Event> blocksOf(std::span<const Event> events) {
    constexpr double pauseS = 1800;
    std::vector<Event> blocks;
    for (const Event& event : events) {
        if (!event.id.empty() || event.origin()) {
            blocks.push_back(event);
            continue;
        }
        std::map<Time, std::size_t> blockOf;
        for (const Pick& pick : event.picks) {
            blockOf.emplace(pick.time, 0);
        }
        std::optional<Time> last;
        for (auto& [time, block] : blockOf) {
            if (const auto before = std::exchange(last, time);
                !before || time.secondsSince(*before) > pauseS) {
                blocks.emplace_back();
            }
            block = blocks.size() - 1;
        }
        for (const Pick& pick : event.picks) {
            blocks[blockOf[pick.time]].picks.push_back(pick);
        }
    }
    return blocks;
}

std::size_t pickCount(const std::vector<Event>& events) {
    std::size_t count = 0;
    for (const Event& event : events) {
        count += event.picks.size();
    }
    return count;
}

bool isLarger(const Event& a, const Event& b) {
    return a.magnitude() != nullptr &&
           (b.magnitude() == nullptr || a.magnitude()->value > b.magnitude()->value);
}

} // namespace hodos
