#include "app/workspaces/motion/orbit_feed.h"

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

OrbitFeed::OrbitFeed(Session& session, QObject* parent)
    : QObject(parent), session_(session),
      analysis_(session, "Preparing the motion", [this] { showPrepared(); }) {
    connect(&session, &Session::restarted, this, [this] { chosen_.reset(); });
    for (const auto signal : {&Session::restarted, &Session::predictionsChanged}) {
        connect(&session, signal, this, &OrbitFeed::refresh);
    }
    connect(&session, &Session::viewChanged, this, &OrbitFeed::refresh);
}

void OrbitFeed::setActive(bool active) {
    active_ = active;
    refresh();
}

Time OrbitFeed::zero() const {
    return prepared().orbit
               ? prepared().orbit->record.originTime.value_or(prepared().orbit->record.grid.start)
               : Time();
}

MotionRequest OrbitFeed::request() const {
    return {.motion = session_.view().groundMotion,
            .band = session_.view().of<MotionView>().band,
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
    if (!active_) {
        return;
    }
    const SensorRecord* sensor = session_.selectedRecordedSensor();
    MotionRequest asked = request();
    asked.window = sensor ? windowRule()(*sensor) : TimeSpan();
    const auto read = [id = sensor ? sensor->id : SensorId(), asked](const EventSnapshot& snapshot,
                                                                     Diagnostics& diagnostics,
                                                                     const TaskControl& /*control*/) {
        const SensorRecord* own = snapshot.gather.find(id);
        if (!own) {
            throw Error("Particle motion needs a station with three components");
        }
        return prepare(readOrbit(snapshot.context(), snapshot.archive->inventory, *own, asked, diagnostics));
    };
    if (analysis_.request({RecordsKey::ofSelectedSensor(session_), asked.band}, read,
                          sensor ? toQt("No particle motion at " + sensor->label + ", since ") : QString())) {
        askedWindow_ = asked.window;
    }
}

void OrbitFeed::showPrepared() {
    problem_ = analysis_.problem();
    window_ = prepared().orbit ? rayleighWindow(*prepared().orbit, askedWindow_, request().unplaced)
                               : TimeSpan::none();
    emit orbitChanged();
    judge();
}

void OrbitFeed::setWindow(const TimeSpan& window, std::optional<double> moveoutKmS) {
    if (prepared().orbit) {
        const auto& path = prepared().orbit->record.path;
        chosen_ = {window, path ? path->distance.km : 0,
                   moveoutKmS.value_or(chosen_.value_or(ChosenWindow()).moveoutKmS)};
        window_ = window;
        judge();
    }
}

void OrbitFeed::resetWindow() {
    chosen_.reset();
    analysis_.invalidate();
    refresh();
}

void OrbitFeed::judge() {
    verdict_.reset();
    try {
        if (prepared().orbit) {
            verdict_ = judgeMotion(*prepared().orbit, window_);
        }
    } catch (const Error& error) {
        problem_ = QString("No verdict: %1.").arg(error.what());
    }
    emit windowChanged();
}

} // namespace hodos
