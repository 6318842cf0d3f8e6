#include "core/model/event_merge.h"

#include "core/model/catalog.h"
#include "core/model/event_match.h"

#include <algorithm>
#include <map>
#include <span>

namespace hodos {
namespace {

bool isLoose(const Event& event) {
    return event.id.empty() && !event.origin;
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

class Merger {
public:
    Merger(std::vector<Event>& events, Diagnostics& diagnostics)
        : events_(events), diagnostics_(diagnostics), matcher_(events) {}

    void add(Event event) {
        if (isLoose(event)) {
            handOutLoosePicks(event);
            if (event.picks.empty()) {
                return;
            }
        }
        const std::size_t index = matcher_.sameEventAs(event).value_or(events_.size());
        if (index < events_.size()) {
            absorb(events_[index], std::move(event));
        } else {
            event.id = matcher_.isTaken(event.id) ? unusedEventId(events_, event.id) : event.id;
            events_.push_back(std::move(event));
        }
        matcher_.noteChangeOf(index);
    }

private:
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
            addPicks(events_[owner], std::move(share));
        }
    }

    void absorb(Event& event, Event other) {
        const bool overrules = event.fromHeader && !other.fromHeader && other.origin;
        if (overrules || (other.origin && !event.originTime())) {
            event.origin = other.origin;
            event.solution = other.solution;
        } else if (other.origin && !other.fromHeader && !isSameOrigin(*other.origin, *event.origin)) {
            diagnostics_.push_back({Severity::Note, "event " + event.id, "",
                                    "it has more than one origin; the one read first is used"});
        }
        event.magnitude =
            other.magnitude && (overrules || !event.magnitude) ? other.magnitude : event.magnitude;
        event.description = event.description.empty() ? other.description : event.description;
        if (overrules) {
            event.id = other.id == event.id || !matcher_.isTaken(other.id) ? other.id : event.id;
            event.hasLocalId = other.hasLocalId;
        }
        addPicks(event, std::move(other));
        event.fromHeader = event.fromHeader && !overrules;
    }

    void addPicks(Event& event, Event other) {
        const auto known = event.picks.size();
        for (Pick& pick : other.picks) {
            const std::span<Pick> earlier = std::span(event.picks).first(known);
            if (!(other.fromHeader ? takeInMarker(earlier, pick, event.fromHeader) : takeIn(earlier, pick))) {
                event.picks.push_back(std::move(pick));
            }
        }
    }

    /// Returns whether the pick is already among the `earlier` ones. A more detailed copy may update the
    /// earlier pick, unless that has an author.
    static bool takeIn(std::span<Pick> earlier, const Pick& pick) {
        if (std::find(earlier.begin(), earlier.end(), pick) != earlier.end()) {
            return true;
        }
        const auto same = std::find_if(earlier.begin(), earlier.end(),
                                       [&](const Pick& own) { return isSamePick(own, pick); });
        if (same != earlier.end() && same->author.empty() && detailOf(pick) > detailOf(*same)) {
            *same = pick;
        }
        return same != earlier.end();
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
};

} // namespace

void mergeEvents(std::vector<Event>& events, std::vector<Event> incoming, Diagnostics& diagnostics) {
    // The order matters: events from waveform headers yield to those merged before them, and picks without an
    // event id come last because they need the events that they may belong to.
    const auto turn = [](const Event& event) {
        return std::tuple(isLoose(event), event.hasLocalId, event.fromHeader,
                          event.hasLocalId && !event.origin);
    };
    std::stable_sort(incoming.begin(), incoming.end(),
                     [&](const Event& a, const Event& b) { return turn(a) < turn(b); });
    Merger merger(events, diagnostics);
    for (Event& event : incoming) {
        merger.add(std::move(event));
    }
}

} // namespace hodos
