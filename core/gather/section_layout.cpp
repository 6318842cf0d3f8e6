#include "core/gather/section_layout.h"

#include "core/catalog/readings.h"

#include <algorithm>
#include <utility>

namespace hodos {
namespace {

using Kind = Alignment::Kind;

/// Time zero in seconds after the origin, for the alignments that depend on distance alone.
std::optional<double> zeroAfterOriginS(const SectionContext& context, const Alignment& alignment,
                                       const Distance& distance) {
    switch (alignment.kind) {
    case Kind::Absolute:
        return context.gather.span.start.rounded(0).secondsSince(*context.event.originTime());
    case Kind::Reduced:
        return context.predictor.model().rangeKm(distance) / alignment.velocityKmS;
    case Kind::Predicted:
    case Kind::Picked:
        if (const auto arrival = context.predictor.firstArrival(alignment.phase, distance)) {
            return arrival->timeS;
        }
        return std::nullopt;
    default:
        return 0;
    }
}

std::optional<Time> pickedTime(const SectionContext& context, const SensorId& sensor,
                               const std::string& phase) {
    const std::vector<Pick>& picks = context.event.picks;
    const auto fits = [&](const Pick& pick) {
        return pick.phase == phase && context.gather.showsOn(pick, sensor);
    };
    const auto first = std::ranges::find_if(picks, fits);
    if (first == picks.end() || std::none_of(first + 1, picks.end(), fits)) {
        return first == picks.end() ? std::nullopt : std::optional(first->time);
    }
    return picks[standingPicks(context.event)[static_cast<std::size_t>(first - picks.begin())]].time;
}

std::vector<double> curveRangesKm(const SectionContext& context, const VelocityModel& model) {
    constexpr std::size_t steps = 160;
    std::vector<double> rangesKm;
    double farthestKm = 0;
    for (const Distance& distance : context.gather.distances()) {
        rangesKm.push_back(model.rangeKm(distance));
        farthestKm = std::max(farthestKm, rangesKm.back());
    }
    std::ranges::sort(rangesKm);
    const std::vector<double> stationsKm = rangesKm;
    double beforeKm = 0;
    for (const double share : evenlySpaced({0, 1}, steps)) {
        // Closer together near the source, where curves bend most.
        const double rangeKm = (farthestKm * 1.25 + 10) * share * std::sqrt(share);
        const double halfStepKm = (rangeKm - std::exchange(beforeKm, rangeKm)) / 2;
        // A station's own point serves for one that is close to it.
        const auto station = std::ranges::lower_bound(stationsKm, rangeKm - halfStepKm);
        if (station == stationsKm.end() || *station >= rangeKm + halfStepKm) {
            rangesKm.push_back(rangeKm);
        }
    }
    std::ranges::sort(rangesKm);
    rangesKm.erase(std::unique(rangesKm.begin(), rangesKm.end()), rangesKm.end());
    return rangesKm;
}

} // namespace

bool SectionContext::isShortSpread() const {
    return event.isShot() && std::ranges::none_of(gather.sensors, [](const SensorRecord& sensor) {
               return sensor.path && sensor.path->distance.km > longestShortSpreadKm;
           });
}

bool SectionContext::allows(Arrangement arrangement) const {
    return arrangement == Arrangement::Rows || (!gather.sensors.empty() && gather.sensors.front().path);
}

bool SectionContext::allows(Alignment::Kind kind) const {
    if (kind == Kind::Reduced || kind == Kind::Predicted) {
        return event.originTime() && allows(Arrangement::Distance);
    }
    return kind != Kind::Origin || event.originTime();
}

std::optional<Time> SectionContext::predictedTime(const SensorRecord& sensor,
                                                  const std::string& phase) const {
    const auto arrival = event.originTime() && sensor.path
                             ? predictor.firstArrival(phase, sensor.path->distance)
                             : std::nullopt;
    return arrival ? std::optional(event.originTime()->plusSeconds(arrival->timeS)) : std::nullopt;
}

std::optional<Time> SectionContext::bodyWavesEnd(const SensorRecord& sensor) const {
    constexpr double fastestSurfaceWaveKmS = 4.4;
    constexpr double nearestKm = 1000;
    if (!event.originTime() || !sensor.path || sensor.path->distance.km < nearestKm) {
        return std::nullopt;
    }
    return event.originTime()->plusSeconds(sensor.path->distance.km / fastestSurfaceWaveKmS + 60);
}

std::vector<const SensorRecord*> sensorsInOrder(const Gather& gather, Arrangement arrangement) {
    std::vector<const SensorRecord*> order;
    order.reserve(gather.sensors.size());
    for (const SensorRecord& sensor : gather.sensors) {
        order.push_back(&sensor);
    }
    if (arrangement == Arrangement::Azimuth) {
        const auto azimuthDeg = [](const SensorRecord* sensor) {
            return sensor->path ? sensor->path->azimuthDeg : infinity;
        };
        std::stable_sort(order.begin(), order.end(), [&](const SensorRecord* a, const SensorRecord* b) {
            return azimuthDeg(a) < azimuthDeg(b);
        });
    }
    return order;
}

TimeZero timeZero(const SectionContext& context, const Alignment& alignment, const SensorRecord& sensor) {
    if (alignment.kind == Kind::Absolute) {
        return {context.gather.span.start.rounded(0)};
    }
    if (alignment.kind == Kind::RecordStart) {
        return {sensor.span.start};
    }
    if (alignment.kind == Kind::Picked) {
        if (const auto picked = pickedTime(context, sensor.id, alignment.phase)) {
            return {*picked};
        }
        const auto predicted = context.predictedTime(sensor, alignment.phase);
        return {predicted.value_or(sensor.span.start),
                "no " + alignment.phase +
                    (predicted ? " pick: on the prediction" : " pick: from the record's start")};
    }
    const auto originTime = context.event.originTime();
    if (!originTime || (!sensor.path && alignment.kind != Kind::Origin)) {
        return {sensor.span.start, originTime ? "no coordinates" : "no origin time", false};
    }
    const auto afterS =
        zeroAfterOriginS(context, alignment, sensor.path ? sensor.path->distance : Distance());
    return afterS ? TimeZero{originTime->plusSeconds(*afterS)}
                  : TimeZero{*originTime, alignment.phase + " does not reach", false};
}

bool hasContinuousCurves(Arrangement arrangement, const Alignment& alignment) {
    return arrangement == Arrangement::Distance && alignment.kind != Kind::Picked &&
           alignment.kind != Kind::RecordStart;
}

std::vector<SectionBranch> CurvePlotter::curve(const std::string& phase, const Alignment& alignment) {
    const PhasePtr& traced = predictor_.trace(phase).phase;
    std::vector<SectionBranch> branches;
    if (!traced || !context_.event.originTime()) {
        return branches;
    }
    if (rangesKm_.empty()) {
        rangesKm_ = curveRangesKm(context_, predictor_.model());
    }
    for (const std::vector<CurvePoint>& points : traced->curve(rangesKm_)) {
        branches.emplace_back();
        for (const CurvePoint& point : points) {
            const Distance distance = predictor_.model().distanceAt(point.rangeKm);
            const auto zeroS = zeroAfterOriginS(context_, alignment, distance);
            if (zeroS &&
                prominence_.reaches(leastLogProminence_, point.rangeKm, point.timeS, point.logAmplitude)) {
                branches.back().push_back(
                    {point.timeS - *zeroS, context_.axisDistance(distance), point.logAmplitude});
            } else if (!branches.back().empty()) {
                branches.emplace_back();
            }
        }
    }
    std::erase_if(branches, [](const SectionBranch& branch) { return branch.size() < 2; });
    return branches;
}

std::vector<SectionBranch> CurvePlotter::ticks(const std::string& phase, const SensorRecord& sensor,
                                               Time zero, const Interval& positions) {
    std::vector<SectionBranch> lines;
    if (!context_.event.originTime() || !sensor.path) {
        return lines;
    }
    const double rangeKm = predictor_.model().rangeKm(sensor.path->distance);
    for (const Arrival& arrival : predictor_.arrivals(phase, sensor.path->distance)) {
        if (prominence_.reaches(leastLogProminence_, rangeKm, arrival.timeS, arrival.logAmplitude)) {
            const double seconds = context_.event.originTime()->secondsSince(zero) + arrival.timeS;
            lines.push_back({{seconds, positions.low, arrival.logAmplitude},
                             {seconds, positions.high, arrival.logAmplitude}});
        }
    }
    return lines;
}

} // namespace hodos
