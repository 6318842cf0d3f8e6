#include "core/signal/clipping.h"

#include <algorithm>
#include <cmath>

namespace hodos {

namespace {

template <class Sample>
std::vector<SampleGrid::Indices> runsAtTheLimit(const BulkVector<Sample>& values, const Interval& range) {
    constexpr double fullScale = 1 << 23;
    // A digitiser's own filter overshoots at each clipped edge, so the peak may lie well beyond the full
    // scale.
    static constexpr Interval limitShares{0.9, 1.7};
    constexpr std::size_t shortestFlatTop = 3;
    // A smooth crest of whole counts is flat too, but it is approached in steps of a count or two.
    constexpr double leastApproachCounts = 20;
    constexpr double leastApproachShare = 0.002;

    const double peak = std::max(-range.low, range.high);
    const bool areCounts = std::is_integral_v<Sample> || std::ranges::none_of(values, [](double value) {
                               return std::abs(value - std::trunc(value)) > 0;
                           });
    const bool reachesFullScale = areCounts && limitShares.contains(peak / fullScale);
    const double leastApproach =
        std::max(areCounts ? leastApproachCounts : 0, leastApproachShare * range.size());
    const auto isAtLimit = [&](double value) {
        return reachesFullScale ? std::abs(value) > limitShares.low * fullScale
                                : value == range.low || value == range.high;
    };
    const auto stepTo = [&](std::size_t i) {
        return std::abs(static_cast<double>(values[i]) - static_cast<double>(values[i - 1]));
    };
    std::vector<SampleGrid::Indices> runs;
    for (std::size_t first = 0, end = 0; first < values.size(); first = std::max(end, first + 1)) {
        first = static_cast<std::size_t>(
            std::find_if(values.begin() + static_cast<std::ptrdiff_t>(first), values.end(), isAtLimit) -
            values.begin());
        end = first;
        while (end < values.size() && isAtLimit(values[end]) &&
               (reachesFullScale || values[end] == values[first])) {
            ++end;
        }
        const bool isFlatTop = end - first >= shortestFlatTop && first > 0 && end < values.size() &&
                               std::max(stepTo(first), stepTo(end)) > leastApproach;
        if (end > first && (reachesFullScale || isFlatTop)) {
            runs.push_back({first, end});
        }
    }
    return runs;
}

} // namespace

std::vector<SampleGrid::Indices> clippedRuns(const Trace& trace) {
    const Interval range = trace.extremes({0, trace.grid().count});
    return std::visit([&](const auto& values) { return runsAtTheLimit(values, range); }, trace.samples());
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
