#include "core/inspect/record_quality.h"

#include "core/archive/slice.h"
#include "core/signal/clipping.h"

#include <algorithm>

namespace hodos {

namespace {

void addFlags(RecordFlags& sum, const RecordFlags& more) {
    if (more.timingQualityPercent) {
        sum.timingQualityPercent = sum.timingQualityPercent.value_or(Interval());
        sum.timingQualityPercent->include(*more.timingQualityPercent);
    }
    for (const auto count :
         {&RecordFlags::records, &RecordFlags::clockLocked, &RecordFlags::questionableTime,
          &RecordFlags::amplifierSaturation, &RecordFlags::digitiserClipping, &RecordFlags::spikesOrGlitches,
          &RecordFlags::paddedData, &RecordFlags::calibration}) {
        sum.*count += more.*count;
    }
}

} // namespace

RecordQuality qualityOf(const Recording& recording, const TimeSpan& window, Diagnostics& diagnostics,
                        const std::stop_token& stop) {

    RecordQuality quality;
    const auto lookAt = [&](const Trace& trace) {
        quality.counts.include(trace.extremes({0, trace.grid().count}));
        quality.missingSamples += static_cast<std::size_t>(
            std::ranges::count_if(trace.values(), [](double value) { return !std::isfinite(value); }));
        addClippedSpans(quality.clipped, trace);
    };
    for (const SegmentPtr& segment : recording.segments) {
        const SampleGrid::Indices indices = segment->grid.indicesWithin(window);
        if (indices.first >= indices.end || stop.stop_requested()) {
            continue;
        }
        const TimeSpan span = segment->grid.part(indices).span();
        // A record that was cut at a change of its metadata goes on with the next sample.
        if (!quality.span.empty() && span.start.secondsSince(quality.span.end) * segment->grid.rateHz > 1.5) {
            quality.gaps.push_back({quality.span.end, span.start});
        } else if (quality.span.overlaps(span)) {
            quality.overlaps.push_back(quality.span.intersection(span));
        }
        quality.span.include(span);
        readProcessed(segment, indices, {}, diagnostics, lookAt);
        addFlags(quality.flags, recordFlagsOf(sliceSegment(*segment, indices), stop));
    }
    return quality;
}

} // namespace hodos
