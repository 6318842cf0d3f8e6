#include "core/gather/event_choice.h"

#include "core/catalog/catalog.h"
#include "core/gather/gather.h"

#include <fmt/core.h>

#include <algorithm>

namespace hodos {
namespace {

/// From before the first P to after the slowest surface waves, in any model.
TimeSpan wavesPass(Time originTime, const std::optional<Separation>& path) {
    constexpr double unknownDistanceS = 1200;
    if (!path) {
        return {originTime, originTime.plusSeconds(unknownDistanceS)};
    }
    return {originTime.plusSeconds(path->distance.km / 20),
            originTime.plusSeconds(path->distance.km / 2.5 + 20)};
}

bool fits(const Archive& archive, const Event& event) {
    return std::any_of(archive.segments.begin(), archive.segments.end(), [&](const SegmentPtr& segment) {
        const TimeSpan recorded = segment->grid.span();
        if (event.isShot()) {
            return segment->id.network == event.origin()->shotName();
        }
        if (const auto time = event.originTime()) {
            // The cheap test of time comes first, to avoid computing a geodesic for most events of a long
            // catalogue.
            return recorded.overlaps({*time, time->plusSeconds(3 * 3600)}) &&
                   recorded.overlaps(wavesPass(*time, pathTo(archive, *segment, event)));
        }
        if (event.window) {
            return recorded.overlaps(*event.window);
        }
        return event.picks.empty() || event.fromHeader ||
               std::any_of(event.picks.begin(), event.picks.end(),
                           [&](const Pick& pick) { return recorded.contains(pick.time); });
    });
}

Time timeOf(const Event& event) {
    return event.originTime().value_or(event.window.value_or(event.pickedSpan()).start);
}

/// The event that a typed origin corrects: the nearest within a minute, or one that lacks a time.
std::optional<std::size_t> eventToOverride(const Archive& archive, std::span<const Event> events,
                                           const Hypocentre& origin) {
    std::optional<std::size_t> nearest;
    double nearestS = 60;
    for (std::size_t i = 0; i < events.size(); ++i) {
        const double apartS = events[i].originTime() && origin.time
                                  ? std::abs(origin.time->secondsSince(*events[i].originTime()))
                                  : infinity;
        if (apartS < nearestS) {
            nearest = i;
            nearestS = apartS;
        }
    }
    const auto main = nearest ? nearest : mainEvent(archive, events);
    return nearest || (main && (events.size() == 1 || !events[*main].originTime())) ? main : std::nullopt;
}

} // namespace

std::vector<std::size_t> fittingEvents(const Archive& archive, std::span<const Event> events) {
    std::vector<std::size_t> indices;
    for (std::size_t i = 0; i < events.size(); ++i) {
        if (archive.segments.empty() || fits(archive, events[i])) {
            indices.push_back(i);
        }
    }
    std::stable_sort(indices.begin(), indices.end(),
                     [&](std::size_t a, std::size_t b) { return timeOf(events[a]) < timeOf(events[b]); });
    return indices;
}

std::optional<std::size_t> mainEvent(const Archive& archive, std::span<const Event> events) {
    if (events.size() == 1) {
        return 0;
    }
    const auto completeness = [](const Event& event) {
        return std::pair(event.originTime().has_value(), event.origin() != nullptr);
    };
    std::optional<std::size_t> best;
    for (const std::size_t i : fittingEvents(archive, events)) {
        if (!best || completeness(events[i]) > completeness(events[*best]) ||
            (completeness(events[i]) == completeness(events[*best]) && isLarger(events[i], events[*best]))) {
            best = i;
        }
    }
    return best;
}

std::size_t chooseEvent(const Archive& archive, std::vector<Event>& events, const EventRequest& request,
                        Diagnostics& diagnostics) {
    std::optional<std::size_t> chosen;
    if (!request.id.empty()) {
        chosen = indexOfEvent(events, request.id);
        if (!chosen) {
            throw Error(
                fmt::format("there is no event '{}' among the {} in these files", request.id, events.size()));
        }
    } else if (request.origin) {
        chosen = eventToOverride(archive, events, *request.origin);
    } else {
        chosen = mainEvent(archive, events);
        if (events.size() > 1) {
            diagnostics.push_back(
                {chosen ? Severity::Note : Severity::Warning, "", "",
                 chosen ? fmt::format("using event {} ({}), the largest that fits the records, out of {}",
                                      events[*chosen].id, eventTitle(events[*chosen]), events.size())
                        : fmt::format("none of the {} events fits the records", events.size())});
        }
    }
    chosen = chosen ? *chosen : unnamedEvent(events);
    if (request.origin) {
        events[*chosen] = withOrigin(events, *chosen, *request.origin);
    }
    return *chosen;
}

} // namespace hodos
