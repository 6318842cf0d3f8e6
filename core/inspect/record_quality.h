#pragma once

#include "core/formats/waveforms/timing_quality.h"
#include "core/gather/gather.h"
#include "core/support/task.h"

namespace hodos {

/// What a channel's samples show of its health.
struct RecordQuality {
    TimeSpan span = TimeSpan::none(); ///< Of what was looked at.
    std::vector<TimeSpan> gaps;       ///< From the last sample before to the first after.
    std::vector<TimeSpan> overlaps;
    std::vector<TimeSpan> clipped;
    std::size_t missingSamples = 0; ///< Within the segments: damaged records, and NaN.
    Interval counts;
    RecordFlags flags; ///< What the miniSEED headers say.

    [[nodiscard]] bool isDead() const { return !(counts.size() > 0); }
};

/// Reads the recorded samples within `window`.
[[nodiscard]] RecordQuality qualityOf(const Recording& recording, const TimeSpan& window,
                                      Diagnostics& diagnostics, const std::stop_token& stop = {});

} // namespace hodos
