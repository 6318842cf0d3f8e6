#include "core/gather/gather.h"

#include "core/gather/sensor_axes.h"
#include "core/support/text.h"

#include <algorithm>
#include <map>
#include <tuple>

namespace hodos {
namespace {

std::vector<SegmentPtr> segmentsOf(const Archive& archive, const Event& event,
                                   const ChannelSelection& selection, Diagnostics& diagnostics) {
    std::vector<SegmentPtr> selected;
    std::copy_if(archive.segments.begin(), archive.segments.end(), std::back_inserter(selected),
                 [&](const SegmentPtr& segment) { return selection.accepts(segment->id); });
    if (event.isShot() && event.originTime()) {
        // Shots follow each other within seconds, and those without a date all seem to be at one time.
        const TimeSpan window = eventWindow(*event.originTime(), std::nullopt);
        std::erase_if(selected, [&](const SegmentPtr& segment) {
            return segment->id.network != event.origin()->shotName() ||
                   !segment->grid.span().overlaps(window);
        });
        return selected;
    }
    if (!event.originTime()) {
        const TimeSpan window = event.window.value_or(event.hasLocalId ? event.pickedSpan() : TimeSpan());
        const auto elsewhere = [&](const SegmentPtr& segment) {
            return !segment->grid.span().overlaps(window);
        };
        if (!std::all_of(selected.begin(), selected.end(), elsewhere)) {
            std::erase_if(selected, elsewhere);
        }
        return selected;
    }
    std::vector<SegmentPtr> near;
    std::copy_if(selected.begin(), selected.end(), std::back_inserter(near), [&](const SegmentPtr& segment) {
        return segment->grid.span().overlaps(
            eventWindow(*event.originTime(), pathTo(archive, *segment, event)));
    });
    if (near.empty() && !selected.empty()) {
        diagnostics.push_back(
            {Severity::Warning, "event " + event.id, "", "no record is near its origin time"});
        return selected;
    }
    if (near.size() < selected.size()) {
        diagnostics.push_back(
            {Severity::Note, "event " + event.id, "",
             "left out " + counted(selected.size() - near.size(), "segment") + " recorded at other times"});
    }
    return near;
}

void tellOfMissingSite(const ChannelId& id, const Inventory& inventory, Diagnostics& diagnostics) {
    if (inventory.siteOf(id, TimeSpan())) {
        diagnostics.push_back(
            {Severity::Warning, id.text(), "",
             "no epoch of its station metadata covers the time of the record, so it has no coordinates"});
    } else if (inventory.stationCount() > 0) {
        diagnostics.push_back({Severity::Note, id.text(), "", "none of the files gives its coordinates"});
    }
}

void describeSensor(SensorRecord& sensor, const Inventory& inventory, const Event& event,
                    Diagnostics& diagnostics) {
    std::vector<ChannelFacts> facts;
    for (const Recording& recording : sensor.channels) {
        facts.push_back(factsOf(inventory, *segmentAtEvent(recording, event)));
        sensor.site = sensor.site ? sensor.site : facts.back().site;
        for (const ChannelProblem& problem : facts.back().problems) {
            diagnostics.push_back({problem.severity, recording.id.text(), "", problem.text});
        }
    }
    assignComponents(sensor, facts, diagnostics);
    const ChannelId& first = sensor.channels.front().id;
    sensor.site = sensor.site ? sensor.site : inventory.siteOf(first, sensor.span);
    if (!sensor.site && !sensor.channels.front().segments.front()->isOfShot) {
        tellOfMissingSite(first, inventory, diagnostics);
    }
    if (inventory.disagreesOnSite(first, sensor.span)) {
        diagnostics.push_back({Severity::Warning, first.text(), "",
                               "overlapping epochs give different coordinates; the one read last is used"});
    }
    if (sensor.site && event.origin()) {
        sensor.path = event.origin()->pathTo(*sensor.site);
    }
}

/// An alias works both ways, for whichever of its two codes has no records of its own.
std::map<std::string, SensorId> aliasedStations(const std::vector<SensorRecord>& sensors,
                                                const StationEdits& edits) {
    const auto sensorAt = [&](const std::string& station) {
        return std::ranges::find_if(sensors,
                                    [&](const SensorRecord& sensor) { return sensor.id.station == station; });
    };
    std::map<std::string, SensorId> stations;
    for (const auto& [code, meaning] : edits.aliases) {
        for (const auto& [picked, recorded] :
             {std::pair(code.station, meaning.station), {meaning.station, code.station}}) {
            if (const auto sensor = sensorAt(recorded);
                sensor != sensors.end() && sensorAt(picked) == sensors.end()) {
                stations.emplace(picked, sensor->id);
            }
        }
    }
    for (const SensorRecord& sensor : sensors) {
        // Pick formats with short fields write N.ABCH as ABCH.
        if (const std::size_t dot = sensor.id.station.rfind('.');
            dot != std::string::npos && sensorAt(sensor.id.station.substr(dot + 1)) == sensors.end()) {
            stations.emplace(sensor.id.station.substr(dot + 1), sensor.id);
        }
    }
    return stations;
}

void label(std::vector<SensorRecord>& sensors) {
    std::map<std::string, int> sensorsAtStation;
    for (const SensorRecord& sensor : sensors) {
        ++sensorsAtStation[sensor.id.stationText()];
    }
    for (SensorRecord& sensor : sensors) {
        const std::string station = sensor.id.stationText();
        sensor.label = station.empty() ? "unnamed" : station;
        if (sensor.channels.front().segments.front()->isOfShot) {
            sensor.label = sensor.id.station;
        }
        if (sensorsAtStation[station] > 1) {
            const std::string& model = sensor.channels.front().segments.front()->sensorModel;
            sensor.label +=
                '.' + sensor.id.location +
                (sensor.id.instrument.empty() && !model.empty() ? ' ' + model : '.' + sensor.id.instrument);
        }
    }
}

} // namespace

std::string Recording::shortfall() const {
    return std::string(lacksResponse ? "no response" : "") + (lacksResponse && isUnrotated ? ", " : "") +
           (isUnrotated ? "not rotated" : "");
}

bool SensorRecord::isUnrotated() const {
    return std::ranges::any_of(channels, &Recording::isUnrotated);
}

std::size_t SensorRecord::motionChannelCount() const {
    return static_cast<std::size_t>(
        std::ranges::count(channels, InputUnit::Quantity::Motion, &Recording::quantity));
}

const Recording* SensorRecord::channel(Component component) const {
    for (const Recording& recording : channels) {
        if (recording.component == component) {
            return &recording;
        }
    }
    return channels.front().component == Component::Other ? channels.data() : nullptr;
}

std::vector<TimeSpan> SensorRecord::stretches() const {
    constexpr double longestGapS = 30;
    std::vector<TimeSpan> spans;
    for (const Recording& recording : channels) {
        for (const SegmentPtr& segment : recording.segments) {
            spans.push_back(segment->grid.span());
        }
    }
    std::sort(spans.begin(), spans.end(),
              [](const TimeSpan& a, const TimeSpan& b) { return a.start < b.start; });
    std::vector<TimeSpan> joined;
    for (const TimeSpan& each : spans) {
        if (joined.empty() || each.start.secondsSince(joined.back().end) > longestGapS) {
            joined.push_back(each);
        }
        joined.back().include(each);
    }
    return joined;
}

TimeSpan SensorRecord::stretchAt(Time time) const {
    const std::vector<TimeSpan> all = stretches();
    const auto apartS = [time](const TimeSpan& each) {
        return std::max(each.start.secondsSince(time), time.secondsSince(each.end));
    };
    return *std::min_element(all.begin(), all.end(),
                             [&](const TimeSpan& a, const TimeSpan& b) { return apartS(a) < apartS(b); });
}

double SensorRecord::highestRateHz() const {
    double rateHz = 0;
    for (const Recording& recording : channels) {
        for (const SegmentPtr& segment : recording.segments) {
            rateHz = std::max(rateHz, segment->grid.rateHz);
        }
    }
    return rateHz;
}

const SensorRecord* Gather::find(const SensorId& id) const {
    const auto found =
        std::find_if(sensors.begin(), sensors.end(), [&](const SensorRecord& each) { return each.id == id; });
    return found == sensors.end() ? nullptr : &*found;
}

const std::string& Gather::stationOf(const Pick& pick) const {
    const auto alias = stationsByAlias.find(pick.channel.station);
    return alias == stationsByAlias.end() ? pick.channel.station : alias->second.station;
}

const SensorRecord* Gather::sensorOf(const Pick& pick) const {
    auto found =
        std::ranges::find_if(sensors, [&](const SensorRecord& each) { return pick.belongsTo(each.id); });
    if (found == sensors.end()) {
        found = std::ranges::find_if(sensors,
                                     [&](const SensorRecord& each) { return pick.isAtStationOf(each.id); });
    }
    const auto alias = stationsByAlias.find(pick.channel.station);
    if (found == sensors.end()) {
        return alias == stationsByAlias.end() ? nullptr : find(alias->second);
    }
    return &*found;
}

bool Gather::showsOn(const Pick& pick, const SensorId& sensor) const {
    if (pick.channel.station != sensor.station) {
        return !stationsByAlias.empty() && stationOf(pick) == sensor.station;
    }
    return pick.belongsTo(sensor) || (pick.isAtStationOf(sensor) && !hasChannelOf(pick));
}

bool Gather::hasChannelOf(const Pick& pick) const {
    return std::ranges::any_of(sensors, [&](const SensorRecord& each) { return pick.belongsTo(each.id); });
}

std::vector<SegmentPtr> Gather::segments() const {
    std::vector<SegmentPtr> all;
    for (const SensorRecord& sensor : sensors) {
        for (const Recording& recording : sensor.channels) {
            all.insert(all.end(), recording.segments.begin(), recording.segments.end());
        }
    }
    return all;
}

std::size_t Gather::placedCount() const {
    return static_cast<std::size_t>(
        std::ranges::count_if(sensors, [](const SensorRecord& sensor) { return sensor.site.has_value(); }));
}

std::vector<Distance> Gather::distances() const {
    std::vector<Distance> all;
    for (const SensorRecord& sensor : sensors) {
        if (sensor.path) {
            all.push_back(sensor.path->distance);
        }
    }
    return all;
}

const SegmentPtr& segmentAtEvent(const Recording& recording, const Event& event) {
    const Time time = event.originTime().value_or(
        event.picks.empty() ? event.window.value_or(TimeSpan()).start : event.pickedSpan().start);
    const auto found = std::ranges::find_if(
        recording.segments, [&](const SegmentPtr& segment) { return segment->grid.span().end >= time; });
    return found == recording.segments.end() ? recording.segments.back() : *found;
}

TimeSpan eventWindow(Time originTime, const std::optional<Separation>& path) {
    constexpr double localKm = 1000;
    const bool local = path && path->distance.km < localKm;
    return {originTime.plusSeconds(-600), originTime.plusSeconds(local ? 1200 : 6 * 3600)};
}

Gather gatherFor(const Archive& archive, const Event& event, const ChannelSelection& selection,
                 Diagnostics& diagnostics) {
    std::map<SensorId, SensorRecord> byId;
    for (const SegmentPtr& segment : segmentsOf(archive, event, selection, diagnostics)) {
        SensorRecord& sensor = byId[segment->id.sensor()];
        if (sensor.channels.empty() || sensor.channels.back().id != segment->id) {
            sensor.channels.push_back({segment->id});
        }
        sensor.channels.back().segments.push_back(segment);
        sensor.span.include(segment->grid.span());
    }
    Gather gather;
    for (auto& [id, sensor] : byId) {
        sensor.id = id;
        describeSensor(sensor, archive.inventory, event, diagnostics);
        gather.span.include(sensor.span);
        gather.sensors.push_back(std::move(sensor));
    }
    const auto distanceKm = [](const SensorRecord& sensor) {
        return sensor.path ? sensor.path->distance.km : infinity;
    };
    std::stable_sort(
        gather.sensors.begin(), gather.sensors.end(),
        [&](const SensorRecord& a, const SensorRecord& b) { return distanceKm(a) < distanceKm(b); });
    label(gather.sensors);
    gather.stationsByAlias = aliasedStations(gather.sensors, archive.inventory.edits());
    return gather;
}

Gather wholeSensorsFor(const Archive& archive, const Event& event, const ChannelSelection& selection,
                       Diagnostics& diagnostics) {
    Archive selected = archive;
    std::erase_if(selected.segments, [&](const SegmentPtr& segment) {
        constexpr std::string_view letters = "ZNERTLQ123";
        const SensorId id = segment->id.sensor();
        return !selection.accepts(segment->id) &&
               std::none_of(letters.begin(), letters.end(), [&](char letter) {
                   return selection.accepts({id.network, id.station, id.location, id.instrument + letter});
               });
    });
    return gatherFor(selected, event, {}, diagnostics);
}

std::optional<Separation> pathTo(const Archive& archive, const Segment& segment, const Event& event) {
    const auto site =
        event.origin() ? archive.inventory.siteOf(segment.id, segment.grid.span()) : std::nullopt;
    return site ? event.origin()->pathTo(*site) : std::nullopt;
}

} // namespace hodos
