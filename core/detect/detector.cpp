#include "core/detect/detector.h"

#include "core/catalog/event_review.h"
#include "core/catalog/identity.h"
#include "core/detect/associator.h"
#include "core/locate/locator.h"
#include "core/model/time_text.h"
#include "core/picking/sensor_samples.h"
#include "core/support/text.h"

namespace hodos {

namespace {

class Detector {
public:
    Detector(const DetectRequest& request, Diagnostics& diagnostics)
        : request_(request), network_(request.gather, request.model, request.settings.deepestKm, diagnostics),
          scale_(detectionScale(network_, request.settings)), associator_(network_, request.settings, scale_),
          locator_(request.model, {}), known_(network_, request.known) {}

    [[nodiscard]] std::vector<Event> search(const TimeSpan& stretch, Diagnostics& diagnostics,
                                            const TaskControl& control) {
        // Events on either side must take their own triggers, or those would make false ones within.
        const double marginS = std::min(associator_.longestTravelS(), 120.0) + 5 * scale_;
        const TimeSpan read{stretch.start.plusSeconds(-marginS / 2), stretch.end.plusSeconds(marginS)};
        std::vector<StationTriggers> triggers = findTriggers(network_, read, scale_, diagnostics, control);
        Associations found = associator_.associate(triggers, control);
        tellOfFronts(found.fronts, read.start, diagnostics);
        std::vector<Association>& associations = found.events;
        // An origin at the very edge may fall on the other side when the next stretch is searched.
        constexpr double edgeS = 2;
        std::erase_if(associations, [&](const Association& each) {
            return !Interval{0, stretch.seconds()}.padded(edgeS).contains(
                read.start.plusSeconds(each.timeS).secondsSince(stretch.start));
        });
        std::vector<std::optional<Event>> located(associations.size());
        parallelFor(located.size(), {control.stop},
                    [&](std::size_t i) { located[i] = eventOf(associations[i], read.start); });
        std::vector<Event> events = withoutTwins(std::move(located));
        std::erase_if(events, [&](const Event& event) {
            return !request_.span.contains(event.originTime().value()) || known_.holds(event);
        });
        std::ranges::sort(events, {}, &Event::originTime);
        for (const Event& event : events) {
            if (stretch.end.secondsSince(event.originTime().value()) < marginS) {
                known_.add(event);
            }
            if (network_.localOf(*event.origin()).levelKmTo({}) > 2 * network_.reachKm()) {
                diagnostics.push_back({Severity::Warning, "event " + event.id, "",
                                       "it lies far outside the network, so its origin is rough, and the "
                                       "finds of the next half hour may be only its waves"});
            }
        }
        return events;
    }

private:
    void tellOfFronts(std::span<const DistantFront> fronts, Time zero, Diagnostics& diagnostics) {
        constexpr double sameEarthquakeS = 300;
        for (const DistantFront& front : fronts) {
            const Time time = zero.plusSeconds(front.timeS);
            if (!lastFront_ || time.secondsSince(*lastFront_) > sameEarthquakeS) {
                diagnostics.push_back(
                    {Severity::Warning, "", "",
                     "a distant earthquake's waves cross the network at about " + dateTimeText(time, 0) +
                         "; it is not listed, and finds in the next minutes may be only its waves"});
            }
            lastFront_ = time;
        }
    }

    /// A large event has more triggers than one source takes, and the rest make a weaker one beside it.
    [[nodiscard]] std::vector<Event> withoutTwins(std::vector<std::optional<Event>> located) const {
        constexpr double sameS = 1.5;
        constexpr double sameKm = 15;
        std::erase_if(located, [](const std::optional<Event>& event) { return !event; });
        std::ranges::stable_sort(located, std::greater(), [](const std::optional<Event>& event) {
            return Detection::of(event.value()).value().score;
        });
        std::vector<Event> events;
        for (std::optional<Event>& each : located) {
            const Origin& own = *each.value().origin();
            if (std::ranges::none_of(events, [&](const Event& surer) {
                    return std::abs(surer.originTime().value().secondsSince(own.time.value())) <
                               sameS * scale_ &&
                           separation(surer.origin()->epicentre, own.epicentre).distance.km < sameKm * scale_;
                })) {
                events.push_back(std::move(each.value()));
            }
        }
        return events;
    }

    /// Nothing for a spike.
    [[nodiscard]] std::optional<Pick> pickOf(const Association::Member& member, Time zero,
                                             Time notBefore) const {
        const Time rough = zero.plusSeconds(member.timeS);
        const TimeSpan span{rough.plusSeconds(-7 * scale_), rough.plusSeconds(3 * scale_)};
        const SensorRecord* sensor = network_.stations()[member.station].sensorFor(span);
        Diagnostics toldWithTheTriggers;
        const auto samples =
            sensor ? std::optional(SensorSamples(*sensor, span, toldWithTheTriggers)) : std::nullopt;
        if (!samples || samples->empty() ||
            samples->hasSpikeWithin({rough.plusSeconds(-0.2 * scale_), rough.plusSeconds(0.5 * scale_)})) {
            return std::nullopt;
        }
        const bool isShear = member.wave == Wave::S;
        const double roughS = samples->secondsAt(rough);
        const double reachS = 0.35 * scale_;
        std::optional<FoundOnset> onset =
            refineOnset(samples->bands(scale_), roughS, isShear,
                        std::max(roughS - 2 * reachS, samples->secondsAt(notBefore)));
        if (!onset || std::abs(onset->timeS - roughS) > reachS) {
            onset = FoundOnset{roughS,
                               reachS,
                               reachS / 2,
                               0,
                               isShear && samples->hasHorizontals() ? samples->channelCount() - 1 : 0,
                               0,
                               {2 / scale_, {}}};
        }
        return samples->proposal(isShear ? "S" : "P", *onset, request_.inventory);
    }

    [[nodiscard]] std::optional<Event> eventOf(const Association& association, Time zero) const {
        Event event;
        double score = association.score;
        std::set<std::size_t> stations;
        for (const Association::Member& member : association.members) {
            // Beyond the stations that see the event, only a plain trigger is taken for its wave.
            constexpr double plainGain = 1;
            if (member.gain < (member.counts ? 0 : plainGain)) {
                continue;
            }
            const Time notBefore =
                stations.contains(member.station) ? event.picks.back().time.plusSeconds(0.1 * scale_) : zero;
            if (auto pick = pickOf(member, zero, notBefore)) {
                event.picks.push_back(std::move(*pick));
                stations.insert(member.station);
            } else {
                score -= member.counts ? member.gain : 0;
            }
        }
        if (score < association.neededScore || stations.size() < request_.settings.neededStations()) {
            return std::nullopt;
        }
        identify(event);
        try {
            Diagnostics keptAsWarnings;
            Origin origin = locator_.locate(event, request_.inventory, keptAsWarnings);

            origin.status = EvaluationStatus::Preliminary;
            event.id = eventIdFor(origin);
            addOrigin(event, std::move(origin));
        } catch (const Error&) {
            return std::nullopt;
        }
        event.about.comment = Detection{score}.comment();
        return event;
    }

    const DetectRequest& request_;
    DetectNetwork network_;
    double scale_;
    Associator associator_;
    Locator locator_;
    KnownEvents known_;
    std::optional<Time> lastFront_;
};

} // namespace

void detectEvents(const DetectRequest& request, const EventsFound& found, Diagnostics& diagnostics,
                  const TaskControl& control) {
    // A trigger is weighed against the others of its stretch, so this is also how fast the detector adapts to
    // noise.
    constexpr double stretchS = 920;
    Detector detector(request, diagnostics);
    searchStretches(
        request, stretchS,
        [&](const TimeSpan& stretch) { return detector.search(stretch, diagnostics, control); }, found,
        control);
}

} // namespace hodos
