#include "core/source/amplitude_measure.h"

#include "core/catalog/event_review.h"
#include "core/formats/models/model_file.h"
#include "core/signal/clipping.h"
#include "core/support/text.h"

#include <fmt/core.h>

#include <map>

namespace hodos {

namespace {

using Waves = MagnitudeType::Waves;

/// From each peak to the next trough, and the reverse, with one zero crossing between them.
std::vector<Swing> swingsAcrossZero(const Trace& trace, const TimeSpan& window) {
    const SampleGrid::Indices within = trace.grid().indicesWithin(window);
    const std::vector<double> values = trace.values();
    std::vector<Swing> swings;
    std::optional<std::pair<double, double>> last;
    std::size_t peak = within.first;
    double crossing = 0;
    for (std::size_t i = within.first + 1; i < within.end; ++i) {
        if ((values[i] > 0) == (values[peak] > 0)) {
            peak = std::abs(values[i]) > std::abs(values[peak]) ? i : peak;
            continue;
        }
        // The first half cycle is cut by the window, and its end is no turning point.
        if (peak > within.first) {
            const auto [offset, value] = parabolicPeak(values[peak - 1], values[peak], values[peak + 1]);
            const double position = static_cast<double>(peak) + offset;
            if (last && std::isfinite(value + last->second)) {
                swings.push_back({trace.grid().start.plusSeconds(crossing / trace.grid().rateHz),
                                  std::abs(value - last->second) / 2,
                                  2 * (position - last->first) / trace.grid().rateHz});
            }
            last = {position, value};
        }
        const double step = values[i] - values[i - 1];
        crossing = static_cast<double>(i) - (std::isfinite(step) ? values[i] / step : 0);
        peak = i;
    }
    return swings;
}

/// Of the instrument where the standard makes it 1.
double fullGain(const MagnitudeType& type) {
    if (type.waves == Waves::Local || type.isOfVelocity()) {
        return type.isOfVelocity() ? 1 : Units::iaspeiMagnification;
    }
    return std::abs(Units{type.trace}.response().sensitivityAt(type.waves == Waves::Body ? 1 : 0.04));
}

Pick pickOfSwing(const MagnitudeType& type, const ChannelId& channel, const Swing& swing) {
    const auto fiveDigits = [](double value) {
        return parseNumber(fmt::format("{:.4e}", value)).value_or(value);
    };
    return {.channel = channel,
            .phase = std::string(type.readingName),
            .time = swing.middle.rounded(3),
            .filter = Units{type.trace}.text(),
            .reading =
                AmplitudeReading{fiveDigits(1e-9 * swing.amplitude / traceGainAt(type, swing.periodS)),
                                 type.isOfVelocity() ? "m/s" : "m", std::round(1000 * swing.periodS) / 1000,
                                 std::string(type.readingName)}};
}

Pick automaticReading(const MagnitudeType& type, const SimulatedTrace& simulated) {
    constexpr double leastSignalToNoise = 1.5;
    std::vector<Swing> swings = swingsAcrossZero(simulated.trace, simulated.window);
    std::erase_if(swings, [&](const Swing& swing) { return !type.periodsS.contains(swing.periodS); });
    if (swings.empty()) {
        throw Error(std::isinf(type.periodsS.high) ? "its window holds no whole swing"
                                                   : fmt::format("no swing has a period from {} to {} s",
                                                                 type.periodsS.low, type.periodsS.high));
    }
    const Swing largest = std::ranges::max(swings, {}, &Swing::amplitude);
    Pick pick = pickOfSwing(type, simulated.trace.id(), largest);
    pick.mode = PickMode::Automatic;
    pick.author = "hodos";
    if (simulated.isClipped) {
        pick.comment = "clipped";
    } else if (largest.amplitude < leastSignalToNoise * simulated.noiseNm) {
        pick.comment =
            fmt::format("noisy: {:.1f} times the swing before P", largest.amplitude / simulated.noiseNm);
    }
    pick.excluded = !pick.comment.empty();
    return pick;
}

/// No radiation pattern leaves one horizontal this quiet for a whole window.
void setDeafComponentsAside(std::vector<Pick>& picks) {
    constexpr double mostTimesSmaller = 20;
    std::map<SensorId, double> largestM;
    for (const Pick& pick : picks) {
        double& largest = largestM[pick.channel.sensor()];
        largest = pick.excluded ? largest : std::max(largest, pick.reading.value().amplitude);
    }
    for (Pick& pick : picks) {
        if (const double times = largestM[pick.channel.sensor()] / pick.reading.value().amplitude;
            !pick.excluded && times > mostTimesSmaller) {
            pick.excluded = true;
            pick.comment = fmt::format("dead: the other horizontal reads {:.0f} times as much", times);
        }
    }
}

/// ML is defined at the surface, which doubles the swing. Readings from below it count only with a
/// correction, or where there are too few others.
void setBoreholesAside(std::vector<Pick>& picks, const Gather& recorded, const LocalScale& scale) {
    constexpr double deepestM = 50;
    constexpr std::ptrdiff_t enoughOthers = 4;
    const auto isBuried = [&](const Pick& pick) {
        const SensorRecord* sensor = recorded.find(pick.channel.sensor());
        return sensor != nullptr && sensor->site && sensor->site->depthM > deepestM &&
               scale.correctionOf(pick.channel) == 0;
    };
    if (std::ranges::count_if(picks, [&](const Pick& pick) { return !pick.excluded && !isBuried(pick); }) <
        enoughOthers) {
        return;
    }
    for (Pick& pick : picks) {
        if (!pick.excluded && isBuried(pick)) {
            pick.excluded = true;
            pick.comment = "in a borehole: it reads low without a station correction";
        }
    }
}

/// Throws `Error` if the sensor cannot give the type.
const Response& responseFor(const MagnitudeType& type, const ChannelFacts& facts, double rateHz) {
    constexpr double longPeriodS = 20;
    constexpr double leastShareOfGain = 0.1;
    if (!facts.response || facts.response->input.quantity != InputUnit::Quantity::Motion) {
        throw Error(facts.responseFrom != nullptr && !facts.responseProblems.empty()
                        ? "no usable response: " + facts.responseProblems.front().text
                        : "no response");
    }
    if (rateHz < type.slowestRateHz) {
        throw Error(fmt::format("{} needs at least {} samples a second", type.name, type.slowestRateHz));
    }
    const Response& response = *facts.response;
    // A pole-zero file states a seismometer's response to displacement.
    const auto velocityGain = [&](double hz) {
        return std::abs(response.sensitivityAt(hz)) * std::pow(hz, response.input.derivative - 1);
    };
    if ((type.isOfVelocity() || type.waves == Waves::Surface) &&
        velocityGain(1 / longPeriodS) < leastShareOfGain * velocityGain(std::min(1.0, rateHz / 5))) {
        throw Error("the sensor is not broadband");
    }
    return response;
}

PreFilter preFilterFor(const MagnitudeType& type, const Response& response, double rateHz) {
    const double nyquistHz = rateHz / 2;
    const double topHz = std::min(
        {0.9 * nyquistHz, deadAboveHz(response, rateHz).value_or(infinity), response.knownBandHz().high});
    // Below this a short-period sensor has only its own noise.
    const double deafHz = type.lowestHz < 0.1
                              ? 0
                              : std::min(defaultPreFilter(response, rateHz, infinity, {}).cornersHz[1], 0.5);
    const double lowHz = std::max(type.lowestHz, deafHz);
    return {{lowHz / 2, lowHz, topHz * 7 / 9, topHz}};
}

} // namespace

double traceGainAt(const MagnitudeType& type, double periodS) {
    return type.waves == Waves::Local || type.isOfVelocity()
               ? 1
               : std::abs(Units{type.trace}.response().sensitivityAt(1 / periodS)) / fullGain(type);
}

std::vector<LaterEvent> laterEvents(std::span<const Event> events, const Event& event) {
    constexpr Interval afterS{-1, 7200};
    std::vector<LaterEvent> later;
    for (const Event& other : events) {
        if (other.originTime() && event.originTime() && other.type != falseEventType &&
            other.id != event.id && afterS.contains(other.originTime()->secondsSince(*event.originTime()))) {
            later.push_back({other.hypocentre().value(),
                             other.magnitude() ? std::optional(other.magnitude()->value) : std::nullopt,
                             other.originTime()->secondsSince(*event.originTime()) < 1});
        }
    }
    return later;
}

AmplitudeMeter::AmplitudeMeter(const Event& event, const Inventory& inventory, std::vector<LaterEvent> later)
    : event_(event), inventory_(inventory), later_(std::move(later)),
      earth_(std::make_shared<const Predictor>(loadModel("iasp91"),
                                               std::max(0.0, event.origin()->depthKm.value_or(0)))) {
    for (const Magnitude& magnitude : event.magnitudes) {
        size_ = std::max(magnitude.value, size_.value_or(-infinity));
    }
}

TimeSpan AmplitudeMeter::windowOf(const MagnitudeType& type, const Hypocentre& origin,
                                  const GeoPoint& station) const {
    const Distance distance = separation(origin.epicentre, station).distance;
    Interval seconds{distance.km / 4.5, distance.km / 2.5};
    if (type.waves == Waves::Local) {
        // A large rupture takes its time. A small event's window is short, to keep other events out of it.
        constexpr double largeMagnitude = 4.5;
        const double km = std::hypot(distance.km, origin.depthKm.value_or(0));
        seconds = {km / 7, km / 3 + (size_ >= largeMagnitude ? 30 : 5)};
    } else if (type.waves == Waves::Body) {
        const auto p = earth_->firstArrival("P", distance);
        const auto pp = earth_->firstArrival("PP", distance);
        const double firstS = p ? p->timeS : 0;
        // A swing counts only once its last half cycle has ended, which for mb takes up to this long.
        constexpr double halfCycleS = 1.5;
        seconds = {firstS - 5, pp && pp->timeS > firstS + 10 ? pp->timeS + halfCycleS : firstS + 60};
    }
    return {origin.time.value().plusSeconds(seconds.low), origin.time.value().plusSeconds(seconds.high)};
}

TimeSpan AmplitudeMeter::windowBeforeLaterEvents(const MagnitudeType& type,
                                                 const SensorRecord& sensor) const {
    const GeoPoint& station = sensor.site.value().position;
    const TimeSpan whole = windowOf(type, *event_.origin(), station);
    TimeSpan window = whole;
    for (const LaterEvent& next : later_) {
        // One that is a magnitude smaller adds a tenth at most. One of unknown size is taken to be an
        // aftershock of any event that is large enough to be read far away.
        const bool isSmall =
            next.magnitude && size_ ? *next.magnitude < *size_ - 1 : type.waves != Waves::Local || size_ >= 6;
        if (!isSmall && !next.isTwin &&
            type.rangeProblem(separation(next.origin.epicentre, station).distance).empty()) {
            const Time start = windowOf(type, next.origin, station).start;
            window.end = start > window.start ? std::min(window.end, start) : window.end;
        }
    }
    const double km = std::hypot(sensor.path->distance.km, event_.origin()->depthKm.value_or(0));
    const Time needed = type.waves == Waves::Local
                            ? event_.originTime().value().plusSeconds(km / 3.3 + 0.5)
                            : whole.start.plusSeconds(
                                  std::min(whole.seconds() / 2, type.waves == Waves::Body ? 20 : infinity));
    if (window.end < needed) {
        throw Error("the next event's waves arrive too soon");
    }
    return window;
}

SimulatedTrace AmplitudeMeter::simulate(const MagnitudeType& type, const SensorRecord& sensor,
                                        const Recording& recording) const {
    if (const std::string problem =
            sensor.path ? type.rangeProblem(sensor.path->distance) : "its station has no coordinates";
        !problem.empty()) {
        throw Error(problem);
    }
    const TimeSpan wanted = windowBeforeLaterEvents(type, sensor);
    const auto coveredS = [&](const SegmentPtr& segment) {
        return segment->grid.span().intersection(wanted).seconds();
    };
    const Segment& segment = *std::ranges::max(recording.segments, {}, coveredS);
    const ChannelFacts facts = factsOf(inventory_, segment);
    const Response& response = responseFor(type, facts, segment.grid.rateHz);
    const TimeSpan window = wanted.intersection(segment.grid.span());
    // The largest swing of a P train comes early, and that of the others in the middle.
    if (window.seconds() < std::min(0.6 * wanted.seconds(), type.waves == Waves::Body ? 40 : infinity) ||
        window.start.secondsSince(wanted.start) >
            0.2 * std::min(wanted.seconds(), type.waves == Waves::Body ? 25 : infinity)) {
        throw Error("the record covers too little of the window");
    }
    const Time first = windowOf(type.waves == Waves::Local ? type : magnitudeTypeNamed("mb"),
                                *event_.origin(), sensor.site.value().position)
                           .start;
    const TimeSpan quiet{first.plusSeconds(-0.4 / type.lowestHz * (type.waves == Waves::Local ? 1 : 3) - 0.5),
                         first.plusSeconds(-0.5)};
    const double marginS = 3 / type.lowestHz + 0.05 * window.end.secondsSince(quiet.start);
    Diagnostics toldByTheViews;
    const Trace counts =
        decodeSegment(sliceSegment(segment, segment.grid.indicesWithin({quiet.start.plusSeconds(-marginS),
                                                                        window.end.plusSeconds(marginS)})),
                      toldByTheViews);
    const Trace inWindow = counts.part(counts.grid().indicesWithin(window));
    if (!(inWindow.extremes({0, inWindow.grid().count}).size() > 0)) {
        throw Error("the channel is dead");
    }
    std::vector<double> values = counts.values();
    exchangeResponse(values, segment.grid.rateHz, response, Units{type.trace}.response(),
                     preFilterFor(type, response, segment.grid.rateHz));
    std::ranges::for_each(values, [factor = 1e9 / fullGain(type)](double& value) { value *= factor; });
    SimulatedTrace simulated{{recording.id, counts.grid().start, segment.grid.rateHz, values},
                             window,
                             0,
                             !clippedRuns(inWindow).empty()};
    if (const auto before = counts.grid().indicesWithin(quiet); before.first < before.end) {
        simulated.noiseNm = std::max(0.0, simulated.trace.extremes(before).size() / 2);
    }
    return simulated;
}

AmplitudeMeter::Measured AmplitudeMeter::measureType(const Gather& recorded, const MagnitudeType& type,
                                                     const LocalScale& scale,
                                                     const TaskControl& control) const {
    const auto channelsOf = [&](bool areVertical) {
        std::vector<std::pair<const SensorRecord*, const Recording*>> channels;
        for (const SensorRecord& sensor : recorded.sensors) {
            for (const Recording& recording : sensor.channels) {
                if (recording.quantity == InputUnit::Quantity::Motion &&
                    recording.component != Component::Other &&
                    (recording.component == Component::Vertical) == areVertical) {
                    channels.emplace_back(&sensor, &recording);
                }
            }
        }
        return channels;
    };
    Measured measured{
        {}, {}, type.waves == Waves::Local && !scale.readsVerticals && channelsOf(false).empty()};
    const auto channels =
        channelsOf(type.waves != Waves::Local || scale.readsVerticals || measured.tookVerticals);
    std::vector<std::variant<std::string, Pick>> results(channels.size());
    parallelFor(channels.size(), control, [&](std::size_t i) {
        const auto& path = channels[i].first->path;
        if (std::string problem =
                path ? type.rangeProblem(path->distance, event_.origin()->depthKm.value_or(0), scale) : "";
            !problem.empty()) {
            results[i] = std::move(problem);
            return;
        }
        try {
            results[i] = automaticReading(type, simulate(type, *channels[i].first, *channels[i].second));
        } catch (const Error& error) {
            results[i] = error.what();
        }
    });
    for (std::size_t i = 0; i < channels.size(); ++i) {
        if (Pick* pick = std::get_if<Pick>(&results[i])) {
            measured.picks.push_back(std::move(*pick));
        } else {
            measured.omissions.push_back({.type = &type,
                                          .channel = channels[i].second->id,
                                          .path = channels[i].first->path,
                                          .remark = std::get<std::string>(results[i])});
        }
    }
    if (type.waves == Waves::Local) {
        setDeafComponentsAside(measured.picks);
        setBoreholesAside(measured.picks, recorded, scale);
    }
    return measured;
}

AmplitudeMeter::Measured AmplitudeMeter::measure(const Gather& recorded,
                                                 std::span<const MagnitudeType* const> types,
                                                 const LocalScale& scale, const TaskControl& control) {
    const auto holdsSomewhere = [&](const MagnitudeType* type, double depthKm) {
        return std::ranges::any_of(recorded.sensors, [&](const SensorRecord& sensor) {
            return sensor.path && type->rangeProblem(sensor.path->distance, depthKm, scale).empty();
        });
    };
    const double depthKm = event_.origin()->depthKm.value_or(0);
    // Where the depth rules out every type, those that fit the distances are listed with that reason.
    const bool anyHolds =
        std::ranges::any_of(types, [&](const MagnitudeType* type) { return holdsSomewhere(type, depthKm); });
    Measured all;
    for (const MagnitudeType* type : types) {
        if (!holdsSomewhere(type, anyHolds ? depthKm : 0) && types.size() == magnitudeTypes().size()) {
            continue;
        }
        Measured own = measureType(recorded, *type, scale, control);
        if (type->waves == Waves::Local) {
            // The windows follow the size, which may only now be known.
            const Event trial{.origins = {*event_.origin()}, .picks = own.picks};
            const std::vector<NetworkMagnitude> first =
                networkMagnitudes(magnitudeReadings(trial, inventory_, scale));
            if (!first.empty() && !(size_ >= first.front().median - 0.3)) {
                size_ = first.front().median;
                own = measureType(recorded, *type, scale, control);
            }
        }
        std::ranges::move(own.picks, std::back_inserter(all.picks));
        std::ranges::move(own.omissions, std::back_inserter(all.omissions));
        all.tookVerticals = all.tookVerticals || own.tookVerticals;
    }
    return all;
}

std::optional<Pick> readingNear(const MagnitudeType& type, const SimulatedTrace& simulated, Time time) {
    const std::vector<Swing> swings = swingsAcrossZero(simulated.trace, {});
    const auto nearest = std::ranges::min_element(
        swings, {}, [time](const Swing& swing) { return std::abs(swing.middle.secondsSince(time)); });
    if (nearest == swings.end()) {
        return std::nullopt;
    }
    Pick pick = pickOfSwing(type, simulated.trace.id(), *nearest);
    pick.excluded = simulated.isClipped;
    pick.comment = simulated.isClipped ? "clipped" : "";
    return pick;
}

Event withMeasured(Event event, std::vector<Pick> picks, const Inventory& inventory,
                   const LocalScale& scale) {
    const auto isSameReading = [](const Pick& a, const Pick& b) {
        return a.channel == b.channel && a.phase == b.phase;
    };
    // One that Hodos left out says why, so any other was the analyst's choice.
    const auto isDropped = [](const Pick& pick) { return pick.excluded && pick.comment.empty(); };
    for (const Pick& old : event.picks) {
        const auto again =
            std::ranges::find_if(picks, [&](const Pick& each) { return isSameReading(each, old); });
        if (again == picks.end() || !old.reading) {
            continue;
        }
        if (isAutomaticReading(old) && !isDropped(old)) {
            again->id = old.id;
        } else if (isAutomaticReading(old)) {
            again->id = old.id;
            again->excluded = true;
            again->comment.clear();
        } else if (!old.filter.empty()) {
            // The analyst has moved this channel's reading.
            picks.erase(again);
        }
    }
    // A drop outlasts a measurement of other types or components.
    std::erase_if(event.picks, [&](const Pick& old) {
        return isAutomaticReading(old) &&
               (!isDropped(old) ||
                std::ranges::any_of(picks, [&](const Pick& each) { return isSameReading(each, old); }));
    });
    std::ranges::move(picks, std::back_inserter(event.picks));
    setOwnMagnitudes(event, inventory, scale);
    return event;
}

} // namespace hodos
