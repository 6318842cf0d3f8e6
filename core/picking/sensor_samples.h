#pragma once

#include "core/gather/gather.h"
#include "core/picking/onset.h"

namespace hodos {

/// A sensor's seismic channels on one grid, over one stretch of time. Dead ones are left out.
class SensorSamples {
public:
    /// The lowest sampling rate that is picked at scale 1.
    static constexpr double slowestRateHz = 20;
    /// This much is read on either side, at scale 1, to cover the noise before an onset and the peak after
    /// it.
    static constexpr double marginS = 40;

    SensorSamples(const SensorRecord& sensor, const TimeSpan& span, Diagnostics& diagnostics);

    [[nodiscard]] bool empty() const { return channels_.empty(); }
    [[nodiscard]] bool hasHorizontals() const { return channels_.size() > (hasVertical_ ? 1 : 0); }
    [[nodiscard]] std::size_t channelCount() const { return channels_.size(); }
    /// Whether a channel jumps there within a sample or two, and is otherwise quiet. No wave does that.
    [[nodiscard]] bool hasSpikeWithin(const TimeSpan& span) const;
    [[nodiscard]] double secondsAt(Time time) const { return time.secondsSince(grid_.start); }
    [[nodiscard]] Interval secondsOf(const TimeSpan& span) const {
        return {secondsAt(span.start), secondsAt(span.end)};
    }

    /// The scale is raised for a slowly sampled record, which holds only long periods. It is rounded to a
    /// power of two to keep the bands at round numbers.
    [[nodiscard]] OnsetBands bands(double scale) const;

    /// On the first channel.
    [[nodiscard]] std::optional<FoundOnset> firstBreak(const TimeSpan& allowed) const;

    /// Sets the pick's fields that the onset determines, and keeps the others.
    void describe(Pick& pick, const FoundOnset& onset, const Inventory& inventory) const;

    /// An automatic pick, weighted by its uncertainty and by how well it stands out.
    [[nodiscard]] Pick proposal(const std::string& phase, const FoundOnset& onset,
                                const Inventory& inventory) const;

private:
    /// Whether the sensor was at its limit just before.
    [[nodiscard]] bool isClippedBy(Time time) const;
    void add(const Recording& recording, const TimeSpan& span, Diagnostics& diagnostics);

    std::vector<ChannelId> channels_;
    bool hasVertical_ = false; ///< It is then the first channel.
    SampleGrid grid_;
    std::vector<Time> clipped_;
    std::vector<std::vector<double>> values_;
};

} // namespace hodos
