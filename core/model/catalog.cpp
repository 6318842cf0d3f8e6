#include "core/model/catalog.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>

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

/// How far apart in time two reports of one earthquake are; nothing if they are of two.
std::optional<double> mismatchS(const Event& header, const Event& other) {
    if (!header.origin || !other.origin) {
        return std::nullopt;
    }
    // Agencies differ by this much; headers written for one event differ only by rounding.
    const double toleranceS = other.fromHeader ? 0.5 : 10;
    const double toleranceKm = other.fromHeader ? 0.5 : 100;
    std::optional<double> apartS;
    if (header.originTime() && other.originTime()) {
        apartS = std::abs(header.originTime()->secondsSince(*other.originTime()));
        apartS = *apartS <= toleranceS ? apartS : std::nullopt;
    } else if (other.fromHeader) {
        apartS = 0;
    } else if (other.originTime()) {
        apartS = firstPickAfterS(header, *other.originTime());
    }
    return apartS && separation(header.origin->epicentre, other.origin->epicentre).distance.km <= toleranceKm
               ? apartS
               : std::nullopt;
}

std::string unusedEventId(const std::vector<Event>& events, const std::string& wanted) {
    std::string id = wanted;
    for (int number = 2; indexOfEvent(events, id); ++number) {
        id = fmt::format("{}-{}", wanted, number);
    }
    return id;
}

bool isLoose(const Event& event) {
    return event.id.empty() && !event.origin;
}

bool sameMoment(const Pick& a, const Pick& b) {
    return std::abs(a.time.secondsSince(b.time)) < 1e-3;
}

class Merger {
public:
    Merger(std::vector<Event>& events, Diagnostics& diagnostics)
        : events_(events), diagnostics_(diagnostics) {
        for (std::size_t i = 0; i < events_.size(); ++i) {
            indexById_.emplace(events_[i].id, i);
            hasHeaderEvents_ = hasHeaderEvents_ || events_[i].fromHeader;
        }
    }

    void add(Event event) {
        if (isLoose(event)) {
            std::map<std::size_t, Event> byOwner;
            std::erase_if(event.picks, [&](const Pick& pick) {
                const auto owner = ownerOf(pick);
                if (owner) {
                    byOwner.try_emplace(*owner, Event{.fromHeader = event.fromHeader})
                        .first->second.picks.push_back(pick);
                }
                return owner.has_value();
            });
            for (auto& [owner, share] : byOwner) {
                addPicks(events_[owner], std::move(share));
            }
            if (event.picks.empty()) {
                return;
            }
        }
        if (const auto match = matchOf(event)) {
            absorb(*match, std::move(event));
            return;
        }
        event.id = indexById_.contains(event.id) ? unusedEventId(events_, event.id) : event.id;
        indexById_.emplace(event.id, events_.size());
        events_.push_back(std::move(event));
    }

private:
    [[nodiscard]] std::optional<std::size_t> matchOf(const Event& event) const {
        const auto named = indexById_.find(event.id);
        // Headers name events by region too, so among them the name alone proves nothing.
        if (named != indexById_.end() &&
            !(event.fromHeader && event.origin && events_[named->second].fromHeader)) {
            return named->second;
        }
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

    /// The event with the latest origin before the pick, or the only event if it has no origin time.
    [[nodiscard]] std::optional<std::size_t> ownerOf(const Pick& pick) const {
        if (events_.size() == 1 && !events_[0].originTime()) {
            return 0;
        }
        std::optional<std::size_t> owner;
        double soonestS = latestPickS;
        for (std::size_t i = 0; i < events_.size(); ++i) {
            const double afterS = pick.time.secondsSince(events_[i].originTime().value_or(Time::earliest()));
            if (afterS >= 0 && afterS < soonestS) {
                owner = i;
                soonestS = afterS;
            }
        }
        return owner;
    }

    void absorb(std::size_t index, Event other) {
        Event& event = events_[index];
        const bool overrules = event.fromHeader && !other.fromHeader && other.origin;
        if (overrules) {
            indexById_.emplace(event.id = other.id, index);
            event.fromHeader = false;
        }
        if (overrules || (other.origin && !event.originTime())) {
            event.origin = other.origin;
        } else if (other.origin && !other.fromHeader && other.origin != event.origin) {
            diagnostics_.push_back({Severity::Note, "event " + event.id, "",
                                    "it has more than one origin; the one read first is used"});
        }
        event.magnitude =
            other.magnitude && (overrules || !event.magnitude) ? other.magnitude : event.magnitude;
        event.description = event.description.empty() ? other.description : event.description;

        addPicks(event, std::move(other));
    }

    void addPicks(Event& event, Event other) {
        const std::ptrdiff_t known = std::ssize(event.picks);
        // Once a pick file has spoken of a sensor and phase, the header's marker is the outdated one.
        const bool yields = other.fromHeader && !event.fromHeader;
        for (Pick& pick : other.picks) {
            const auto end = event.picks.begin() + known;
            const auto same = std::find_if(event.picks.begin(), end, [&](const Pick& own) {
                return other.fromHeader ? own.phase == pick.phase && own.belongsTo(pick.channel.sensor()) &&
                                              (yields || sameMoment(own, pick))
                                        : own == pick;
            });
            if (same == end) {
                event.picks.push_back(std::move(pick));
            } else if (!sameMoment(*same, pick)) {
                diagnostics_.push_back(
                    {Severity::Note, pick.channel.text(), "",
                     "a SAC marker differs from the pick of that phase already read, which is kept"});
            } else if (other.fromHeader && !yields && pick.phase == "P" &&
                       pick.channel.component() == Component::Vertical) {
                // SAC's picker writes a marker into all three components; P belongs on the vertical.
                same->channel = pick.channel;
            }
        }
    }

    std::vector<Event>& events_;
    Diagnostics& diagnostics_;
    std::map<std::string, std::size_t> indexById_;
    bool hasHeaderEvents_ = false;
};

} // namespace

void mergeEvents(std::vector<Event>& events, std::vector<Event> incoming, Diagnostics& diagnostics) {
    // Headers yield to what is read before them, and loose picks need the events they may belong to.
    const auto turn = [](const Event& event) { return std::pair(isLoose(event), event.fromHeader); };
    std::stable_sort(incoming.begin(), incoming.end(),
                     [&](const Event& a, const Event& b) { return turn(a) < turn(b); });
    Merger merger(events, diagnostics);
    for (Event& event : incoming) {
        merger.add(std::move(event));
    }
}

std::optional<std::size_t> indexOfEvent(const std::vector<Event>& events, const std::string& id) {
    const auto found =
        std::find_if(events.begin(), events.end(), [&](const Event& event) { return event.id == id; });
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

Event withOrigin(const std::vector<Event>& events, std::size_t index, const Origin& origin) {
    Event event = events[index];
    event.origin = origin;
    event.fromHeader = false;
    event.id = event.id.empty() ? unusedEventId(events, eventIdFor(origin)) : event.id;
    return event;
}

std::size_t pickCount(const std::vector<Event>& events) {
    std::size_t count = 0;
    for (const Event& event : events) {
        count += event.picks.size();
    }
    return count;
}

bool isLarger(const Event& a, const Event& b) {
    return a.magnitude && (!b.magnitude || a.magnitude->value > b.magnitude->value);
}

} // namespace hodos
