#include "core/signal/clipping.h"

#include <algorithm>
#include <cmath>

namespace hodos {

std::vector<SampleGrid::Indices> clippedRuns(const Trace& trace) {
    constexpr double fullScale = 1 << 23;
    // A digitiser's own filter overshoots at each clipped edge, so the peak may lie well beyond the full
    // scale.
    constexpr Interval limitShares{0.9, 1.7};
    constexpr std::size_t shortestFlatTop = 3;
    // A smooth crest of whole counts is flat too, but it is approached in steps of a count or two.
    constexpr double leastApproachCounts = 20;
    constexpr double leastApproachShare = 0.002;
    const std::vector<double> values = trace.values();
    const Interval range = trace.extremes({0, values.size()});
    const double peak = std::max(-range.low, range.high);
    const bool areCounts =
        std::ranges::none_of(values, [](double value) { return std::abs(value - std::trunc(value)) > 0; });
    const bool reachesFullScale = areCounts && limitShares.contains(peak / fullScale);
    const double leastApproach =
        std::max(areCounts ? leastApproachCounts : 0, leastApproachShare * range.size());
    const auto isAtLimit = [&](double value) {
        return reachesFullScale ? std::abs(value) > limitShares.low * fullScale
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

void addClippedSpans(std::vector<TimeSpan>& spans, const Trace& trace) {
    constexpr double joinedWithinS = 1;
    for (const SampleGrid::Indices run : clippedRuns(trace)) {
        const TimeSpan span = trace.grid().part(run).span();
        if (spans.empty() || span.start.secondsSince(spans.back().end) > joinedWithinS) {
            spans.push_back(span);
        }
        spans.back().include(span);
    }
}

} // namespace hodos
