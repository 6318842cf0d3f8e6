#include "core/detect/differential_times.h"

#include "core/archive/slice.h"
#include "core/catalog/event_review.h"
#include "core/catalog/readings.h"
#include "core/gather/gather.h"
#include "core/map/projection.h"
#include "core/signal/correlation.h"
#include "core/support/text.h"

#include <atomic>

namespace hodos {

namespace {

using EventPairs = std::vector<std::pair<std::size_t, std::size_t>>;

/// All the pairs' times of one wave on one channel. Only this channel's windows are in memory.
class ChannelTimes {
public:
    ChannelTimes(const Recording& recording, Wave wave, const CorrelationRequest& request)
        : recording_(recording), wave_(wave), request_(request),
          windowS_(wave == Wave::P ? request.pWindowS : request.sWindowS) {}

    void add(std::size_t event, const Pick& pick, Time origin, Diagnostics& diagnostics) {
        const double stepS = 1 / recording_.segments.front()->grid.rateHz;
        if (auto trace =
                filteredWithin(recording_.segments, spanAbout(pick.time, request_.mostLagS + 3 * stepS),
                               request_.band, diagnostics)) {
            cuts_.emplace(event, Cut{std::move(*trace), pick.time, origin,
                                     pick.channel.channel == recording_.id.channel});
        }
    }

    [[nodiscard]] bool empty() const { return cuts_.empty(); }

    [[nodiscard]] std::vector<DifferentialTime> measure(const EventPairs& pairs, bool isUsualChannel) const {
        std::vector<DifferentialTime> times;
        for (const auto& [first, second] : pairs) {
            const auto a = cuts_.find(first);
            const auto b = cuts_.find(second);
            if (a == cuts_.end() || b == cuts_.end() ||
                !(isUsualChannel || a->second.isPickedHere || b->second.isPickedHere)) {
                continue;
            }
            const auto lag =
                likeliestLag(nearestPart(a->second, 0), nearestPart(b->second, request_.mostLagS));
            if (lag && lag->correlation >= request_.leastCorrelation) {
                times.push_back({first, second, recording_.id, wave_,
                                 b->second.origin.secondsSince(a->second.origin) - lag->afterS,
                                 lag->correlation});
            }
        }
        return times;
    }

private:
    struct Cut {
        Trace trace;
        Time pick;
        Time origin;
        bool isPickedHere = false;
    };

    [[nodiscard]] TimeSpan spanAbout(Time pick, double marginS) const {
        return {pick.plusSeconds(windowS_.low - marginS), pick.plusSeconds(windowS_.high + marginS)};
    }

    [[nodiscard]] Trace nearestPart(const Cut& cut, double marginS) const {
        const SampleGrid& grid = cut.trace.grid();
        const double halfStepS = 0.499 / grid.rateHz;
        // One more sample on either side lets a peak at the greatest lag be seen as one.
        return cut.trace.part(grid.indicesWithin(
            spanAbout(cut.pick, halfStepS + (marginS > 0 ? marginS + 1 / grid.rateHz : 0))));
    }

    const Recording& recording_;
    Wave wave_;
    const CorrelationRequest& request_;
    Interval windowS_;
    std::map<std::size_t, Cut> cuts_;
};

/// The picks that count, of the events that are in a pair, by station code.
std::multimap<std::string, std::pair<std::size_t, const Pick*>> pairedPicks(std::span<const Event> events,
                                                                            const EventPairs& pairs) {
    std::set<std::size_t> paired;
    for (const auto& [first, second] : pairs) {
        paired.insert({first, second});
    }
    std::multimap<std::string, std::pair<std::size_t, const Pick*>> picks;
    for (const std::size_t index : paired) {
        const std::vector<bool> counted = countedPicks(events[index]);
        for (std::size_t i = 0; i < counted.size(); ++i) {
            if (const Pick& pick = events[index].picks[i];
                counted[i] && isFirstArrivalName(pick.phase) && pick.weight != Pick::lagOnlyWeight) {
                picks.emplace(pick.channel.station, std::pair(index, &pick));
            }
        }
    }
    return picks;
}

} // namespace

std::optional<Trace> filteredWithin(std::span<const SegmentPtr> segments, const TimeSpan& span,
                                    const std::optional<Filter>& band, Diagnostics& diagnostics) {
    const auto holder = std::ranges::find_if(
        segments, [&](const SegmentPtr& segment) { return segment->grid.span().intersection(span) == span; });
    if (holder == segments.end() ||
        (band && filterFit(*band, (*holder)->grid.rateHz) == FilterFit::NothingPasses)) {
        return std::nullopt;
    }
    return Slice{*holder, (*holder)->grid.indicesWithin(span)}.samples({band}, diagnostics);
}

std::optional<Likeliest> likeliestLag(const Trace& pattern, const Trace& other) {
    constexpr std::size_t fewestSamples = 4;
    const double rateHz = pattern.grid().rateHz;
    if (std::abs(other.grid().rateHz / rateHz - 1) > 1e-4 || pattern.grid().count < fewestSamples ||
        other.grid().count < pattern.grid().count + 2) {
        return std::nullopt;
    }
    const std::vector<double> values = slidingCorrelation(pattern.values(), other.values());
    const auto peak = std::ranges::max_element(values);
    if (peak == values.begin() || peak + 1 == values.end() || !(*peak > 0)) {
        return std::nullopt;
    }
    const double offset = parabolicPeak(peak[-1], *peak, peak[1]).first;
    return Likeliest{other.grid().start.secondsSince(pattern.grid().start) +
                         (static_cast<double>(peak - values.begin()) + offset) / rateHz,
                     *peak};
}

EventPairs neighbourPairs(std::span<const Event> events, double mostApartKm, std::size_t mostNeighbours) {
    std::vector<std::pair<std::size_t, EarthPoint>> placed;
    for (std::size_t i = 0; i < events.size(); ++i) {
        if (events[i].originTime() && !events[i].picks.empty() && events[i].type != falseEventType) {
            placed.emplace_back(i, EarthPoint::of(events[i].origin()->epicentre));
        }
    }
    std::ranges::stable_sort(placed, {}, [&](const auto& each) { return events[each.first].originTime(); });
    std::set<std::pair<std::size_t, std::size_t>> ranks;
    for (std::size_t i = 0; i < placed.size(); ++i) {
        std::vector<std::pair<double, std::size_t>> near;
        const auto depthKm = events[placed[i].first].origin()->depthKm;
        for (std::size_t j = 0; j < placed.size(); ++j) {
            const double levelKm = placed[i].second.chordKmTo(placed[j].second);
            const auto otherKm =
                levelKm <= mostApartKm ? events[placed[j].first].origin()->depthKm : std::nullopt;
            if (const double km = std::hypot(levelKm, depthKm && otherKm ? *depthKm - *otherKm : 0);
                j != i && km <= mostApartKm) {
                near.emplace_back(km, j);
            }
        }
        std::ranges::sort(near);
        for (const auto& [km, j] : std::span(near).first(std::min(near.size(), mostNeighbours))) {
            ranks.insert(std::minmax(i, j));
        }
    }
    EventPairs pairs;
    std::ranges::transform(ranks, std::back_inserter(pairs), [&](const auto& pair) {
        return std::pair(placed[pair.first].first, placed[pair.second].first);
    });
    return pairs;
}

std::vector<DifferentialTime> differentialTimes(const Archive& archive, std::span<const Event> events,
                                                const CorrelationRequest& request, Diagnostics& diagnostics,
                                                const TaskControl& control) {
    const EventPairs pairs = neighbourPairs(events, request.mostApartKm, request.mostNeighbours);
    if (pairs.empty()) {
        throw Error("no two events with origins and picks lie within " + exact(request.mostApartKm) +
                    " km of each other");
    }
    const auto picks = pairedPicks(events, pairs);
    Diagnostics ofCoordinates;
    const Gather gather = gatherFor(archive, {}, request.selection, ofCoordinates);
    std::vector<std::pair<std::vector<DifferentialTime>, Diagnostics>> bySensor(gather.sensors.size());
    std::atomic<bool> anyCut = false;
    parallelFor(bySensor.size(), control, [&](std::size_t i) {
        const SensorRecord& sensor = gather.sensors[i];
        for (std::size_t j = 0; j < 2 * sensor.channels.size(); ++j) {
            const Recording& recording = sensor.channels[j / 2];
            const Wave wave = j % 2 == 0 ? Wave::P : Wave::S;
            ChannelTimes times(recording, wave, request);
            for (auto [at, end] = picks.equal_range(sensor.id.station); at != end; ++at) {
                if (const auto [event, pick] = at->second;
                    arrivingWave(pick->phase) == wave && gather.showsOn(*pick, sensor.id)) {
                    times.add(event, *pick, events[event].originTime().value(), bySensor[i].second);
                }
            }
            if (!times.empty()) {
                anyCut = true;
            }
            std::ranges::move(
                times.measure(pairs, (wave == Wave::P) == (recording.component == Component::Vertical)),
                std::back_inserter(bySensor[i].first));
        }
    });
    if (!anyCut && !control.stop.stop_requested()) {
        throw Error("no pick of these events lies in records that hold " + filterText(request.band));
    }
    std::vector<DifferentialTime> all;
    for (auto& [times, told] : bySensor) {
        std::ranges::move(times, std::back_inserter(all));
        std::ranges::move(told, std::back_inserter(diagnostics));
    }
    std::ranges::stable_sort(all, {}, [&](const DifferentialTime& time) {
        return std::tuple(events[time.first].originTime(), time.first, events[time.second].originTime(),
                          time.second);
    });
    return all;
}

} // namespace hodos
