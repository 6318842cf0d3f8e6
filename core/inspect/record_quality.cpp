#include "core/inspect/record_quality.h"

#include "core/archive/slice.h"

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

std::vector<SampleGrid::Indices> clippedRuns(const Trace& trace) {
    constexpr double fullScale = 1 << 23;
    constexpr double nearShare = 0.05;
    constexpr std::size_t shortestFlatTop = 3;
    // A smooth crest of whole counts is flat too, but it is approached in steps of a count or two.
    constexpr double leastApproachCounts = 20;
    constexpr double leastApproachShare = 0.002;
    const std::vector<double> values = trace.values();
    const Interval range = trace.extremes({0, values.size()});
    const double peak = std::max(-range.low, range.high);
    const bool reachesFullScale = std::abs(peak / fullScale - 1) < nearShare;
    const bool areCounts = std::trunc(range.low) == range.low && std::trunc(range.high) == range.high;
    const double leastApproach =
        std::max(areCounts ? leastApproachCounts : 0, leastApproachShare * range.size());
    const auto isAtLimit = [&](double value) {
        return reachesFullScale ? std::abs(value) > (1 - nearShare) * fullScale
                                : value == range.low || value == range.high;
    };
    std::vector<SampleGrid::Indices> runs;
    for (std::size_t first = 0, end = 0; first < values.size(); first = std::max(end, first + 1)) {
        end = first;
        while (end < values.size() && isAtLimit(values[end]) &&
               (reachesFullScale || values[end] == values[first])) {
            ++end;
        }
        const bool isFlatTop = end - first >= shortestFlatTop && first > 0 && end < values.size() &&
                               std::max(std::abs(values[first] - values[first - 1]),
                                        std::abs(values[end] - values[first])) > leastApproach;
        if (end > first && (reachesFullScale || isFlatTop)) {
            runs.push_back({first, end});
        }
    }
    return runs;
}

RecordQuality qualityOf(const Recording& recording, const TimeSpan& window, Diagnostics& diagnostics,
                        const std::stop_token& stop) {
    // Clipped crests that are closer than this are one stretch of shaking.
    constexpr double joinedWithinS = 1;
    RecordQuality quality;
    const auto lookAt = [&](const Trace& trace) {
        quality.counts.include(trace.extremes({0, trace.grid().count}));
        quality.missingSamples += static_cast<std::size_t>(
            std::ranges::count_if(trace.values(), [](double value) { return !std::isfinite(value); }));
        for (const SampleGrid::Indices run : clippedRuns(trace)) {
            const TimeSpan span = trace.grid().part(run).span();
            if (quality.clipped.empty() ||
                span.start.secondsSince(quality.clipped.back().end) > joinedWithinS) {
                quality.clipped.push_back(span);
            }
            quality.clipped.back().include(span);
        }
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
