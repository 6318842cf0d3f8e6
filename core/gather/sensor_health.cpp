#include "core/gather/sensor_health.h"

#include "core/archive/slice.h"
#include "core/signal/clipping.h"

namespace hodos {

namespace {

ChannelHealth channelHealthOf(const std::vector<Slice>& slices) {
    ChannelHealth health;
    Interval counts;
    for (const Slice& slice : slices) {
        Diagnostics toldByTheViews;
        readProcessed(slice.segment, slice.indices, {}, toldByTheViews, [&](const Trace& trace) {
            counts.include(trace.extremes({0, trace.grid().count}));
            addClippedSpans(health.clipped, trace);
        });
    }
    health.isDead = !slices.empty() && !(counts.size() > 0);
    return health;
}

} // namespace

GatherHealth healthOf(const Gather& recorded, const Event& event, const TaskControl& control) {
    constexpr std::size_t mostSamples = 30'000'000;
    std::vector<std::pair<ChannelId, std::vector<Slice>>> channels;
    std::size_t samples = 0;
    for (const SensorRecord& sensor : recorded.sensors) {
        const TimeSpan window = event.originTime() ? eventWindow(*event.originTime(), sensor.path)
                                                   : event.window.value_or(TimeSpan());
        for (const Recording& recording : sensor.channels) {
            std::vector<Slice> slices;
            for (const SegmentPtr& segment : recording.segments) {
                if (const auto indices = segment->grid.indicesWithin(window); indices.first < indices.end) {
                    slices.push_back({segment, indices});
                    samples += indices.size();
                }
            }
            if (samples <= mostSamples) {
                channels.emplace_back(recording.id, std::move(slices));
            }
        }
    }
    std::vector<ChannelHealth> found(channels.size());
    parallelFor(channels.size(), control,
                [&](std::size_t i) { found[i] = channelHealthOf(channels[i].second); });
    GatherHealth health;
    for (std::size_t i = 0; i < channels.size(); ++i) {
        if (found[i] != ChannelHealth()) {
            health[channels[i].first] = std::move(found[i]);
        }
    }
    return health;
}

std::vector<TimeSpan> clippedSpansOf(const GatherHealth& health, const Recording& shown) {
    constexpr double levelDeg = 1;
    std::vector<TimeSpan> spans;
    const bool isUpright = !shown.rotatedTo || std::abs(shown.rotatedTo->dipDeg) > 90 - levelDeg;
    const bool isLevel = shown.rotatedTo && std::abs(shown.rotatedTo->dipDeg) < levelDeg;
    for (const auto& [id, own] : health) {
        const bool isPart = shown.rotatedTo && id.sensor() == shown.id.sensor() &&
                            (id.component() == Component::Vertical ? !isLevel : !isUpright);
        if (id == shown.id || isPart) {
            spans.insert(spans.end(), own.clipped.begin(), own.clipped.end());
        }
    }
    return spans;
}

} // namespace hodos
