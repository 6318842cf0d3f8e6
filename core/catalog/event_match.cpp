#include "core/catalog/event_match.h"

#include <algorithm>

namespace hodos {
namespace {

/// Picks later than this after an origin are not taken to be its own.
constexpr double latestPickS = 3600;

std::optional<double> firstPickAfterS(const Event& picked, Time originTime) {
    const auto first = std::min_element(picked.picks.begin(), picked.picks.end(),
                                        [](const Pick& a, const Pick& b) { return a.time < b.time; });
    if (first == picked.picks.end() ||
        !Interval{0, latestPickS}.contains(first->time.secondsSince(originTime))) {
        return std::nullopt;
    }
    return first->time.secondsSince(originTime);
}

/// The time between two reports of one earthquake; nothing if they are of different earthquakes.
std::optional<double> mismatchS(const Event& header, const Event& other) {
    if (!header.origin() || !other.origin() || header.isShot() || other.isShot()) {
        return std::nullopt;
    }
    // Two agencies' origins can differ by the larger tolerances; headers of one event may differ in time by a
    // clock correction.
    const double toleranceS = other.fromHeader ? 2 : 10;
    const double toleranceKm = other.fromHeader ? 0.5 : 100;
    std::optional<double> apartS;
    if (header.originTime() && other.originTime()) {
        apartS = std::abs(header.originTime()->secondsSince(*other.originTime()));
        apartS = *apartS <= toleranceS ? apartS : std::nullopt;
    } else if (const auto time = other.originTime() ? other.originTime() : other.statedTime;
               time && header.statedTime) {
        // K-NET gives the minute alone.
        constexpr double minuteS = 60;
        apartS = std::abs(time->secondsSince(*header.statedTime));
        apartS = *apartS < (other.fromHeader ? toleranceS : minuteS + toleranceS) ? apartS : std::nullopt;
    } else if (other.fromHeader) {
        apartS = 0;
    } else if (other.originTime()) {
        apartS = firstPickAfterS(header, *other.originTime());
    }
    return apartS && separation(header.origin()->epicentre, other.origin()->epicentre).distance.km <=
                         toleranceKm
               ? apartS
               : std::nullopt;
}

/// From the origin, or the stated time, to the last pick; empty if it has neither.
TimeSpan spanOf(const Event& event) {
    TimeSpan span = event.pickedSpan();
    if (const auto time = event.originTime() ? event.originTime() : event.statedTime) {
        span.include({*time, *time});
    }
    return span;
}

bool areDifferentEarthquakes(const Event& a, const Event& b) {
    // Two locations of one earthquake differ by less.
    constexpr double toleranceS = 5;
    constexpr double toleranceKm = 100;
    if (!a.originTime() && !b.originTime() && a.statedTime && b.statedTime) {
        return std::abs(a.statedTime->secondsSince(*b.statedTime)) > toleranceS;
    }
    return a.originTime() && b.originTime() &&
           (std::abs(a.originTime()->secondsSince(*b.originTime())) > toleranceS ||
            separation(a.origin()->epicentre, b.origin()->epicentre).distance.km > toleranceKm);
}

bool areNearInTime(const Event& a, const Event& b) {
    constexpr double marginS = 60;
    const TimeSpan span = spanOf(a);
    return span.empty() || spanOf(b).empty() ||
           spanOf(b).overlaps({span.start.plusSeconds(-marginS), span.end.plusSeconds(marginS)});
}

} // namespace

bool isSameOrigin(const Hypocentre& a, const Hypocentre& b) {
    return a.time.has_value() == b.time.has_value() &&
           (!a.time || std::abs(a.time->secondsSince(*b.time)) < 0.1) &&
           std::abs(a.depthKm.value_or(0) - b.depthKm.value_or(0)) < 0.1 &&
           separation(a.epicentre, b.epicentre).distance.km < 0.1;
}

EventMatcher::EventMatcher(const std::vector<Event>& events) : events_(events) {
    for (std::size_t i = 0; i < events.size(); ++i) {
        noteChangeOf(i);
    }
}

void EventMatcher::noteChangeOf(std::size_t index) {
    const Event& event = events_[index];
    byId_.emplace(event.id, index);
    if (!event.about.id.empty()) {
        byPublicId_.emplace(event.about.id, index);
    }
    hasHeaderEvents_ = hasHeaderEvents_ || event.fromHeader;
    if (const auto time = event.originTime()) {
        byOriginTime_.emplace(*time, index);
    }
    for (const Pick& pick : event.picks) {
        byPickTime_.emplace(pick.time, index);
    }
}

std::set<std::size_t> EventMatcher::eventsNear(const TimeIndex& index, Time time) {
    constexpr double reachS = 0.1;
    std::set<std::size_t> near;
    for (auto at = index.lower_bound({time.plusSeconds(-reachS), 0});
         at != index.end() && at->first < time.plusSeconds(reachS); ++at) {
        near.insert(at->second);
    }
    return near;
}

std::optional<std::size_t> EventMatcher::sameEventAs(const Event& event) const {
    if (const auto same = byPublicId_.find(event.about.id); same != byPublicId_.end()) {
        return same->second;
    }
    if (event.isShot()) {
        // Shots lie metres and seconds apart, so nearness proves nothing.
        const auto same = std::ranges::find_if(events_, [&](const Event& known) {
            return known.isShot() && known.origin()->method == event.origin()->method &&
                   known.originTime() == event.originTime();
        });
        return same == events_.end() ? std::nullopt
                                     : std::optional(static_cast<std::size_t>(same - events_.begin()));
    }
    if (const auto named = byId_.find(event.id); named != byId_.end()) {
        const Event& known = events_[named->second];
        // Headers name events by region, and every bulletin has an event 1, so those names alone prove
        // nothing.
        const bool bothHeaders = event.fromHeader && event.origin() != nullptr && known.fromHeader;
        // The ends of two different publicIDs may well be alike.
        const bool bothPublic = !event.about.id.empty() && !known.about.id.empty();
        // Two bulletins, or two events of one, may share a number by chance, but then their origins differ.
        const bool apart = (event.hasLocalId || known.hasLocalId) && areDifferentEarthquakes(event, known);
        if (!bothHeaders && !bothPublic && !apart &&
            ((!event.hasLocalId && !known.hasLocalId) || areNearInTime(event, known))) {
            return named->second;
        }
    }
    for (const auto search : {&EventMatcher::byHeader, &EventMatcher::byContent, &EventMatcher::byTime}) {
        if (const auto found = (this->*search)(event)) {
            return found;
        }
    }
    return std::nullopt;
}

std::optional<std::size_t> EventMatcher::byHeader(const Event& event) const {
    std::optional<std::size_t> best;
    double bestS = infinity;
    for (std::size_t i = 0; (event.fromHeader || hasHeaderEvents_) && i < events_.size(); ++i) {
        if (event.fromHeader || events_[i].fromHeader) {
            const auto apartS =
                event.fromHeader ? mismatchS(event, events_[i]) : mismatchS(events_[i], event);
            if (apartS && *apartS < bestS) {
                best = i;
                bestS = *apartS;
            }
        }
    }
    return best;
}

std::optional<std::size_t> EventMatcher::byContent(const Event& event) const {
    const auto mayDiffer = [&](std::size_t index) { return event.hasLocalId || events_[index].hasLocalId; };
    if (const auto time = event.originTime()) {
        for (const std::size_t index : eventsNear(byOriginTime_, *time)) {
            if (mayDiffer(index) && events_[index].origin() &&
                isSameOrigin(*event.origin(), *events_[index].origin())) {
                return index;
            }
        }
    }
    std::map<std::size_t, std::size_t> shared;
    for (const Pick& pick : event.picks) {
        for (const std::size_t index : eventsNear(byPickTime_, pick.time)) {
            const std::vector<Pick>& picks = events_[index].picks;
            if (mayDiffer(index) &&
                std::any_of(picks.begin(), picks.end(),
                            [&](const Pick& own) { return isSamePick(own, pick); }) &&
                2 * ++shared[index] > std::min(picks.size(), event.picks.size())) {
                return index;
            }
        }
    }
    return std::nullopt;
}

std::optional<std::size_t> EventMatcher::byTime(const Event& event) const {
    // The first P reaches the antipode in twenty minutes.
    constexpr double longestS = 1220;
    if (!event.hasLocalId || event.origin() || event.picks.empty()) {
        return std::nullopt;
    }
    const auto owner = latestOriginBefore(event.pickedSpan().start, longestS);
    const auto candidate =
        owner || events_.empty() || events_[0].originTime() ? owner : std::optional<std::size_t>(0);
    if (!candidate) {
        return std::nullopt;
    }
    const Event& known = events_[*candidate];
    // A bulletin's event without a place is not the pickless event that comes minutes before it.
    constexpr double sameEntryS = 60;
    if (event.statedTime && known.hasLocalId && known.originTime() &&
        std::abs(event.statedTime->secondsSince(*known.originTime())) > sameEntryS) {
        return std::nullopt;
    }
    // Two blocks of picks in one file are separate earthquakes, however close in time they are.
    const bool fits = known.picks.empty()
                          ? known.origin() != nullptr
                          : !known.hasLocalId && known.pickedSpan().overlaps(event.pickedSpan());
    return fits ? candidate : std::nullopt;
}

std::optional<std::size_t> EventMatcher::latestOriginBefore(Time time, double withinS) const {
    const auto after = byOriginTime_.upper_bound({time, events_.size()});
    if (after == byOriginTime_.begin() || time.secondsSince(std::prev(after)->first) >= withinS) {
        return std::nullopt;
    }
    return std::prev(after)->second;
}

std::optional<std::size_t> EventMatcher::ownerOf(const Pick& pick) const {
    for (const std::size_t index : eventsNear(byPickTime_, pick.time)) {
        const std::vector<Pick>& picks = events_[index].picks;
        if (std::any_of(picks.begin(), picks.end(), [&](const Pick& own) { return isSamePick(own, pick); })) {
            return index;
        }
    }
    if (const auto shot = byId_.find(pick.channel.network);
        shot != byId_.end() && events_[shot->second].isShot()) {
        return shot->second;
    }
    return events_.size() == 1 && !events_[0].originTime() ? std::optional<std::size_t>(0)
                                                           : latestOriginBefore(pick.time, latestPickS);
}

} // namespace hodos
