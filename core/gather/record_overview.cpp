#include "core/gather/record_overview.h"

#include "core/archive/slice.h"

#include <mutex>

namespace hodos {

namespace {

/// The least and greatest filtered sample in each of `count` equal bins of `span`.
std::vector<Interval> binnedExtremes(std::span<const SegmentPtr> segments, const TimeSpan& span,
                                     std::size_t count, const std::optional<Filter>& filter,
                                     Diagnostics& diagnostics, const TaskControl& control) {
    std::vector<Slice> slices;
    for (const SegmentPtr& segment : segments) {
        const SampleGrid::Indices within = segment->grid.indicesWithin(span);
        for (std::size_t first = within.first; first < within.end; first += longestWholeSegment) {
            slices.push_back({segment, {first, std::min(within.end, first + longestWholeSegment)}});
        }
    }
    const double binS = span.seconds() / static_cast<double>(count);
    std::vector<Interval> bins(count);
    std::mutex mutex;
    parallelFor(slices.size(), control, [&](std::size_t i) {
        Diagnostics told;
        const Trace trace = slices[i].samples({filter}, told);
        const std::scoped_lock lock(mutex);
        std::ranges::move(told, std::back_inserter(diagnostics));
        const TimeSpan own = trace.grid().span();
        for (auto bin = static_cast<std::size_t>(std::max(0.0, own.start.secondsSince(span.start)) / binS);
             bin < count; ++bin) {
            const Time from = span.start.plusSeconds(static_cast<double>(bin) * binS);
            if (from > own.end) {
                break;
            }
            // The sample before joins the line to the last bin's.
            const SampleGrid::Indices indices =
                trace.grid().widened(trace.grid().indicesWithin({from, from.plusSeconds(binS)}), 1, 0);
            bins[bin].include(indices.first < indices.end ? trace.extremes(indices) : Interval());
        }
    });
    return bins;
}

/// 0 if all are empty.
double medianOf(std::span<const Interval> bins, double (Interval::*measure)() const) {
    std::vector<double> values;
    for (const Interval& bin : bins) {
        if (!bin.empty()) {
            values.push_back((bin.*measure)());
        }
    }
    return values.empty() ? 0 : median(std::move(values));
}

TimeSpan spanOfAll(std::span<const SegmentPtr> segments) {
    TimeSpan span = TimeSpan::none();
    std::ranges::for_each(segments, [&](const SegmentPtr& segment) { span.include(segment->grid.span()); });
    return span;
}

} // namespace

bool isContinuous(std::span<const SegmentPtr> segments) {
    constexpr double shortestS = 45 * 60;
    constexpr double slowestRateHz = 20;
    std::map<ChannelId, double> recordedS;
    return std::ranges::any_of(segments, [&](const SegmentPtr& segment) {
        const double seconds = recordedS[segment->id] += segment->grid.span().seconds();
        return seconds > (segment->grid.rateHz >= slowestRateHz ? shortestS : longestEventRecordS);
    });
}

RecordOverview coverageOf(std::span<const SegmentPtr> segments, std::size_t binCount) {
    RecordOverview overview{spanOfAll(segments), std::vector<float>(binCount),
                            std::vector<float>(binCount, std::nanf(""))};
    const double binS = overview.span.seconds() / static_cast<double>(binCount);
    std::set<ChannelId> channels;
    std::ranges::for_each(segments, [&](const SegmentPtr& segment) { channels.insert(segment->id); });
    for (const SegmentPtr& segment : binS > 0 ? segments : std::span<const SegmentPtr>()) {
        const double first = segment->grid.start.secondsSince(overview.span.start) / binS;
        const Interval own{first,
                           first + static_cast<double>(segment->grid.count) / segment->grid.rateHz / binS};
        for (auto bin = static_cast<std::size_t>(first);
             bin < binCount && static_cast<double>(bin) < own.high; ++bin) {
            const double share =
                own.intersection({static_cast<double>(bin), static_cast<double>(bin + 1)}).size() /
                static_cast<double>(channels.size());
            overview.coverage[bin] = std::min(1.0F, overview.coverage[bin] + static_cast<float>(share));
        }
    }
    return overview;
}

RecordOverview withActivity(RecordOverview overview, std::span<const SegmentPtr> segments,
                            const TaskControl& control) {
    // Some seconds of work.
    constexpr double mostSamples = 4e8;
    constexpr std::size_t mostChannels = 3;
    std::map<ChannelId, std::pair<double, std::vector<SegmentPtr>>> byChannel;
    for (const SegmentPtr& segment : segments) {
        auto& [seconds, own] = byChannel[segment->id];
        seconds += segment->grid.span().seconds();
        own.push_back(segment);
    }
    std::vector<const decltype(byChannel)::value_type*> ranked;
    std::ranges::transform(byChannel, std::back_inserter(ranked), [](const auto& entry) { return &entry; });
    std::ranges::stable_sort(ranked, std::greater(), [&](const auto* entry) {
        return std::tuple(entry->first.component() == Component::Vertical,
                          entry->second.second.front()->grid.rateHz >= 20,
                          std::round(10 * entry->second.first / overview.span.seconds()));
    });
    std::vector<std::vector<double>> logs(overview.activity.size());
    std::set<std::string> stations;
    double samples = 0;
    for (const auto* entry : ranked) {
        const auto& [seconds, own] = entry->second;
        const double rateHz = own.front()->grid.rateHz;
        if (stations.size() == mostChannels || samples > mostSamples / 2 ||
            !stations.insert(entry->first.station).second) {
            continue;
        }
        samples += seconds * rateHz;
        Diagnostics toldWhenShown;
        const std::vector<Interval> bins = binnedExtremes(
            own, overview.span, logs.size(), Filter{std::min(2.0, rateHz / 20), {}}, toldWhenShown, control);
        const double usual = medianOf(bins, &Interval::size);
        for (std::size_t i = 0; i < bins.size() && usual > 0; ++i) {
            if (bins[i].size() > 0) {
                logs[i].push_back(std::log10(bins[i].size() / usual));
            }
        }
    }
    std::ranges::transform(logs, overview.activity.begin(), [](const std::vector<double>& own) {
        return static_cast<float>(own.empty() ? notANumber : median(own));
    });
    return overview;
}

TimeSpan dayOf(Time time) {
    const CivilTime civil = time.civil();
    const Time start = Time::fromCivil({civil.year, civil.month, civil.day}).value_or(time);
    return {start, start.plusSeconds(86'400 - 1e-6)};
}

DayRows dayRowsOf(const Recording& recording, const TimeSpan& span, const std::optional<Filter>& filter,
                  Diagnostics& diagnostics, const TaskControl& control) {
    constexpr double mostRows = 48;
    constexpr std::size_t columnsPerRow = 1800;
    constexpr std::array roundRowsS{60.0, 120.0, 300.0, 600.0, 900.0, 1800.0, 3600.0};
    std::vector<SegmentPtr> within;
    std::ranges::copy_if(recording.segments, std::back_inserter(within),
                         [&](const SegmentPtr& segment) { return segment->grid.span().overlaps(span); });
    const TimeSpan recorded = spanOfAll(within).intersection(span);
    if (recorded.empty()) {
        return {};
    }
    const double dayS = 86'400;
    const auto* round =
        std::ranges::find_if(roundRowsS, [&](double rowS) { return recorded.seconds() <= mostRows * rowS; });
    const double rowS = round != roundRowsS.end()
                            ? *round
                            : dayS / 24 * std::ceil(recorded.seconds() / mostRows / (dayS / 24));
    const Time midnight = dayOf(recorded.start).start;
    DayRows rows{midnight.plusSeconds(rowS * std::floor(recorded.start.secondsSince(midnight) / rowS)), rowS,
                 0, columnsPerRow};
    rows.rowCount =
        static_cast<std::size_t>(std::max(1.0, std::ceil(recorded.end.secondsSince(rows.start) / rowS)));
    rows.extremes =
        binnedExtremes(within, rows.span(), rows.rowCount * columnsPerRow, filter, diagnostics, control);
    double farthest = 0;
    for (std::size_t row = 0; row < rows.rowCount; ++row) {
        const std::span<Interval> own = std::span(rows.extremes).subspan(row * columnsPerRow, columnsPerRow);
        const double level = medianOf(own, &Interval::middle);
        std::ranges::for_each(own, [level](Interval& bin) { bin = {bin.low - level, bin.high - level}; });
    }
    std::vector<Interval> swings = rows.extremes;
    std::ranges::for_each(swings, [&](Interval& bin) {
        bin = bin.empty() ? bin : Interval{0, std::max(-bin.low, bin.high)};
        farthest = std::max(farthest, bin.high);
    });
    rows.usualSwing = medianOf(swings, &Interval::size);
    rows.usualSwing = rows.usualSwing > 0 ? rows.usualSwing : farthest;
    return rows;
}

} // namespace hodos
