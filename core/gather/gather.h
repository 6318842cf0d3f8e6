#pragma once

#include "core/archive/dataset.h"

#include <optional>
#include <vector>

namespace hodos {

struct Direction {
    double azimuthDeg = 0; ///< Clockwise from north.
    double dipDeg = 0;     ///< Down from horizontal, so -90 is up.
};

/// One channel of a sensor.
struct Recording {
    ChannelId id;
    std::vector<SegmentPtr> segments;
    Component component = Component::Other; ///< By the metadata, and by its name only where they are silent.
    InputUnit::Quantity quantity = InputUnit::Quantity::Motion;
    std::optional<Direction> rotatedTo{}; ///< Nothing while it is on the sensor's own axis.
    bool lacksResponse = false;           ///< It stays in counts, though other units were asked for.
    bool isUnrotated = false;             ///< It stays on its own axis, though others were asked for.
    bool isTurnedOver = false;            ///< Its sign is changed, so that up is up.

    /// "no response, not rotated"; empty if it is what was asked for.
    [[nodiscard]] std::string shortfall() const;
};

[[nodiscard]] inline ChannelFacts factsOf(const Inventory& inventory, const Segment& segment) {
    return inventory.factsOf(segment.id, segment.grid.span(), segment.grid.rateHz);
}

/// What one instrument recorded of one event. Two sensors at a station are two of these.
struct SensorRecord {
    SensorId id;
    std::string label; ///< `NET.STA`, with location and instrument where the station has another sensor.
    std::vector<Recording> channels; ///< Vertical first.
    TimeSpan span = TimeSpan::none();
    std::optional<Site> site;
    std::optional<Separation> path;

    /// Null if it has none. A sensor with only unoriented channels, such as a hydrophone, gives its first.
    [[nodiscard]] const Recording* channel(Component component) const;
    [[nodiscard]] bool isUnrotated() const;
    /// How many of its channels sense the ground's motion.
    [[nodiscard]] std::size_t motionChannelCount() const;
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

    /// The stations of the records, by the other codes that the analyst has said they have.
    std::map<std::string, SensorId> stationsByAlias{};

    /// Null if it is not there.
    [[nodiscard]] const SensorRecord* find(const SensorId& id) const;
    /// The code that the pick's station has in the records.
    [[nodiscard]] const std::string& stationOf(const Pick& pick) const;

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

/// The segment that speaks for a channel whose metadata change between its records.
[[nodiscard]] const SegmentPtr& segmentAtEvent(const Recording& recording, const Event& event);

/// From some noise before the origin to the last waves that could be the event's: a local coda, or the later
/// passages of surface waves round the globe.
[[nodiscard]] TimeSpan eventWindow(Time originTime, const std::optional<Separation>& path);

/// A record that is longer is taken for continuous data, of which only a part is looked at or analysed.
inline constexpr double longestEventRecordS = 12 * 3600;

/// The segments near the event in time, or a shot's own; all of them if none is, or if the event has no time.
[[nodiscard]] Gather gatherFor(const Archive& archive, const Event& event, const ChannelSelection& selection,
                               Diagnostics& diagnostics);

/// The same with every channel of each sensor that has one selected, under its own name or a rotated one.
[[nodiscard]] Gather wholeSensorsFor(const Archive& archive, const Event& event,
                                     const ChannelSelection& selection, Diagnostics& diagnostics);

/// Where a segment's station lies from the event's epicentre, if both are known.
[[nodiscard]] std::optional<Separation> pathTo(const Archive& archive, const Segment& segment,
                                               const Event& event);

} // namespace hodos
