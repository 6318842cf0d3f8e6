#include "core/picking/phase_stack.h"

#include "core/archive/slice.h"
#include "core/catalog/readings.h"
#include "core/gather/each_sensor.h"
#include "core/picking/pick_move.h"
#include "core/signal/correlation.h"
#include "core/signal/resample.h"
#include "core/support/statistics.h"
#include "core/support/text.h"

#include <fmt/core.h>

#include <numeric>

namespace hodos {

namespace {

/// Every trace is resampled to this many in the window, whatever its own rate.
constexpr std::size_t windowSamples = 400;
/// A start may be wrong by this share of the window.
constexpr double roomShare = 0.5;

struct Start {
    Time time;
    std::optional<Pick> pick{};
};

/// `P` stands for any first P, as `Pn` and `Pg`.
bool isOfPhase(const Pick& pick, const std::string& phase) {
    return pick.phase == phase || ((phase == "P" || phase == "S") && isFirstArrivalName(pick.phase) &&
                                   arrivingWave(pick.phase) == arrivingWave(phase));
}

/// Predictions are shifted by the picks' median residual, so that both kinds of start lie on the same swing.
std::map<SensorId, Start> startsOf(const SectionContext& context, const std::string& phase) {
    const std::vector<std::size_t> standing = standingPicks(context.event);
    std::multimap<std::string, const Pick*> byStation;
    for (std::size_t i = 0; i < standing.size(); ++i) {
        if (const Pick& pick = context.event.picks[i];
            standing[i] == i && pick.status != EvaluationStatus::Rejected && isOfPhase(pick, phase)) {
            byStation.emplace(context.gather.stationOf(pick), &pick);
        }
    }
    std::map<SensorId, Start> starts;
    std::vector<double> residualsS;
    for (const SensorRecord& sensor : context.gather.sensors) {
        const Pick* first = nullptr;
        for (auto [each, end] = byStation.equal_range(sensor.id.station); each != end; ++each) {
            const Pick& pick = *each->second;
            if ((pick.isAtStationOf(sensor.id) || context.gather.showsOn(pick, sensor.id)) &&
                (first == nullptr || pick.time < first->time)) {
                first = &pick;
            }
        }
        const auto predicted = context.predictedTime(sensor, phase);
        if (first != nullptr) {
            starts[sensor.id] = {first->time, *first};
        } else if (predicted) {
            starts[sensor.id] = {*predicted};
        }
        if (first != nullptr && predicted) {
            residualsS.push_back(first->time.secondsSince(*predicted));
        }
    }
    const double shiftS = residualsS.empty() ? 0 : median(residualsS);
    for (auto& [id, start] : starts) {
        start.time = start.time.plusSeconds(start.pick ? 0 : shiftS);
    }
    return starts;
}

class Stacker {
public:
    explicit Stacker(const StackRequest& request)
        : request_(request), rateHz_(windowSamples / request.windowS.size()) {}

    /// The window with twice its room on either side, so that the room is still there after a shift.
    [[nodiscard]] SampleGrid gridAbout(Time time) const {
        return {time.plusSeconds(request_.windowS.low - 2 * room / rateHz_), rateHz_,
                windowSamples + 4 * room};
    }

    [[nodiscard]] StackedTrace read(const SensorRecord& sensor, const Start& start,
                                    Diagnostics& diagnostics) const {
        const Recording* recording = sensor.channel(request_.component);
        if (recording == nullptr) {
            throw Error("it lacks that component");
        }
        if (!recording->shortfall().empty()) {
            throw Error(recording->shortfall() +
                        (recording->lacksResponse ? "; in counts it would take part" : ""));
        }
        const SampleGrid grid = gridAbout(start.time);
        const double recordedRateHz = recording->segments.front()->grid.rateHz;
        if (request_.recipe.fitAt(recordedRateHz) == FilterFit::NothingPasses) {
            throw Error("its rate is too low for the band");
        }
        constexpr double fewestSamples = 6;
        if (request_.windowS.size() * recordedRateHz < fewestSamples) {
            throw Error("the window holds too few of its samples");
        }
        std::vector<Trace> parts;
        for (const SegmentPtr& segment : recording->segments) {
            constexpr std::size_t sincSamples = 32;
            if (const auto indices = segment->grid.indicesWithin(grid.span()); indices.first < indices.end) {
                const Trace part =
                    Slice{segment, segment->grid.widened(indices, sincSamples, sincSamples)}.samples(
                        request_.recipe, diagnostics);
                // Resampling to a lower rate would fold higher frequencies into the band.
                parts.push_back(segment->grid.rateHz > rateHz_
                                    ? applyRecipe({Filter{std::nullopt, 0.3 * rateHz_, true}}, part)
                                    : part);
            }
        }
        Trace trace(recording->id, grid.start, rateHz_, resampled(parts, grid));
        const SampleGrid::Indices window{2 * room, 2 * room + windowSamples};
        if (!std::ranges::all_of(trace.values(window), [](double value) { return std::isfinite(value); })) {
            throw Error("its record does not cover the window");
        }
        if (!(trace.extremes(window).size() > 0)) {
            throw Error("it is flat");
        }
        return {sensor.label, std::move(trace), recordedRateHz, start.pick, start.time};
    }

    void align(std::vector<StackedTrace>& traces, const TaskControl& control) const {
        std::vector<StackedTrace*> kept;
        std::vector<std::vector<double>> runs;
        for (StackedTrace& each : traces) {
            each.isDropped = request_.dropped.contains(each.trace.id().sensor());
            if (!each.isDropped) {
                kept.push_back(&each);
                runs.push_back(withoutGaps(each.trace.values({room, 3 * room + windowSamples})));
            }
        }
        const std::vector<Delay> delays = fitDelays(runs, windowSamples, control);
        for (std::size_t i = 0; i < kept.size(); ++i) {
            StackedTrace& each = *kept[i];
            each.time = each.time.plusSeconds(
                delays[i].likeness == Likeness::Unlike ? 0 : delays[i].samples / rateHz_);
            each.isAmbiguous = delays[i].rivalSamples > 0;
            each.rise = delays[i].rise;
            // Noise that all pairs share leaves no residual, so the error is no less than a tenth of a
            // sample.
            each.errorS = std::hypot(delays[i].errorSamples / rateHz_, 0.1 / each.recordedRateHz);
            each.correlation = delays[i].correlation;
            each.likeness = delays[i].likeness;
        }
    }

    [[nodiscard]] Trace stackOf(const std::vector<StackedTrace>& traces) const {
        std::vector<double> sum(gridAbout({}).count);
        std::vector<double> counts(sum.size());
        for (const StackedTrace& each : traces) {
            if (!each.isInStack()) {
                continue;
            }
            const std::vector<double> values = resampled({&each.trace, 1}, gridAbout(each.time));
            const std::vector<double> window =
                withoutGaps({values.begin() + 2 * room, values.end() - 2 * room});
            const double mean = std::reduce(window.begin(), window.end()) / windowSamples;
            const double size = spreadOf(window);
            for (std::size_t i = 0; i < sum.size() && size > 0; ++i) {
                if (std::isfinite(values[i])) {
                    sum[i] += (values[i] - mean) / std::copysign(size, each.correlation);
                    ++counts[i];
                }
            }
        }
        std::ranges::transform(sum, counts, sum.begin(), [](double value, double count) {
            return count > 0 ? value / count : notANumber;
        });
        return {{}, gridAbout({}).start, rateHz_, sum};
    }

private:
    static constexpr auto room = static_cast<std::size_t>(roomShare * windowSamples);

    /// Missing samples take the value of the nearest one toward the middle.
    [[nodiscard]] static std::vector<double> withoutGaps(std::vector<double> values) {
        const std::size_t middle = values.size() / 2;
        for (std::size_t i = middle + 1; i < values.size(); ++i) {
            values[i] = std::isfinite(values[i]) ? values[i] : values[i - 1];
        }
        for (std::size_t i = middle; i > 0; --i) {
            values[i - 1] = std::isfinite(values[i - 1]) ? values[i - 1] : values[i];
        }
        return values;
    }

    const StackRequest& request_;
    double rateHz_;
};

/// The sensor that a station's pick was made on, or else its best one.
Gather oneSensorOfEachStation(const Gather& gather, const std::map<SensorId, Start>& starts,
                              const StackRequest& request) {
    std::set<SensorId> picked;
    for (const auto& [id, start] : starts) {
        if (start.pick && !start.pick->channel.channel.empty() && start.pick->belongsTo(id) &&
            gather.find(id)->channel(request.component) != nullptr) {
            picked.insert(id);
        }
    }
    Gather chosen;
    for (const SiteSensors& site :
         sitesOf(gather, {.component = request.component, .filter = request.recipe.filter})) {
        const auto own = std::ranges::find_if(
            site, [&](const SensorRecord* sensor) { return picked.contains(sensor->id); });
        chosen.sensors.push_back(own != site.end() ? **own : *site.front());
    }
    return chosen;
}

} // namespace

std::string StackedTrace::remark() const {
    if (!isInStack()) {
        return isDropped ? "dropped" : "unlike the stack";
    }
    const std::string direction = likeness == Likeness::Reversed ? "reversed" : "";
    return isAmbiguous ? direction + (direction.empty() ? "" : " and ") + "may be a cycle off" : direction;
}

std::string PhaseStack::doubt() const {
    constexpr double leastRise = 2;
    if (!stack) {
        return "no two traces are alike in this window; try another window or band";
    }
    std::vector<double> rises;
    std::ranges::transform(traces, std::back_inserter(rises), &StackedTrace::rise);
    return median(rises) < leastRise
               ? "the window holds little more than the time before it, so this may be noise"
               : "";
}

Interval usualStackWindowS(const Gather& gather, const std::string& phase,
                           const std::optional<Filter>& filter) {
    constexpr double teleseismicKm = 900;
    constexpr double regionalKm = 150;
    constexpr double leastCycles = 4;
    std::vector<double> distancesKm;
    for (const Distance& distance : gather.distances()) {
        distancesKm.push_back(distance.km);
    }
    // Without distances, a high rate speaks for a local network.
    constexpr double localRateHz = 80;
    const bool isFast = 2 * std::ranges::count_if(gather.sensors,
                                                  [](const SensorRecord& sensor) {
                                                      return sensor.highestRateHz() >= localRateHz;
                                                  }) >
                        std::ssize(gather.sensors);
    const double guessKm = isFast ? 0 : teleseismicKm;
    const double distanceKm = distancesKm.empty() ? guessKm : median(distancesKm);
    const double nearS = distanceKm >= regionalKm ? 3 : 0.9;
    double lengthS = (distanceKm >= teleseismicKm ? 6 : nearS) * (arrivingWave(phase) == Wave::S ? 3 : 1);
    if (filter && filter->highHz) {
        lengthS = std::max(lengthS, leastCycles / *filter->highHz);
    }
    return {-lengthS / 3, 2 * lengthS / 3};
}

Component usualStackComponent(const Gather& gather, const std::string& phase) {
    const auto anyHas = [&](Component component) {
        return std::ranges::any_of(gather.sensors, [component](const SensorRecord& sensor) {
            return sensor.channel(component) != nullptr;
        });
    };
    std::array order{Component::Vertical, Component::NorthOrRadial, Component::EastOrTransverse};
    if (arrivingWave(phase) == Wave::S) {
        std::ranges::reverse(order);
    }
    for (const Component component : order) {
        if (anyHas(component)) {
            return component;
        }
    }
    return Component::Vertical;
}

PhaseStack stackPhase(const SectionContext& context, const StackRequest& request, Diagnostics& diagnostics,
                      const TaskControl& control) {
    const std::map<SensorId, Start> starts = startsOf(context, request.phase);
    if (starts.empty()) {
        throw Error("there is no pick of " + request.phase + " to start from, and no prediction of it");
    }
    const Stacker stacker(request);
    const Gather chosen = oneSensorOfEachStation(context.gather, starts, request);
    PhaseStack result{request,
                      forEachSensor(
                          chosen, diagnostics, control,
                          [&](const SensorRecord& sensor, Diagnostics& told) {
                              if (!starts.contains(sensor.id)) {
                                  throw Error("it has no pick and no prediction of " + request.phase);
                              }
                              return stacker.read(sensor, starts.at(sensor.id), told);
                          },
                          "not aligned: ")};
    if (result.traces.size() < 2) {
        throw Error("it takes two stations with a record of " + request.phase);
    }
    result.leftOut = chosen.sensors.size() - result.traces.size();
    stacker.align(result.traces, control);
    if (std::ranges::count_if(result.traces, &StackedTrace::isInStack) >= 2) {
        result.stack = stacker.stackOf(result.traces);
    }
    return result;
}

Pick alignedPick(const StackedTrace& trace, const StackRequest& request, const StackOnset& onset) {
    constexpr int timeDecimals = 4;
    Pick pick = trace.startingPick.value_or(Pick{.phase = request.phase});
    const Time time =
        trace.time.plusSeconds(onset.afterS).rounded(timeDecimals + (trace.recordedRateHz > 1000 ? 2 : 0));
    if (pick.channel != trace.trace.id() ||
        !staysOnWiggle(time.secondsSince(pick.time), trace.recordedRateHz, request.recipe.filter)) {
        forgetWiggle(pick);
    }
    pick.channel = trace.trace.id();
    pick.time = time;
    pick.lowerUncertaintyS = pick.upperUncertaintyS =
        parseNumber(fmt::format("{:.2g}", std::hypot(trace.errorS, onset.uncertaintyS.value_or(0))));
    pick.filter = request.recipe.text();
    if (!trace.isInStack()) {
        pick.weight = Pick::worstWeight;
        pick.lowerUncertaintyS = pick.upperUncertaintyS = std::nullopt;
    }
    return pick;
}

} // namespace hodos
