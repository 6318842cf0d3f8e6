#pragma once

#include "core/gather/gather.h"
#include "core/signal/filter.h"

namespace hodos {

// Long records at a glance. These read a few hours at a time, so their memory does not grow with the records.

/// Equal bins over all the records.
struct RecordOverview {
    TimeSpan span = TimeSpan::none();
    std::vector<float> coverage{}; ///< The share of the channels that have samples, from 0 to 1.
    std::vector<float>
        activity{}; ///< The common logarithm of the peak over its usual size; NaN where it is unknown.
};

/// Whether the records are so long that a view shows only a part of them.
[[nodiscard]] bool isContinuous(std::span<const SegmentPtr> segments);
/// Reads no samples.
[[nodiscard]] RecordOverview coverageOf(std::span<const SegmentPtr> segments, std::size_t binCount);
/// The median over up to three verticals, above 2 Hz, so that one station's noise does not show.
[[nodiscard]] RecordOverview withActivity(RecordOverview overview, std::span<const SegmentPtr> segments,
                                          const TaskControl& control);

/// One channel wrapped into rows, as on a drum.
struct DayRows {
    Time start;
    double rowS = 1;
    std::size_t rowCount = 0;
    std::size_t columnsPerRow = 1;
    std::vector<Interval> extremes{}; ///< Row by row, about each row's median; empty in a gap.
    double usualSwing = 0;            ///< The median of the columns' half heights.

    [[nodiscard]] TimeSpan span() const {
        return {start, start.plusSeconds(rowS * static_cast<double>(rowCount))};
    }
};

/// The UTC day about `time`.
[[nodiscard]] TimeSpan dayOf(Time time);
/// Rows of a round length, at most 48, over what was recorded within `span`. It has none if nothing was.
[[nodiscard]] DayRows dayRowsOf(const Recording& recording, const TimeSpan& span,
                                const std::optional<Filter>& filter, Diagnostics& diagnostics,
                                const TaskControl& control = {});

} // namespace hodos
