#include "app/workspaces/motion/orbit_feed.h"

#include "app/session/event_snapshot.h"
#include "widgets/style/qt_text.h"

namespace hodos {
namespace {

OrbitFeed::Prepared prepare(OrbitPtr orbit) {
    OrbitFeed::Prepared prepared{.image = senseImage(*orbit, 900, 40)};
    const GroundRecord& record = orbit->record;
    for (std::size_t i = 0; i < prepared.traces.size(); ++i) {
        std::vector<float> values(record.grid.count);
        for (std::size_t sample = 0; sample < values.size(); ++sample) {
            values[sample] = std::isfinite(record.components[i][sample])
                                 ? static_cast<float>(orbit->zrt.at(i)[sample].real())
                                 : NAN;
        }
        prepared.traces.at(i) = std::make_shared<const Envelope>(
            Trace(record.channels[i], record.grid.start, record.grid.rateHz, values));
    }
    prepared.orbit = std::move(orbit);
    return prepared;
}

} // namespace

OrbitFeed::OrbitFeed(Session& session, QObject* parent) : QObject(parent), session_(session) {
    connect(&session, &Session::restarted, this, [this] { chosen_.reset(); });
    for (const auto signal : {&Session::restarted, &Session::predictionsChanged}) {
        connect(&session, signal, this, &OrbitFeed::refresh);
    }
    connect(&session, &Session::viewChanged, this, &OrbitFeed::refresh);
    connect(&session.jobs(), &Jobs::cancelled, this, [this] { askedFor_.reset(); });
}

void OrbitFeed::setActive(bool active) {
    active_ = active;
    refresh();
}

Time OrbitFeed::zero() const {
    return prepared_.orbit ? prepared_.orbit->record.originTime.value_or(prepared_.orbit->record.grid.start)
                           : Time();
}

MotionRequest OrbitFeed::request() const {
    return {.motion = session_.view().groundMotion,
            .band = session_.view().motionBand,
            .unplaced = Unplaced::LargestTrain};
}

std::function<TimeSpan(const SensorRecord&)> OrbitFeed::windowRule() const {
    return [chosen = chosen_](const SensorRecord& sensor) {
        const double laterS =
            chosen && sensor.path ? (sensor.path->distance.km - chosen->distanceKm) / chosen->moveoutKmS : 0;
        return chosen ? TimeSpan{chosen->span.start.plusSeconds(laterS), chosen->span.end.plusSeconds(laterS)}
                      : TimeSpan();
    };
}

void OrbitFeed::refresh() {
    const Document& document = session_.document();
    const SensorRecord* sensor = session_.view().selectedSensor
                                     ? document.recordedGather().find(*session_.view().selectedSensor)
                                     : nullptr;
    if (!active_) {
        return;
    }
    const auto wanted = std::tuple(sensor ? Gather{{*sensor}}.segments() : std::vector<SegmentPtr>(),
                                   document.archive().get(), document.currentEvent().origin,
                                   session_.view().motionBand, session_.view().groundMotion);
    if (std::exchange(askedFor_, wanted) == wanted) {
        return;
    }
    struct Outcome {
        Prepared prepared;
        QString problem;
        Diagnostics diagnostics;
    };
    MotionRequest asked = request();
    asked.window = sensor ? windowRule()(*sensor) : TimeSpan();
    session_.jobs().start(
        this, "Preparing the motion",
        [snapshot = std::make_shared<const EventSnapshot>(document),
         id = session_.view().selectedSensor.value_or(SensorId()), asked](const TaskControl& /*control*/) {
            Outcome outcome{.problem = "Particle motion needs a station with three components."};
            try {
                if (const SensorRecord* own = snapshot->gather.find(id)) {
                    outcome.prepared = prepare(readOrbit(snapshot->context(), snapshot->archive->inventory,
                                                         *own, asked, outcome.diagnostics));
                }
            } catch (const Error& error) {
                outcome.problem = toQt("No particle motion at " + snapshot->gather.find(id)->label +
                                       ", since " + error.what() + '.');
            }
            return outcome;
        },
        [this, asked](Outcome outcome) {
            prepared_ = std::move(outcome.prepared);
            problem_ = outcome.problem;
            window_ = prepared_.orbit ? rayleighWindow(*prepared_.orbit, asked.window, asked.unplaced)
                                      : TimeSpan::none();
            emit session_.reported(outcome.diagnostics);
            emit orbitChanged();
            judge();
        });
}

void OrbitFeed::setWindow(const TimeSpan& window, std::optional<double> moveoutKmS) {
    if (prepared_.orbit) {
        const auto& path = prepared_.orbit->record.path;
        chosen_ = {window, path ? path->distance.km : 0,
                   moveoutKmS.value_or(chosen_.value_or(ChosenWindow()).moveoutKmS)};
        window_ = window;
        judge();
    }
}

void OrbitFeed::resetWindow() {
    chosen_.reset();
    askedFor_.reset();
    refresh();
}

void OrbitFeed::judge() {
    verdict_.reset();
    try {
        if (prepared_.orbit) {
            verdict_ = judgeMotion(*prepared_.orbit, window_);
        }
    } catch (const Error& error) {
        problem_ = QString("No verdict: %1.").arg(error.what());
    }
    emit windowChanged();
}

} // namespace hodos
