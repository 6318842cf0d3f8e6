#pragma once

#include "core/archive/dataset.h"

#include <optional>
#include <vector>

namespace hodos {

struct Recording {
    ChannelId id;
    std::vector<SegmentPtr> segments;
};

/// What one instrument recorded of one event. Two sensors at a station are two of these.
struct SensorRecord {
    SensorId id;
    std::string label; ///< `NET.STA`, with location and instrument where the station has another sensor.
    std::vector<Recording> channels; ///< Vertical first.
    TimeSpan span = TimeSpan::none();
    std::optional<Site> site;
    std::optional<Separation> path;
    std::string
        shortfall; ///< How it falls short of the ground motion that was asked for; empty if it does not.

    /// Null if it has none. A sensor with only unoriented channels, such as a hydrophone, gives its first.
    [[nodiscard]] const Recording* channel(Component component) const;
    [[nodiscard]] bool isUnrotated() const { return shortfall.ends_with("not rotated"); }
    [[nodiscard]] double highestRateHz() const;
    /// Its separate records, in order. A gap of some seconds does not end one.
    [[nodiscard]] std::vector<TimeSpan> stretches() const;
    /// The one nearest to `time`.
    [[nodiscard]] TimeSpan stretchAt(Time time) const;
};

/// The records of one event.
struct Gather {
    std::vector<SensorRecord> sensors; ///< Nearest first; those without a distance last, by name.
    TimeSpan span = TimeSpan::none();

    /// Null if it is not there.
    [[nodiscard]] const SensorRecord* find(const SensorId& id) const;
    /// The first sensor that the pick belongs to, or null.
    [[nodiscard]] const SensorRecord* sensorOf(const Pick& pick) const;
    /// Whether the pick is drawn on this sensor: its own, or any of its station if its own has no records.
    [[nodiscard]] bool showsOn(const Pick& pick, const SensorId& sensor) const;
    /// False for a pick that names a channel or location which its station has no records of.
    [[nodiscard]] bool hasChannelOf(const Pick& pick) const;
    [[nodiscard]] std::vector<SegmentPtr> segments() const;
    [[nodiscard]] std::vector<Distance> distances() const;
    /// How many of the sensors have coordinates.
    [[nodiscard]] std::size_t placedCount() const;
};

/// From some noise before the origin to the last waves that could be the event's: a local coda, or the later
/// passages of surface waves round the globe.
[[nodiscard]] TimeSpan eventWindow(Time originTime, const std::optional<Separation>& path);

/// A record that is longer is taken for continuous data, of which only a part is looked at or analysed.
inline constexpr double longestEventRecordS = 12 * 3600;

/// The segments near the event in time; all of them if none is, or if the event has no time.
[[nodiscard]] Gather gatherFor(const Archive& archive, const Event& event, const ChannelSelection& selection,
                               Diagnostics& diagnostics);

/// The same with every channel of each sensor that has one selected, under its own name or a rotated one.
[[nodiscard]] Gather wholeSensorsFor(const Archive& archive, const Event& event,
                                     const ChannelSelection& selection, Diagnostics& diagnostics);

/// Where a segment's station lies from the event's epicentre, if both are known.
[[nodiscard]] std::optional<Separation> pathTo(const Archive& archive, const Segment& segment,
                                               const Event& event);

} // namespace hodos
