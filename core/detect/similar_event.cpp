#include "core/detect/similar_event.h"

#include "core/archive/slice.h"
#include "core/catalog/event_review.h"
#include "core/detect/differential_times.h"
#include "core/gather/ground_gather.h"
#include "core/map/projection.h"

namespace hodos {

namespace {

/// The first pick there, if it is P; else the predicted P.
std::optional<Time> firstOnsetAt(const Event& event, const SensorRecord& sensor, const Predictor& predictor) {
    std::optional<Time> first;
    for (const Pick& pick : event.picks) {
        if (pick.isAtStationOf(sensor.id) && pick.isUsable() && arrivingWave(pick.phase) == Wave::P) {
            first = std::min(pick.time, first.value_or(pick.time));
        }
    }
    const auto path = sensor.site && event.originTime() ? event.origin()->pathTo(*sensor.site) : std::nullopt;
    const auto predicted = path && !first ? predictor.firstArrival("P", path->distance) : std::nullopt;
    return predicted ? event.originTime().value().plusSeconds(predicted->timeS) : first;
}

std::vector<SegmentPtr> segmentsOfChannel(const Archive& archive, const ChannelId& channel) {
    std::vector<SegmentPtr> own;
    std::ranges::copy_if(archive.segments, std::back_inserter(own),
                         [&](const SegmentPtr& segment) { return segment->id == channel; });
    return own;
}

} // namespace

std::vector<std::size_t> eventsPickedAt(std::span<const Event> events, std::size_t current,
                                        const SensorId& sensor) {
    constexpr std::size_t most = 40;
    const Origin* own = events[current].origin();
    std::vector<std::pair<double, std::size_t>> byDistance;
    for (std::size_t i = 0; i < events.size(); ++i) {
        if (i != current && events[i].type != falseEventType &&
            std::ranges::any_of(events[i].picks,
                                [&](const Pick& pick) { return pick.isAtStationOf(sensor); })) {
            const Origin* other = events[i].origin();
            byDistance.emplace_back(
                own && other ? EarthPoint::of(own->epicentre).chordKmTo(EarthPoint::of(other->epicentre))
                             : infinity,
                i);
        }
    }
    std::ranges::sort(byDistance);
    std::vector<std::size_t> nearest;
    std::ranges::transform(std::span(byDistance).first(std::min(most, byDistance.size())),
                           std::back_inserter(nearest), [](const auto& each) { return each.second; });
    return nearest;
}

SimilarEvent mostSimilarEvent(const SectionContext& context, const SensorId& sensor, const Archive& archive,
                              std::span<const Event> others, const Recipe& recipe,
                              const TaskControl& control) {
    const SensorRecord* record = context.gather.find(sensor);
    const auto onset = record ? firstOnsetAt(context.event, *record, context.predictor) : std::nullopt;
    if (!onset || others.empty()) {
        throw Error(onset ? "no other event has a pick at this station"
                          : "pick P here, or give an origin, to line another event up on");
    }
    // Durations follow the band, as those of the waves do.
    const Filter band = recipe.filter.value_or(CorrelationRequest().band);
    const double scale = std::max(1.0, 8 / band.highHz.value_or(8));
    const auto about = [scale](Time time, double beforeS, double afterS) {
        return TimeSpan{time.plusSeconds(-beforeS * scale), time.plusSeconds(afterS * scale)};
    };
    Diagnostics toldWhenShown;
    const std::vector<SegmentPtr> segments = segmentsOfChannel(archive, record->channels.front().id);
    const auto pattern = filteredWithin(segments, about(*onset, 0.3, 4), band, toldWhenShown);
    SimilarEvent best;
    for (std::size_t i = 0; i < others.size() && pattern && !control.stop.stop_requested(); ++i) {
        const auto its = firstOnsetAt(others[i], *record, context.predictor);
        const auto trace = its && std::abs(its->secondsSince(*onset)) > 2 * scale
                               ? filteredWithin(segments, about(*its, 1.3, 5), band, toldWhenShown)
                               : std::nullopt;
        if (const auto lag = trace ? likeliestLag(*pattern, *trace) : std::nullopt;
            lag && lag->correlation > best.correlation) {
            best = {i, lag->correlation, -lag->afterS};
        }
    }
    if (best.correlation <= 0) {
        throw Error("no other event has records on this channel to compare");
    }
    const Event& other = others[best.index];
    const Gather recorded = gatherFor(archive, other, {{sensor.text() + '*'}, {}}, toldWhenShown);
    const Gather shown = GroundDeriver(GroundDeriver::Signs::Upright)
                             .derive({recorded, other, context.predictor}, archive.inventory, recipe.motion,
                                     recipe.filter ? recipe.filter->lowHz : std::nullopt, toldWhenShown);
    const SensorRecord* same = shown.find(sensor);
    for (const Recording& recording : same ? std::span(same->channels) : std::span<const Recording>()) {
        for (const SegmentPtr& segment : recording.segments) {
            if (const auto indices =
                    segment->grid.indicesWithin(about(onset->plusSeconds(-best.shiftS), 10, 60));
                indices.first < indices.end) {
                best.traces.push_back(Slice{segment, indices}.samples({recipe.filter}, toldWhenShown));
            }
        }
    }
    return best;
}

} // namespace hodos
