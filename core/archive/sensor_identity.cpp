#include "core/archive/sensor_identity.h"

#include "core/support/text.h"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>

namespace hodos {

namespace {

/// What tells a sensor from another of the same codes.
struct SensorMarks {
    std::string model;
    double rateHz = 0;
    std::array<long, 3> place{}; ///< Latitude and longitude to about 100 m, and the depth in metres.

    auto operator<=>(const SensorMarks&) const = default;
};

struct MarkedSegment {
    Segment* segment = nullptr;
    Contents* file = nullptr; ///< Null if it was opened before.
    SensorMarks marks;
};

bool isHeaderOf(const ChannelEpoch& epoch, const Segment& segment) {
    return epoch.ofRecord && epoch.id == segment.id && epoch.sensorModel == segment.sensorModel &&
           epoch.span.overlaps(segment.grid.span());
}

SensorMarks marksOf(const Segment& segment, const ChannelEpoch* header) {
    constexpr double stepsPerDegree = 1000;
    // Recorders state their true rate, which drifts in the last digits.
    SensorMarks marks{segment.sensorModel,
                      parseNumber(fmt::format("{:.3g}", segment.grid.rateHz)).value_or(0)};
    if (header != nullptr && header->site && !header->site->onGrid) {
        const Site& site = *header->site;
        marks.place = {std::lround(site.position.latitudeDeg * stepsPerDegree),
                       std::lround(site.position.longitudeDeg * stepsPerDegree),
                       std::lround(site.depthM.value_or(0))};
    }
    return marks;
}

/// A header that is silent, as miniSEED's is, contradicts no other.
bool areOfTwoSensors(const SensorMarks& a, const SensorMarks& b) {
    const SensorMarks silent;
    return a.rateHz != b.rateHz || (a.model != b.model && !a.model.empty() && !b.model.empty()) ||
           (a.place != b.place && a.place != silent.place && b.place != silent.place);
}

bool holdsTwoSensors(std::vector<MarkedSegment>& segments) {
    std::ranges::sort(segments, {}, [](const MarkedSegment& each) {
        return std::tie(each.segment->id.channel, each.segment->grid.start);
    });
    return std::ranges::adjacent_find(segments, [](const MarkedSegment& a, const MarkedSegment& b) {
               const TimeSpan first = a.segment->grid.span();
               const TimeSpan second = b.segment->grid.span();
               // A change of rate may leave a few samples of overlap, and is no second sensor.
               return a.segment->id == b.segment->id && areOfTwoSensors(a.marks, b.marks) &&
                      first.overlaps(second) &&
                      2 * first.intersection(second).seconds() > std::min(first.seconds(), second.seconds());
           }) != segments.end();
}

void moveToLocation(const MarkedSegment& each, const std::string& location, Inventory& inventory) {
    const ChannelId old = each.segment->id;
    const auto moveHeader = [&](ChannelEpoch& epoch) {
        if (isHeaderOf(epoch, *each.segment) && marksOf(*each.segment, &epoch) == each.marks) {
            epoch.id.location = location;
        }
    };
    const auto move = [&](ChannelId& id) { id.location = id == old ? location : id.location; };
    if (each.file == nullptr) {
        inventory.changeEpochsOf(old.station, moveHeader);
    } else {
        std::ranges::for_each(each.file->epochs, moveHeader);
        std::ranges::for_each(each.file->markers, move, &HeaderMarker::channel);
        for (Event& event : each.file->events) {
            std::ranges::for_each(event.picks, move, &Pick::channel);
        }
    }
    each.segment->id.location = location;
}

} // namespace

void keepSensorsApart(std::vector<Segment>& earlier, Inventory& inventory,
                      std::span<Contents* const> incoming, Diagnostics& diagnostics) {
    std::map<SensorId, std::vector<MarkedSegment>> byCodes;
    for (Contents* file : incoming) {
        for (std::size_t i = 0; i < file->segments.size(); ++i) {
            Segment& segment = file->segments[i];
            // A reader that gives headers gives them in the order of its segments.
            const bool hasHeader = i < file->epochs.size() && isHeaderOf(file->epochs[i], segment);
            byCodes[segment.id.sensor()].push_back(
                {&segment, file, marksOf(segment, hasHeader ? &file->epochs[i] : nullptr)});
        }
    }
    for (Segment& segment : earlier) {
        if (const auto same = byCodes.find(segment.id.sensor()); same != byCodes.end()) {
            const std::vector<const ChannelEpoch*> epochs =
                inventory.epochsOf(segment.id, segment.grid.span());
            const auto header = std::ranges::find_if(
                epochs, [&](const ChannelEpoch* epoch) { return isHeaderOf(*epoch, segment); });
            same->second.push_back(
                {&segment, nullptr, marksOf(segment, header == epochs.end() ? nullptr : *header)});
        }
    }
    for (auto& [id, segments] : byCodes) {
        if (!holdsTwoSensors(segments)) {
            continue;
        }
        std::set<SensorMarks> sensors;
        std::ranges::transform(segments, std::inserter(sensors, sensors.end()), &MarkedSegment::marks);
        for (const MarkedSegment& each : segments) {
            moveToLocation(each,
                           fmt::format("S{}", std::distance(sensors.begin(), sensors.find(each.marks)) + 1),
                           inventory);
        }
        diagnostics.push_back(
            {Severity::Note, id.text(), "",
             "different sensors share these codes, so they are kept apart as locations S1, S2 and so on"});
    }
}

void tellOfMatchedCodes(const std::vector<SegmentPtr>& segments, const Inventory& inventory,
                        Diagnostics& diagnostics) {
    constexpr std::size_t mostNamed = 3;
    std::set<SensorId> seen;
    std::vector<std::string> matches;
    for (const SegmentPtr& segment : segments) {
        const ChannelId& id = segment->id;
        if (!seen.insert(id.sensor()).second || inventory.edits().meaningOf(id) != id) {
            continue;
        }
        const ChannelFacts facts = inventory.factsOf(id, segment->grid.span(), segment->grid.rateHz);
        if (facts.knownAs && !facts.knownAs->network.empty()) {
            matches.push_back(fmt::format("{} is {}", id.text(), facts.knownAs->text()));
        } else if (id.network.empty() && facts.siteFrom != nullptr && !facts.siteFrom->id.network.empty()) {
            matches.push_back(fmt::format("{} is {}", id.station, facts.siteFrom->id.sensor().stationText()));
        }
    }
    if (const std::size_t count = matches.size(); count > 0) {
        matches.resize(std::min(count, mostNamed));
        diagnostics.push_back(
            {Severity::Note, "", "",
             fmt::format("matched {} with other codes to the only one in the metadata that fits: {}{}",
                         counted(count, "sensor"), joined(matches, ", "), count > mostNamed ? ", ..." : "")});
    }
}

} // namespace hodos
