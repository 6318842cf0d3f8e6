#include "core/inspect/station_editing.h"

#include <algorithm>
#include <set>

namespace hodos {

TimeSpan editedSpanOf(const Inventory& inventory, const Segment& segment) {
    const ChannelFacts facts = factsOf(inventory, segment);
    const ChannelId id = facts.knownAs.value_or(segment.id);
    const auto isOfChannel = [&](const ChannelEpoch* epoch) {
        return epoch->id == id && !epoch->ofRecord && !epoch->typed;
    };
    const std::vector<const ChannelEpoch*> now = inventory.epochsOf(id, segment.grid.span());
    const auto current = std::ranges::find_if(now, isOfChannel);
    const bool hasOthers = current != now.end() &&
                           std::ranges::any_of(inventory.epochsOf(id, {}), [&](const ChannelEpoch* epoch) {
                               return isOfChannel(epoch) && epoch->span != (*current)->span;
                           });
    return hasOthers ? (*current)->span : TimeSpan();
}

ChannelEdit editOf(const Inventory& inventory, const Segment& segment) {
    const std::vector<ChannelEdit>& edits = inventory.edits().channels;
    const auto found = std::ranges::find_if(edits, [&](const ChannelEdit& edit) {
        return edit.id == segment.id && edit.span.overlaps(segment.grid.span()) &&
               edit.span.end > segment.grid.start;
    });
    return found != edits.end() ? *found : ChannelEdit{segment.id, editedSpanOf(inventory, segment)};
}

StationEdits withTypedSite(const Inventory& inventory, const Gather& gather, const SensorRecord& sensor,
                           const std::optional<Site>& site) {
    constexpr double samePlaceKm = 0.1;
    const auto liesElsewhere = [&](const SensorRecord& other) {
        return other.id.stationText() == sensor.id.stationText() && other.site && sensor.site &&
               (other.site->depthM.value_or(0) != sensor.site->depthM.value_or(0) ||
                separation(other.site->position, sensor.site->position).distance.km > samePlaceKm);
    };
    const bool isOfSensor = std::ranges::any_of(gather.sensors, liesElsewhere);
    const ChannelId station{sensor.id.network, sensor.id.station};
    StationEdits edits = inventory.edits();
    if (!isOfSensor || !site) {
        edits.set({.id = station, .site = isOfSensor ? std::nullopt : site});
    }
    for (const Recording& recording : sensor.channels) {
        ChannelEdit edit = editOf(inventory, *recording.segments.front());
        edit.site = isOfSensor ? site : std::nullopt;
        edits.set(edit);
    }
    return edits;
}

StationEdits withAlias(StationEdits edits, const SensorId& sensor, const std::optional<SensorId>& meaning) {
    const SensorId station{sensor.network, sensor.station};
    const bool isOfStation = meaning && meaning->location.empty() && meaning->instrument.empty();
    if (edits.aliases.erase(sensor) == 0 && !meaning) {
        edits.aliases.erase(station);
    }
    if (meaning) {
        edits.aliases[isOfStation ? station : sensor] = *meaning;
    }
    return edits;
}

std::vector<std::string> aliasCandidates(const Inventory& inventory, const Gather& gather,
                                         const SensorRecord& sensor) {
    constexpr std::size_t mostOffered = 40;
    std::set<std::string> recorded;
    std::ranges::transform(gather.sensors, std::inserter(recorded, recorded.end()),
                           [](const SensorRecord& each) { return each.id.station; });
    std::set<std::pair<std::ptrdiff_t, std::string>> byLikeness;
    for (const ChannelEpoch* epoch : inventory.epochs()) {
        const std::string& station = epoch->id.station;
        const bool isOwn = station == sensor.id.station;
        const std::ptrdiff_t alike = std::ranges::mismatch(station, sensor.id.station).in1 - station.begin();
        const SensorId code = epoch->id.sensor();
        if (!epoch->ofRecord && epoch->span.overlaps(sensor.span) && code != sensor.id &&
            (isOwn || alike > 1 || !recorded.contains(station))) {
            byLikeness.emplace(-alike, sensorCodeText(code));
        }
    }
    std::vector<std::string> codes;
    std::ranges::transform(byLikeness, std::back_inserter(codes),
                           [](const auto& each) { return each.second; });
    codes.resize(std::min(codes.size(), mostOffered));
    return codes;
}

} // namespace hodos
