#include "core/detect/detection.h"

#include "core/gather/defaults.h"
#include "core/support/text.h"

#include <utility>

namespace hodos {
namespace {

std::vector<TimeSpan> recordedStretches(const Gather& gather, const TimeSpan& span, double longestS) {
    // An origin may come this long before the first sample that shows it.
    constexpr double leadS = 60;
    std::vector<TimeSpan> recorded;
    for (const SegmentPtr& segment : gather.segments()) {
        recorded.push_back({segment->grid.start.plusSeconds(-leadS), segment->grid.span().end});
    }
    std::ranges::sort(recorded, {}, &TimeSpan::start);
    std::vector<TimeSpan> runs;
    for (const TimeSpan& each : recorded) {
        if (runs.empty() || each.start > runs.back().end) {
            runs.push_back(each);
        }
        runs.back().include(each);
    }
    std::vector<TimeSpan> stretches;
    for (const TimeSpan& whole : runs) {
        const TimeSpan run = whole.intersection(span);
        const double count = run.empty() ? 0 : std::ceil(run.seconds() / longestS);
        for (int i = 0; i < count; ++i) {
            stretches.push_back({run.start.plusSeconds(run.seconds() * i / count),
                                 run.start.plusSeconds(run.seconds() * (i + 1) / count)});
        }
    }
    return stretches;
}

} // namespace

Gather continuousGather(const Archive& archive, const ChannelSelection& selection, Diagnostics& diagnostics) {
    return gatherFor(archive, {}, selection, diagnostics);
}

std::string detectionModelName(const Gather& gather) {
    std::vector<Distance> distances;
    const auto first = std::ranges::find_if(
        gather.sensors, [](const SensorRecord& sensor) { return sensor.site.has_value(); });
    for (const SensorRecord& sensor : gather.sensors) {
        if (sensor.site) {
            distances.push_back(separation(first->site->position, sensor.site->position).distance);
        }
    }
    return defaultModelName(distances);
}

double detectionScale(const DetectNetwork& network, const DetectSettings& settings) {
    constexpr double usualLowHz = 2;
    constexpr double sparseKm = 70;
    // Below this, less than an octave of the lowest band is recorded.
    constexpr double leastRateOverLowHz = 5;
    const auto usable = std::ranges::count_if(network.stations(), [&](const DetectStation& station) {
        return std::ranges::any_of(station.sensors, [&](const SensorRecord* sensor) {
            return sensor->highestRateHz() >= leastRateOverLowHz * settings.lowHz.value_or(0);
        });
    });
    if (std::cmp_less(usable, settings.neededStations())) {
        throw Error(counted(settings.neededStations(), "station") + " must see an event, and only " +
                    std::to_string(usable) +
                    (settings.lowHz ? " have enough samples a second for " + exact(*settings.lowHz) + " Hz"
                                    : " can be searched"));
    }
    return usualLowHz / settings.lowHz.value_or(network.spacingKm() > sparseKm ? usualLowHz / 2 : usualLowHz);
}

void searchStretches(const DetectRequest& request, double longestS,
                     const std::function<std::vector<Event>(const TimeSpan&)>& search,
                     const EventsFound& found, const TaskControl& control) {
    const std::vector<TimeSpan> stretches = recordedStretches(request.gather, request.span, longestS);
    for (std::size_t i = 0; i < stretches.size() && !control.stop.stop_requested(); ++i) {
        std::vector<Event> events = search(stretches[i]);
        if (!control.stop.stop_requested()) {
            found(std::move(events));
            request.reached(stretches[i].end);
        }
        if (control.progress) {
            control.progress(i + 1, stretches.size());
        }
    }
}

KnownEvents::KnownEvents(const DetectNetwork& network, std::span<const Event> events) : network_(network) {
    for (std::size_t i = 0; i < network.stations().size(); ++i) {
        for (const SensorRecord* sensor : network.stations()[i].sensors) {
            stationsByCode_.emplace(sensor->id.station, i);
        }
    }
    std::ranges::for_each(events, [this](const Event& event) { add(event); });
}

void KnownEvents::add(const Event& event) {
    Known known{event.originTime(), event.origin() ? network_.localOf(*event.origin()) : LocalPoint(), {}};
    for (const Pick& pick : event.picks) {
        known.picks.emplace(pick.channel.station, pick.time);
    }
    // The picks of no event may lie days apart, so it is listed at each of them.
    std::set<Time> times;
    if (known.time) {
        times.insert(*known.time);
    }
    for (const Pick& pick : event.picks) {
        if (times.empty() || std::abs(pick.time.secondsSince(*times.rbegin())) > 60) {
            times.insert(pick.time);
        }
    }
    std::ranges::for_each(times, [&](Time time) { byTime_.emplace(time, known); });
}

bool KnownEvents::explains(const Known& known, const Pick& pick) const {
    constexpr double samePickS = 0.4;
    const auto [first, end] = known.picks.equal_range(pick.channel.station);
    if (std::any_of(first, end, [&](const auto& own) {
            return std::abs(own.second.secondsSince(pick.time)) < samePickS;
        })) {
        return true;
    }
    const auto station = stationsByCode_.find(pick.channel.station);
    if (!known.time || station == stationsByCode_.end() || std::distance(first, end) > 1) {
        return false;
    }
    // Its origin may be another agency's, in another model.
    const double travelS = network_.predict(known.source, station->second, arrivingWave(pick.phase)).timeS;
    return std::abs(pick.time.secondsSince(*known.time) - travelS) < 0.8 + 0.06 * travelS;
}

bool KnownEvents::holds(const Event& detection) const {
    constexpr double longestTravelS = 300;
    const Time time = detection.originTime().value();
    return std::any_of(byTime_.lower_bound(time.plusSeconds(-longestTravelS)),
                       byTime_.upper_bound(time.plusSeconds(longestTravelS)), [&](const auto& entry) {
                           const Known& known = entry.second;
                           if (known.time && std::abs(known.time->secondsSince(time)) < 1 &&
                               known.source.levelKmTo(network_.localOf(*detection.origin())) < 3) {
                               return true;
                           }
                           const auto explained = std::ranges::count_if(
                               detection.picks, [&](const Pick& pick) { return explains(known, pick); });
                           // An analyst may have picked only a few of the stations so far.
                           const std::ptrdiff_t possible =
                               known.time ? std::ssize(detection.picks)
                                          : std::min(std::ssize(detection.picks), std::ssize(known.picks));
                           return explained > 0 && 2 * explained >= possible;
                       });
}

} // namespace hodos
