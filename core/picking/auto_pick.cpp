#include "core/picking/auto_pick.h"

#include "core/picking/first_break.h"
#include "core/picking/onset.h"
#include "core/signal/resample.h"
#include "core/support/text.h"

#include <fmt/core.h>

#include <map>

namespace hodos {
namespace {

/// This much is read on either side, at scale 1, to cover the noise before an onset and the peak after it.
constexpr double marginS = 40;

/// A sensor's seismic channels on one grid, over one stretch of time.
class SensorSamples {
public:
    SensorSamples(const SensorRecord& sensor, const TimeSpan& span, Diagnostics& diagnostics) {
        for (const Component component :
             {Component::Vertical, Component::NorthOrRadial, Component::EastOrTransverse}) {
            const Recording* recording = sensor.channel(component);
            if (recording && recording->quantity != InputUnit::Quantity::Other &&
                (channels_.empty() || channels_.back() != recording->id)) {
                add(*recording, span, diagnostics);
            }
        }
    }

    [[nodiscard]] bool empty() const { return channels_.empty(); }
    [[nodiscard]] double secondsAt(Time time) const { return time.secondsSince(grid_.start); }
    [[nodiscard]] Interval secondsOf(const TimeSpan& span) const {
        return {secondsAt(span.start), secondsAt(span.end)};
    }

    /// The scale is raised for a slowly sampled record, which holds only long periods. It is rounded to a
    /// power of two to keep the bands at round numbers.
    [[nodiscard]] OnsetBands bands(double scale) const {
        return {values_, grid_.rateHz,
                std::exp2(std::round(std::log2(std::max(scale, slowestRateHz / grid_.rateHz))))};
    }

    /// On the first channel.
    [[nodiscard]] std::optional<FoundOnset> firstBreak(const TimeSpan& allowed) const {
        return findFirstBreak(values_.front(), grid_.rateHz, secondsOf(allowed));
    }

    /// Sets the pick's fields that the onset determines, and keeps the others.
    void describe(Pick& pick, const FoundOnset& onset, const Inventory& inventory) const {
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
                pick.polarity =
                    onset.polarity == Polarity::Positive ? Polarity::Negative : Polarity::Positive;
            }
        }
    }

    /// The lowest sampling rate that is picked at scale 1.
    static constexpr double slowestRateHz = 20;

private:
    void add(const Recording& recording, const TimeSpan& span, Diagnostics& diagnostics) {
        std::vector<Trace> traces;
        for (const SegmentPtr& segment : recording.segments) {
            if (const auto indices = segment->grid.indicesWithin(span); indices.first < indices.end) {
                traces.push_back(decodeSegment(sliceSegment(*segment, indices), diagnostics));
            }
        }
        if (traces.empty()) {
            return;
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

    std::vector<ChannelId> channels_;
    bool hasVertical_ = false; ///< It is then the first channel.
    SampleGrid grid_;
    std::vector<std::vector<double>> values_;
};

/// Where and how to look in one record.
struct Search {
    const SensorRecord* sensor = nullptr;
    TimeSpan record;
    TimeSpan pWindow;
    std::optional<double> lagS; ///< Predicted S minus P.
    double pScale = 1;
    double sScale = 1;
};

std::optional<Search> searchIn(const SectionContext& context, const SensorRecord& sensor,
                               const TimeSpan& record) {
    Search search{&sensor, record, record};
    const auto originTime = context.event.originTime();
    const auto p = context.predictedTime(sensor, "P");
    if (p) {
        // A crustal model from another region misses by about a tenth of the travel time, and a global model
        // by some seconds.
        constexpr double leastSlackS = 1.5;
        constexpr double slackShare = 0.15;
        constexpr double mostSlackS = 20;
        const double travelS = p->secondsSince(*originTime);
        const double slackS = std::min(leastSlackS + slackShare * travelS, mostSlackS);
        search.pWindow = record.intersection({p->plusSeconds(-slackS), p->plusSeconds(slackS)});
        if (const auto s = context.predictedTime(sensor, "S")) {
            search.lagS = s->secondsSince(*p);
        }
        // Attenuation removes high frequencies with distance, and faster from S than from P.
        constexpr double pTravelPerScaleS = 60;
        constexpr double sTravelPerScaleS = 20;
        constexpr double mostPScale = 4;
        constexpr double mostSScale = 30;
        // The record is read until this many times the predicted S minus P after P, plus the margin.
        constexpr double lagsRead = 2;
        search.pScale = std::clamp(travelS / pTravelPerScaleS, 1.0, mostPScale);
        search.sScale = std::clamp(travelS / sTravelPerScaleS, 1.0, mostSScale);
        search.record = record.intersection(
            {p->plusSeconds(-slackS - marginS * search.sScale),
             p->plusSeconds(lagsRead * search.lagS.value_or(0) + marginS * search.sScale)});
    } else if (originTime && context.gather.span.end > *originTime) {
        search.pWindow.start = std::max(record.start, *originTime);
    }
    return search.pWindow.empty() ? std::nullopt : std::optional(search);
}

struct Proposal {
    std::vector<Pick> picks;
    double signalToNoise = 0;
    Diagnostics diagnostics;
};

void addProposal(Proposal& proposal, const char* phase, const std::optional<FoundOnset>& onset,
                 const SensorSamples& samples, const Inventory& inventory) {
    if (onset) {
        Pick& pick =
            proposal.picks.emplace_back(Pick{.phase = phase, .mode = PickMode::Automatic, .author = "hodos"});
        samples.describe(pick, *onset, inventory);
        pick.weight = weightClass(pick);
    }
}

/// The sensors come nearest first, and each side of the shot has a trend of its own.
std::vector<Pick> proposeFirstBreaks(const SectionContext& context, const Inventory& inventory,
                                     Diagnostics& diagnostics) {
    // Each weight is twice as uncertain as the one before.
    constexpr double bestErrorS = 0.002;
    const Time shot = *context.event.originTime();
    std::map<long, FirstBreakTrend> bySide;
    Proposal proposal;
    for (const SensorRecord& sensor : context.gather.sensors) {
        const SensorSamples samples(sensor, sensor.span, diagnostics);
        FirstBreakTrend& trend = bySide[sensor.path ? std::lround(sensor.path->azimuthDeg / 90) % 4 : -1];
        const Interval allowedS = sensor.path ? trend.allowedS(sensor.path->distance.km)
                                              : Interval{0, sensor.span.end.secondsSince(shot)};
        const auto onset =
            samples.empty()
                ? std::nullopt
                : samples.firstBreak({shot.plusSeconds(allowedS.low), shot.plusSeconds(allowedS.high)});
        addProposal(proposal, "P", onset, samples, inventory);
        if (!onset) {
            diagnostics.push_back(
                {Severity::Note, sensor.label, "", "no first break stands out of the noise"});
            continue;
        }
        Pick& pick = proposal.picks.back();
        pick.weight = std::clamp(static_cast<int>(std::ceil(std::log2(standardErrorS(pick) / bestErrorS))), 0,
                                 Pick::worstWeight - 1);
        if (sensor.path) {
            trend.add(sensor.path->distance.km, pick.time.secondsSince(shot));
        }
    }
    return std::move(proposal.picks);
}

Proposal propose(const Search& search, const Inventory& inventory) {
    Proposal proposal;
    const SensorSamples samples(*search.sensor, search.record, proposal.diagnostics);
    if (samples.empty()) {
        return proposal;
    }

    const OnsetBands bands = samples.bands(search.pScale);
    const auto p = findP(bands, samples.secondsOf(search.pWindow));
    if (!p) {
        return proposal;
    }
    Interval sWindowS{0, infinity};
    if (search.lagS) {
        // The slack is the likely error of the predicted S minus P.
        constexpr double leastSlackS = 0.5;
        constexpr double slackShare = 0.3;
        constexpr double mostSlackS = 40;
        constexpr double slacksSearched = 1.5;
        const double slackS = std::min(leastSlackS + slackShare * *search.lagS, mostSlackS);
        sWindowS = Interval{*search.lagS - slacksSearched * slackS + p->timeS,
                            *search.lagS + slacksSearched * slackS + p->timeS};
    }
    const auto s = search.sScale == search.pScale ? findS(bands, p->timeS, sWindowS)
                                                  : findS(samples.bands(search.sScale), p->timeS, sWindowS);
    proposal.signalToNoise = p->signalToNoise;
    addProposal(proposal, "P", p, samples, inventory);
    addProposal(proposal, "S", s, samples, inventory);
    return proposal;
}

} // namespace

std::vector<Pick> proposePicks(const SectionContext& context, const Inventory& inventory,
                               const TimeSpan& window, Diagnostics& diagnostics, const TaskControl& control) {
    constexpr double longestSearchS = 2 * 86'400;
    if (context.isShortSpread() && context.event.originTime()) {
        return proposeFirstBreaks(context, inventory, diagnostics);
    }
    std::vector<Search> searches;
    for (const SensorRecord& sensor : context.gather.sensors) {
        for (const TimeSpan& stretch : sensor.stretches()) {
            const TimeSpan allowed = context.event.originTime()
                                         ? window
                                         : window.intersection(context.event.window.value_or(window));
            const auto search = searchIn(context, sensor, stretch.intersection(allowed));
            if (search && search->record.seconds() > longestSearchS) {
                diagnostics.push_back(
                    {Severity::Warning, sensor.id.text(), "",
                     "more than two days cannot be searched for one earthquake; give its origin "
                     "and the station's coordinates, or a shorter time"});
            } else if (search) {
                searches.push_back(*search);
            }
        }
    }
    std::vector<Proposal> proposals(searches.size());
    parallelFor(searches.size(), control,
                [&](std::size_t i) { proposals[i] = propose(searches[i], inventory); });

    std::multimap<std::string, std::size_t> byStation;
    for (std::size_t i = 0; i < searches.size(); ++i) {
        byStation.emplace(searches[i].sensor->id.stationText(), i);
    }
    // A hydrophone speaks for its station only where no seismometer shows an onset.
    const auto merit = [&](std::size_t i) {
        return std::pair(searches[i].sensor->motionChannelCount() > 0 && !proposals[i].picks.empty(),
                         proposals[i].signalToNoise);
    };
    std::vector<Pick> picks;
    for (std::size_t i = 0; i < searches.size(); ++i) {
        const auto [first, end] = byStation.equal_range(searches[i].sensor->id.stationText());
        const bool bettered = std::any_of(first, end, [&](const auto& other) {
            return searches[other.second].record.overlaps(searches[i].record) &&
                   std::pair(merit(other.second), i) > std::pair(merit(i), other.second);
        });
        if (!bettered && proposals[i].picks.empty()) {
            diagnostics.push_back(
                {Severity::Note, searches[i].sensor->label, "", "no onset stands out of the noise"});
        } else if (!bettered) {
            picks.insert(picks.end(), proposals[i].picks.begin(), proposals[i].picks.end());
        }
        diagnostics.insert(diagnostics.end(), proposals[i].diagnostics.begin(),
                           proposals[i].diagnostics.end());
    }
    return picks;
}

bool isOwnProposal(const Pick& pick) {
    return pick.mode == PickMode::Automatic && pick.carried.empty() && !pick.status;
}

std::vector<Pick> withProposals(std::vector<Pick> picks, const std::vector<Pick>& proposals,
                                const Gather& gather) {
    for (const Pick& proposal : proposals) {
        const TimeSpan record = gather.sensorOf(proposal)->stretchAt(proposal.time);
        const auto isRival = [&](const Pick& pick) {
            return (pick.isAtStationOf(proposal.channel.sensor()) ||
                    gather.showsOn(pick, proposal.channel.sensor())) &&
                   isFirstArrivalName(pick.phase) &&
                   arrivingWave(pick.phase) == arrivingWave(proposal.phase) && record.contains(pick.time);
        };
        if (std::none_of(picks.begin(), picks.end(), [&](const Pick& pick) {
                return pick.mode == PickMode::Manual && pick.status != EvaluationStatus::Rejected &&
                       isRival(pick);
            })) {
            const auto older = std::ranges::find_if(
                picks, [&](const Pick& pick) { return isOwnProposal(pick) && isRival(pick); });
            Pick& place = older != picks.end() ? *older : picks.emplace_back();
            // An origin may refer to the older one.
            std::string id = std::move(place.id);
            place = proposal;
            place.id = std::move(id);
        }
    }
    return picks;
}

std::optional<Pick> refinedPick(Pick pick, const SectionContext& context, const Inventory& inventory,
                                std::optional<double> shownHighHz, Diagnostics& diagnostics) {
    // The top of the usual band for picking at scale 1.
    constexpr double usualHighHz = 4;
    const SensorRecord* sensor = context.gather.sensorOf(pick);
    if (!sensor) {
        return std::nullopt;
    }
    const double scale = std::max({1.0, usualHighHz / shownHighHz.value_or(usualHighHz),
                                   SensorSamples::slowestRateHz / sensor->highestRateHz()});
    const SensorSamples samples(
        *sensor, {pick.time.plusSeconds(-marginS * scale), pick.time.plusSeconds(marginS * scale)},
        diagnostics);
    if (samples.empty()) {
        return std::nullopt;
    }
    // The search starts this share of the way from an earlier phase's pick to this one, so that it does not
    // find the earlier onset again.
    constexpr double clearanceShare = 0.3;
    double notBeforeS = 0;
    for (const Pick& other : context.event.picks) {
        if (other.phase != pick.phase && other.time < pick.time && other.isUsable() &&
            context.gather.showsOn(other, sensor->id)) {
            notBeforeS = std::max(notBeforeS, std::lerp(samples.secondsAt(other.time),
                                                        samples.secondsAt(pick.time), clearanceShare));
        }
    }
    constexpr double shotReachS = 0.01;
    const auto onset =
        context.isShortSpread()
            ? samples.firstBreak({pick.time.plusSeconds(-shotReachS), pick.time.plusSeconds(shotReachS)})
            : refineOnset(samples.bands(scale), samples.secondsAt(pick.time),
                          arrivingWave(pick.phase) == Wave::S, notBeforeS);
    if (!onset) {
        return std::nullopt;
    }
    samples.describe(pick, *onset, inventory);
    return pick;
}

} // namespace hodos
