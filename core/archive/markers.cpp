#include "core/archive/markers.h"

#include "core/catalog/catalog.h"
#include "core/catalog/event_match.h"
#include "core/catalog/identity.h"
#include "core/model/wave.h"
#include "core/rays/phase.h"
#include "core/support/text.h"

#include <fmt/core.h>

#include <algorithm>

namespace hodos {
namespace {

/// Of a sensor's markers the first becomes the pick, so P on the vertical and S on a horizontal come first.
std::vector<Pick> picksMeantBy(const Archive& archive, const MarkerMeanings& meanings) {
    std::vector<Pick> picks;
    for (const HeaderMarker& marker : archive.markers) {
        if (const auto meaning = meanings.find(marker.name); meaning != meanings.end()) {
            picks.push_back(
                {.channel = marker.channel,
                 .phase = meaning->second,
                 .time = marker.time.plusSeconds(archive.clockCorrections.secondsFor(marker.channel))});
        }
    }
    std::stable_partition(picks.begin(), picks.end(), [](const Pick& pick) {
        return (pick.channel.component() == Component::Vertical) == (arrivingWave(pick.phase) != Wave::S);
    });
    return picks;
}

class MarkerPlacer {
public:
    MarkerPlacer(std::vector<Event>& events, const Archive& archive, Diagnostics& diagnostics)
        : events_(events), diagnostics_(diagnostics), matcher_(events) {
        for (const SegmentPtr& segment : archive.segments) {
            records_[segment->id].push_back(segment->grid.span());
        }
        for (std::size_t event = 0; event < events.size(); ++event) {
            for (std::size_t pick = 0; pick < events[event].picks.size(); ++pick) {
                byStation_[events[event].picks[pick].channel.station].push_back({event, pick});
            }
        }
    }

    /// Whether the pick was new.
    bool add(const Pick& pick) {
        const std::vector<Place> others = picksOnRecordOf(pick);
        const std::size_t owner = ownerOf(pick, others);
        const auto known = std::ranges::find_if(others, [&](const Place& place) {
            return place.event == owner && at(place).phase == pick.phase;
        });
        if (known == others.end()) {
            byStation_[pick.channel.station].push_back({owner, events_[owner].picks.size()});
            addPick(events_[owner], pick);
            return true;
        }
        constexpr double roundingS = 0.005;
        if (std::abs(at(*known).time.secondsSince(pick.time)) > roundingS) {
            diagnostics_.push_back(
                {Severity::Note, pick.channel.text(), "",
                 "a SAC marker differs from the sensor's pick of that phase, which is kept"});
        }
        return false;
    }

private:
    struct Place {
        std::size_t event = 0;
        std::size_t pick = 0;
    };

    [[nodiscard]] const Pick& at(const Place& place) const { return events_[place.event].picks[place.pick]; }

    /// The nearest in time comes first.
    std::vector<Place> picksOnRecordOf(const Pick& pick) {
        // A marker may lie beyond its record's end, and still must be added only once.
        constexpr double marginS = 1;
        TimeSpan span{pick.time.plusSeconds(-marginS), pick.time.plusSeconds(marginS)};
        for (const TimeSpan& record : records_[pick.channel]) {
            if (record.contains(pick.time)) {
                span.include(record);
            }
        }
        std::vector<Place> places;
        std::ranges::copy_if(
            byStation_[pick.channel.station], std::back_inserter(places), [&](const Place& place) {
                return span.contains(at(place).time) && at(place).belongsTo(pick.channel.sensor());
            });
        std::ranges::stable_sort(
            places, {}, [&](const Place& place) { return std::abs(at(place).time.secondsSince(pick.time)); });
        return places;
    }

    std::size_t ownerOf(const Pick& pick, const std::vector<Place>& others) {
        if (!others.empty()) {
            return others.front().event;
        }
        const auto owner = matcher_.ownerOf(pick);
        return owner ? *owner : unnamedEvent(events_);
    }

    std::vector<Event>& events_;
    Diagnostics& diagnostics_;
    EventMatcher matcher_;
    std::map<ChannelId, std::vector<TimeSpan>> records_;
    std::map<std::string, std::vector<Place>> byStation_;
};

} // namespace

MarkerMeanings parseMarkerMeanings(std::string_view text) {
    MarkerMeanings meanings;
    for (const std::string& item : listItems(text)) {
        const std::vector<std::string_view> sides = split(item, '=');
        if (sides.size() != 2 || words(sides[1]).size() != 1 || trimmed(sides[1]).size() > longestPhaseName) {
            throw Error(fmt::format("'{}' is not a marker and its phase; write it like T0=S", item));
        }
        const std::string name = uppercase(trimmed(sides[0]));
        if (name.size() != 2 || name[0] != 'T' || !isDigit(name[1])) {
            throw Error(fmt::format("'{}' is not one of the markers T0 to T9", sides[0]));
        }
        if (!meanings.emplace(name, trimmed(sides[1])).second) {
            throw Error(name + " is given twice");
        }
    }
    if (meanings.empty()) {
        throw Error("no marker is named; write it like T0=S");
    }
    return meanings;
}

std::map<std::string, std::size_t> markerCounts(const Archive& archive) {
    std::map<std::string, std::size_t> counts;
    for (const HeaderMarker& marker : archive.markers) {
        ++counts[marker.name];
    }
    return counts;
}

void addMarkerPicks(std::vector<Event>& events, const Archive& archive, const MarkerMeanings& meanings,
                    Diagnostics& diagnostics) {
    const auto counts = markerCounts(archive);
    for (const auto& [name, phase] : meanings) {
        if (!counts.contains(name)) {
            diagnostics.push_back({Severity::Warning, "", "",
                                   fmt::format("no SAC file has a marker {} without a label", name)});
        }
    }
    MarkerPlacer placer(events, archive, diagnostics);
    std::size_t added = 0;
    for (const Pick& pick : picksMeantBy(archive, meanings)) {
        added += placer.add(pick) ? 1U : 0U;
    }
    if (added > 0) {
        diagnostics.push_back({Severity::Note, "", "", counted(added, "pick") + " made from SAC markers"});
    }
}

} // namespace hodos
