#include "core/catalog/event_merge.h"

#include "core/catalog/catalog.h"
#include "core/catalog/event_match.h"
#include "core/catalog/identity.h"
#include "core/support/text.h"

#include <algorithm>
#include <map>
#include <span>

namespace hodos {
namespace {

bool isLoose(const Event& event) {
    return event.id.empty() && event.origins.empty();
}

bool sameMoment(const Pick& a, const Pick& b) {
    return std::abs(a.time.secondsSince(b.time)) < 1e-3;
}

/// Higher for the better of two reports of one pick.
int detailOf(const Pick& pick) {
    int detail = 0;
    for (const bool has :
         {!pick.channel.network.empty(), !pick.channel.channel.empty(), pick.phase.size() > 1,
          pick.onset.has_value(), pick.polarity.has_value(), !pick.author.empty(), !pick.filter.empty(),
          pick.time != pick.time.rounded(2), pick.time != pick.time.rounded(3)}) {
        detail += has ? 1 : 0;
    }
    return detail;
}

/// Whether QuakeML gave the id, so that other programs may know the item by it.
bool isPublic(const std::string& id) {
    return id.find(':') != std::string::npos;
}

/// Adds the items that `own` lacks. One without a publicID is known by its values, which `isSame` compares.
template <class Item, class Id, class Same>
void addLacking(std::vector<Item>& own, std::vector<Item> incoming, Id idOf, Same isSame) {
    const std::size_t known = own.size();
    for (Item& item : incoming) {
        if (std::ranges::none_of(std::span(own).first(known), [&](const Item& each) {
                return idOf(each) == idOf(item) || (!isPublic(idOf(item)) && isSame(each, item));
            })) {
            own.push_back(std::move(item));
        }
    }
}

void addResults(Event& event, Event& other) {
    const auto id = [](const auto& item) -> const std::string& { return item.about.id; };
    const auto never = [](const auto& /*a*/, const auto& /*b*/) { return false; };
    addLacking(event.origins, std::move(other.origins), id, [](const Origin& own, const Origin& incoming) {
        return isSameOrigin(own, incoming) && incoming.arrivals.size() <= own.arrivals.size();
    });
    addLacking(event.magnitudes, std::move(other.magnitudes), id,
               [](const Magnitude& own, const Magnitude& incoming) {
                   // Formats round to a tenth, and some have no type.
                   return std::abs(own.value - incoming.value) < 0.051 &&
                          (incoming.type.empty() || lowercase(own.type) == lowercase(incoming.type));
               });
    addLacking(
        event.amplitudes, std::move(other.amplitudes),
        [](const Amplitude& each) -> const std::string& { return each.reading.about.id; }, never);
    addLacking(event.stationMagnitudes, std::move(other.stationMagnitudes), id, never);
    addLacking(event.mechanisms, std::move(other.mechanisms), id, never);
}

/// Whether a report holds the mechanism that another prefers, and itself prefers a new one, so that its word
/// is the later.
bool overturns(const Event& report, const Event& earlier) {
    const Mechanism* before = earlier.mechanism();
    return before != nullptr && report.mechanism() != nullptr &&
           report.mechanism()->about.id != before->about.id &&
           std::ranges::any_of(report.mechanisms,
                               [&](const Mechanism& each) { return each.about.id == before->about.id; });
}

/// Fills in what the event does not say itself.
void addDescription(Event& event, const Event& other) {
    for (const auto field : {&Event::description, &Event::type}) {
        event.*field = (event.*field).empty() ? other.*field : event.*field;
    }
    event.statedTime = event.statedTime ? event.statedTime : other.statedTime;
    if (event.about.carried.empty() && !other.about.carried.empty()) {
        event.about = other.about;
        event.catalogue = other.catalogue;
    }
}

/// A header's origin and magnitude yield to any other report's. `overrules` is true if `other` is such a one.
void dropOverruledResults(Event& event, Event& other, bool overrules) {
    // Headers that disagree by more than their rounding give an origin each.
    const bool headersDisagree = event.fromHeader && event.originTime() && other.originTime() &&
                                 std::abs(event.originTime()->secondsSince(*other.originTime())) > 0.5;
    if (overrules || (event.fromHeader && !event.originTime() && !other.origins.empty())) {
        event.origins.clear();
    } else if (other.fromHeader && !headersDisagree && (event.originTime() || !other.originTime()) &&
               !event.origins.empty()) {
        other.origins.clear();
    }
    if (overrules && !other.magnitudes.empty()) {
        event.magnitudes.clear();
    } else if (other.fromHeader && !event.magnitudes.empty()) {
        other.magnitudes.clear();
    }
}

class Merger {
public:
    Merger(std::vector<Event>& events, Diagnostics& diagnostics)
        : events_(events), diagnostics_(diagnostics), matcher_(events), knownCount_(events.size()) {}

    void add(Event event) {
        identify(event);
        if (isLoose(event)) {
            handOutLoosePicks(event);
            if (event.picks.empty()) {
                return;
            }
        }
        const std::size_t index = matcher_.sameEventAs(event).value_or(events_.size());
        const std::optional<Time> headerTime = event.fromHeader ? event.originTime() : std::nullopt;
        if (index < events_.size()) {
            absorb(events_[index], std::move(event));
        } else {
            if (matcher_.isTaken(event.id)) {
                event.id = event.about.id.empty() || matcher_.isTaken(event.about.id)
                               ? unusedEventId(events_, event.id)
                               : event.about.id;
            }
            events_.push_back(std::move(event));
        }
        if (headerTime && index >= knownCount_ && events_[index].fromHeader) {
            voteFor(index, *headerTime);
        }
        matcher_.noteChangeOf(index);
    }

    /// The analyst has said that they are one, so no origin of a header yields.
    void join(Event& event, Event other) {
        event.fromHeader = other.fromHeader = false;
        event.window = event.window ? event.window : other.window;
        if (event.window && other.window) {
            event.window->include(*other.window);
        }
        absorb(event, std::move(other));
    }

private:
    /// Where headers disagree, the origin that most of them give is preferred.
    void voteFor(std::size_t index, Time time) {
        Event& event = events_[index];
        const auto nearest = std::ranges::min_element(event.origins, {}, [&](const Origin& origin) {
            return origin.time ? std::abs(origin.time->secondsSince(time)) : infinity;
        });
        if (++votes_[{index, nearest->about.id}] > votes_[{index, event.origin()->about.id}]) {
            event.preferredOriginId = nearest->about.id;
        }
    }

    void handOutLoosePicks(Event& loose) {
        std::map<std::size_t, Event> byOwner;
        std::erase_if(loose.picks, [&](const Pick& pick) {
            const auto owner = matcher_.ownerOf(pick);
            if (owner) {
                byOwner.try_emplace(*owner, Event{.fromHeader = loose.fromHeader})
                    .first->second.picks.push_back(pick);
            }
            return owner.has_value();
        });
        for (auto& [owner, share] : byOwner) {
            addPicks(events_[owner], share);
        }
    }

    void absorb(Event& event, Event other) {
        const bool overrules =
            event.fromHeader && !event.isShot() && !other.fromHeader && !other.origins.empty();
        addPicks(event, other);
        dropOverruledResults(event, other, overrules);

        if (!other.origins.empty() &&
            (event.origins.empty() || (!event.originTime() && other.originTime()))) {
            event.preferredOriginId =
                event.origins.empty() ? other.preferredOriginId : other.origin()->about.id;
        } else if (other.origin() && !isSameOrigin(*other.origin(), *event.origin())) {
            diagnostics_.push_back(
                {Severity::Note, "event " + event.id, "",
                 event.fromHeader && other.fromHeader
                     ? "its headers give more than one origin; the one that most give is preferred"
                     : "it has more than one origin; the one read first is preferred"});
        }
        event.preferredMagnitudeId =
            event.magnitudes.empty() ? other.preferredMagnitudeId : event.preferredMagnitudeId;
        choosePreferredMechanism(event, other);
        addResults(event, other);
        addDescription(event, other);
        if (overrules) {
            event.id = other.id == event.id || !matcher_.isTaken(other.id) ? other.id : event.id;
            event.hasLocalId = other.hasLocalId;
        }
        event.fromHeader = event.fromHeader && !overrules;
    }

    void choosePreferredMechanism(Event& event, const Event& other) {
        const Mechanism* own = event.mechanism();
        const Mechanism* rival = other.mechanism();
        if (own == nullptr || overturns(other, event)) {
            event.preferredMechanismId = own != nullptr ? rival->about.id : other.preferredMechanismId;
        } else if (rival != nullptr && rival->about.id != own->about.id && !overturns(event, other)) {
            diagnostics_.push_back({Severity::Note, "event " + event.id, "",
                                    "it has more than one mechanism; the one read first is preferred"});
        }
    }

    /// Moves `other`'s picks over, and leaves its arrivals pointing at whichever picks stand for them.
    void addPicks(Event& event, Event& other) {
        const auto known = event.picks.size();
        for (Pick& pick : other.picks) {
            const std::span<Pick> earlier = std::span(event.picks).first(known);
            if (!(other.fromHeader ? takeInMarker(earlier, pick, event.fromHeader)
                                   : takeIn(event, earlier, pick, other))) {
                const std::string id = pick.id;
                if (const std::string& given = addPick(event, std::move(pick)).id; given != id) {
                    redirectPickId(other, id, given);
                }
            }
        }
        other.picks.clear();
    }

    /// Whether the pick is among the `earlier` ones of the event. One with an author is never altered.
    bool takeIn(Event& event, std::span<Pick> earlier, const Pick& pick, Event& from) {
        // QuakeML keeps a pick's id through every edit, so an old export cannot bring back what it was
        // before.
        if (const auto known = std::ranges::find(earlier, pick.id, &Pick::id);
            !pick.carried.empty() && known != earlier.end() &&
            known->channel.station == pick.channel.station) {
            if (!sameMoment(*known, pick) || known->phase != pick.phase) {
                diagnostics_.push_back(
                    {Severity::Warning, pick.channel.text() + ' ' + pick.phase, "",
                     "a pick of the same id, with another time or name, was read already and is kept"});
            }
            return true;
        }
        const auto same = std::ranges::find_if(earlier, [&](const Pick& own) {
            return !(isPublic(own.id) && isPublic(pick.id)) && isSamePick(own, pick);
        });
        if (same == earlier.end()) {
            return false;
        }
        const Pick own = *same;
        if (own.author.empty() && own.carried.empty() && detailOf(pick) > detailOf(own)) {
            *same = pick;
            same->excluded = own.excluded || pick.excluded;
        }
        same->id = isPublic(pick.id) ? pick.id : own.id;
        same->carried = own.carried.empty() ? pick.carried : own.carried;
        redirectPickId(event, own.id, same->id);
        redirectPickId(from, pick.id, same->id);
        // The two differ by a format's rounding at most, which makes no origin stale.
        for (Origin& origin : from.origins) {
            for (OriginArrival& arrival : origin.arrivals) {
                arrival.pick = arrival.pickId == same->id ? PickAsUsed::of(*same) : arrival.pick;
            }
        }
        return true;
    }

    /// A pick file's pick overrules a header's marker for the same sensor and phase, which is taken to be
    /// outdated.
    bool takeInMarker(std::span<Pick> earlier, const Pick& marker, bool amongMarkers) {
        const auto same = std::find_if(earlier.begin(), earlier.end(), [&](const Pick& own) {
            return own.phase == marker.phase && own.belongsTo(marker.channel.sensor()) &&
                   (!amongMarkers || sameMoment(own, marker));
        });
        if (same == earlier.end()) {
            return false;
        }
        if (!sameMoment(*same, marker) && !isSamePick(*same, marker)) {
            diagnostics_.push_back(
                {Severity::Note, marker.channel.text(), "",
                 "a SAC marker differs from the pick of that phase already read, which is kept"});
        } else if (amongMarkers && marker.phase == "P" && marker.channel.component() == Component::Vertical) {
            // SAC's picker writes a marker into all three components; P belongs on the vertical.
            same->channel = marker.channel;
        }
        return true;
    }

    std::vector<Event>& events_;
    Diagnostics& diagnostics_;
    EventMatcher matcher_;
    std::size_t knownCount_; ///< Of the events before this merge, whose preferred origins stay.
    std::map<std::pair<std::size_t, std::string>, int> votes_; ///< By event and origin.
};

} // namespace

void mergeEvents(std::vector<Event>& events, std::vector<Event> incoming, Diagnostics& diagnostics) {
    // Shots come before all else, since a pick file can only refer to them by name.
    // The order matters: events from waveform headers yield to those merged before them, and picks without an
    // event id come last because they need the events that they may belong to.
    const auto turn = [](const Event& event) {
        return std::tuple(!event.isShot(), isLoose(event), event.hasLocalId, event.fromHeader,
                          event.hasLocalId && event.origins.empty());
    };
    std::stable_sort(incoming.begin(), incoming.end(),
                     [&](const Event& a, const Event& b) { return turn(a) < turn(b); });
    Merger merger(events, diagnostics);
    for (Event& event : incoming) {
        merger.add(std::move(event));
    }
}

std::size_t joinEvents(std::vector<Event>& events, std::size_t index, const std::set<std::size_t>& others,
                       Diagnostics& diagnostics) {
    std::vector<Event> none;
    Merger merger(none, diagnostics);
    for (const std::size_t other : others) {
        if (other != index) {
            merger.join(events.at(index), events.at(other));
        }
    }
    std::vector<Event> kept;
    for (std::size_t i = 0; i < events.size(); ++i) {
        if (i == index || !others.contains(i)) {
            kept.push_back(std::move(events[i]));
        }
    }
    events = std::move(kept);
    return index - static_cast<std::size_t>(std::distance(others.begin(), others.lower_bound(index)));
}

} // namespace hodos
