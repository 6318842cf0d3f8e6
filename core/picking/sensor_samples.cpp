#include "core/picking/sensor_samples.h"

#include "core/model/wave.h"
#include "core/picking/first_break.h"
#include "core/signal/clipping.h"
#include "core/signal/resample.h"
#include "core/support/text.h"

#include <fmt/format.h>

namespace hodos {

SensorSamples::SensorSamples(const SensorRecord& sensor, const TimeSpan& span, Diagnostics& diagnostics) {
    for (const Component component :
         {Component::Vertical, Component::NorthOrRadial, Component::EastOrTransverse}) {
        const Recording* recording = sensor.channel(component);
        if (recording && recording->quantity != InputUnit::Quantity::Other &&
            (channels_.empty() || channels_.back() != recording->id)) {
            add(*recording, span, diagnostics);
        }
    }
}

OnsetBands SensorSamples::bands(double scale) const {
    return {values_, grid_.rateHz,
            std::exp2(std::round(std::log2(std::max(scale, slowestRateHz / grid_.rateHz))))};
}

std::optional<FoundOnset> SensorSamples::firstBreak(const TimeSpan& allowed) const {
    return findFirstBreak(values_.front(), grid_.rateHz, secondsOf(allowed));
}

void SensorSamples::describe(Pick& pick, const FoundOnset& onset, const Inventory& inventory) const {
    constexpr double impulsiveSignalToNoise = 4;
    constexpr int timeDecimals = 6;
    const auto twoDigits = [](double value) { return parseNumber(fmt::format("{:.2g}", value)); };
    pick.channel = channels_.at(onset.component);
    pick.time = grid_.start.plusSeconds(onset.timeS).rounded(timeDecimals);
    pick.lowerUncertaintyS = twoDigits(onset.lowerUncertaintyS);
    pick.upperUncertaintyS = twoDigits(onset.upperUncertaintyS);
    pick.onset = onset.signalToNoise >= impulsiveSignalToNoise ? Onset::Impulsive : Onset::Emergent;
    pick.filter = filterText(onset.band);
    pick.polarity.reset();
    if (arrivingWave(pick.phase) == Wave::P && onset.component == 0 && hasVertical_) {
        const ChannelFacts facts = inventory.factsOf(pick.channel, {pick.time, pick.time}, grid_.rateHz);
        pick.polarity = onset.polarity;
        if (onset.polarity != Polarity::Undecidable && facts.pointsDown() != facts.isReversed()) {
            pick.polarity = onset.polarity == Polarity::Positive ? Polarity::Negative : Polarity::Positive;
        }
    }
}

Pick SensorSamples::proposal(const std::string& phase, const FoundOnset& onset,
                             const Inventory& inventory) const {
    Pick pick{.phase = phase, .mode = PickMode::Automatic, .author = "hodos"};
    describe(pick, onset, inventory);
    // A step is timed the same way whether or not it is the wave, so a faint one never gets a good weight.
    constexpr std::array leastSignalToNoise{6.0, 3.0, 2.0};
    const auto faintness =
        std::ranges::count_if(leastSignalToNoise, [&](double least) { return onset.signalToNoise < least; });
    pick.weight = isClippedBy(pick.time) ? Pick::worstWeight - 1
                                         : std::max(weightClass(pick), static_cast<int>(faintness));
    return pick;
}

bool SensorSamples::hasSpikeWithin(const TimeSpan& span) const {
    constexpr std::size_t mostSpikeSteps = 4;
    constexpr double leastRatio = 8;
    // A sharp onset at the end of the span must show some of its coda.
    const SampleGrid::Indices within = grid_.indicesWithin(span);
    const SampleGrid::Indices wider = grid_.widened(within, 0, 5 * mostSpikeSteps);
    return std::ranges::any_of(values_, [&](const std::vector<double>& values) {
        std::vector<double> steps;
        double largest = 0;
        for (std::size_t i = wider.first + 1; i < wider.end; ++i) {
            const double step = std::abs(values[i] - values[i - 1]);
            steps.push_back(std::isfinite(step) ? step : 0);
            largest = i < within.end ? std::max(largest, steps.back()) : largest;
        }
        std::ranges::sort(steps, std::greater());
        return steps.size() > mostSpikeSteps && largest > leastRatio * steps[mostSpikeSteps];
    });
}

bool SensorSamples::isClippedBy(Time time) const {
    constexpr double recoveryS = 2;
    return std::ranges::any_of(
        clipped_, [&](Time start) { return start < time && time.secondsSince(start) < recoveryS; });
}

void SensorSamples::add(const Recording& recording, const TimeSpan& span, Diagnostics& diagnostics) {
    std::vector<Trace> traces;
    for (const SegmentPtr& segment : recording.segments) {
        if (const auto indices = segment->grid.indicesWithin(span); indices.first < indices.end) {
            traces.push_back(decodeSegment(sliceSegment(*segment, indices), diagnostics));
        }
    }
    const auto isAlive = [](const Trace& trace) {
        return trace.extremes({0, trace.grid().count}).size() > 0;
    };
    if (std::ranges::none_of(traces, isAlive)) {
        return;
    }
    for (const Trace& trace : traces) {
        for (const SampleGrid::Indices run : clippedRuns(trace)) {
            clipped_.push_back(trace.grid().part(run).span().start);
        }
    }
    if (channels_.empty()) {
        hasVertical_ = recording.component == Component::Vertical;
        grid_ = traces.front().grid();
        grid_.count =
            static_cast<std::size_t>(std::lround(grid_.positionOf(traces.back().grid().span().end))) + 1;
    }
    channels_.push_back(recording.id);
    values_.push_back(resampled(traces, grid_));
}

} // namespace hodos
