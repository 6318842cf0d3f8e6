#pragma once

#include "core/model/event.h"

#include <map>
#include <set>

namespace hodos {

/// Whether two origins differ by no more than the rounding of a file format.
[[nodiscard]] bool isSameOrigin(const Hypocentre& a, const Hypocentre& b);

/// Finds the known event that an event from another file corresponds to. `events` must outlive it.
class EventMatcher {
public:
    explicit EventMatcher(const std::vector<Event>& events);

    /// Call it after adding or changing an event.
    void noteChangeOf(std::size_t index);

    [[nodiscard]] bool isTaken(const std::string& id) const { return byId_.contains(id); }

    /// Matches by publicID first, and then by id. An event from waveform headers is matched by time and
    /// place. One whose id is local to its file is matched by the same origin, by most of its picks, or by
    /// the origin that its picks follow.
    [[nodiscard]] std::optional<std::size_t> sameEventAs(const Event& event) const;

    /// The event that has the pick already, or else the one with the latest origin before it, or the only
    /// event if that has no origin time.
    [[nodiscard]] std::optional<std::size_t> ownerOf(const Pick& pick) const;

private:
    using TimeIndex = std::set<std::pair<Time, std::size_t>>;

    [[nodiscard]] static std::set<std::size_t> eventsNear(const TimeIndex& index, Time time);
    [[nodiscard]] std::optional<std::size_t> byHeader(const Event& event) const;
    [[nodiscard]] std::optional<std::size_t> byContent(const Event& event) const;
    [[nodiscard]] std::optional<std::size_t> byTime(const Event& event) const;
    [[nodiscard]] std::optional<std::size_t> latestOriginBefore(Time time, double withinS) const;

    const std::vector<Event>& events_;
    std::map<std::string, std::size_t> byId_;
    std::map<std::string, std::size_t> byPublicId_;
    TimeIndex byOriginTime_;
    TimeIndex byPickTime_;
    bool hasHeaderEvents_ = false;
};

} // namespace hodos
