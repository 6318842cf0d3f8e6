#include "app/workspaces/surface/array_feed.h"

#include "core/support/text.h"
#include "core/surface/group_velocity.h"
#include "core/surface/periods.h"
#include "widgets/style/qt_text.h"

namespace hodos {

ArrayFeed::ArrayFeed(Session& session, QObject* parent)
    : QObject(parent), session_(session), measured_(session, "Seeking arrivals", [this] { emit changed(); }) {
    for (const auto signal : {&Session::restarted, &Session::predictionsChanged}) {
        connect(&session, signal, this, &ArrayFeed::refresh);
    }
    connect(&session, &Session::viewChanged, this, [this](const ViewState& before) {
        if (before.groundMotion != session_.view().groundMotion ||
            before.of<SurfaceView>().love != view().love) {
            refresh();
        } else if (active_ && before.of<SurfaceView>().periodS != session_.view().of<SurfaceView>().periodS) {
            emit changed();
        }
    });
    connect(&session.document(), &Document::surfaceChanged, this, &ArrayFeed::refresh);
    refresh();
}

void ArrayFeed::setActive(bool active) {
    active_ = active;
    refresh();
}

QString ArrayFeed::problem() const {
    const std::vector<std::string>& byPeriod = measured_.result().problems;
    const QString cause =
        periodIndex() < byPeriod.size() ? toQt(byPeriod[periodIndex()] + '.') : measured_.problem();
    if (cause.isEmpty()) {
        return measured_.isRunning() ? "Seeking the arrivals…" : "The arrivals have not been sought yet.";
    }
    return toQt("No phase velocity at " + exact(periodS()) + " s: ") + cause;
}

EventStudy ArrayFeed::study() const {
    const auto found = surface().byEvent.find(session_.document().currentEvent().id);
    EventStudy own = found == surface().byEvent.end() ? EventStudy() : found->second;
    own.turnTo(view().wave());
    return own;
}

GroundRequest ArrayFeed::groundRequest() const {
    GroundMotion motion = session_.view().groundMotion;
    motion.units = view().units;
    return surfaceRequest(motion, view().wave(), bankPeriodsS(periodsS_),
                          session_.document().currentEvent().originTime());
}

std::span<const Wavefront> ArrayFeed::fronts() const {
    return periodIndex() < results().size() ? std::span(results()[periodIndex()])
                                            : std::span<const Wavefront>();
}

std::size_t ArrayFeed::periodIndex() const {
    const auto chosen = std::ranges::find(periodsS_, session_.view().of<SurfaceView>().periodS.value_or(0));
    // The shortest period is often the worst.
    return chosen != periodsS_.end() ? static_cast<std::size_t>(chosen - periodsS_.begin())
                                     : std::min<std::size_t>(1, periodsS_.size() - 1);
}

std::size_t ArrayFeed::arrivalIndex() const {
    return arrival_ && *arrival_ < windowsS().size() ? *arrival_ : mainArrival(fronts());
}

const Wavefront* ArrayFeed::front() const {
    return arrivalIndex() < fronts().size() ? &fronts()[arrivalIndex()] : nullptr;
}

std::vector<Interval> ArrayFeed::windowsS() const {
    if (EventStudy own = study(); own.windowsS.contains(periodS())) {
        return own.windowsS[periodS()];
    }
    std::vector<Interval> found(fronts().size());
    std::ranges::transform(fronts(), found.begin(), &Wavefront::windowS);
    return found;
}

void ArrayFeed::select(std::size_t period, std::optional<std::size_t> arrival) {
    arrival_ = arrival;
    const double wantedS = periodsS_[std::min(period, periodsS_.size() - 1)];
    if (wantedS == periodS()) {
        emit changed();
    } else {
        session_.changeView([wantedS](ViewState& view) { view.of<SurfaceView>().periodS = wantedS; });
    }
}

void ArrayFeed::edit(const QString& stepName, const std::function<void(EventStudy&)>& change, int gesture) {
    SurfaceStudy changed = surface();
    EventStudy& own = changed.byEvent[session_.document().currentEvent().id];
    own.turnTo(view().wave());
    change(own);
    own.turnTo(view().wave());
    std::erase_if(changed.byEvent, [](const auto& entry) { return entry.second == EventStudy(); });
    session_.document().changeSurface(std::move(changed), stepName, gesture);
}

void ArrayFeed::keep(const QString& stepName, const DispersionCurve& points) {
    edit(stepName, [&](EventStudy& own) {
        std::erase_if(own.curve,
                      [&](const DispersionPoint& old) { return old.kind() == points.front().kind(); });
        own.curve.insert(own.curve.end(), points.begin(), points.end());
    });
}

void ArrayFeed::editWindows(const QString& stepName,
                            const std::function<void(std::vector<Interval>&)>& change, int gesture) {
    edit(
        stepName, [&](EventStudy& own) { change(own.windowsS[periodS()] = windowsS()); }, gesture);
}

void ArrayFeed::Measured::measure(const Inputs& inputs, std::size_t period) {
    results[period].clear();
    try {
        results[period] = arrivalsAt(*array, inputs.periodsS[period], inputs.study, inputs.taperedShare,
                                     array->secondsOf(inputs.window));
    } catch (const Error& error) {
        problems[period] = error.what();
    }
}

bool ArrayFeed::refit(const Inputs& wanted) {
    if (!array()) {
        return false;
    }
    Inputs moved = *measured_.key();
    if (wanted.study.windowsS.contains(periodS())) {
        moved.study.windowsS[periodS()] = wanted.study.windowsS.at(periodS());
    }
    if (moved != wanted) {
        return false;
    }
    // Nothing else differs, so any search that is still running is for inputs that were taken back.
    if (measured_.key() != wanted || measured_.isRunning()) {
        Measured measured = measured_.result();
        if (measured_.key() != wanted) {
            measured.measure(wanted, periodIndex());
        }
        measured_.adopt(wanted, std::move(measured));
    }
    return true;
}

void ArrayFeed::refresh() {
    const Document& document = session_.document();
    if (active_ || periodsS_.empty()) {
        periodsS_ = periodsFor(surface(), document.currentEvent().id, document.recordedGather());
    }
    if (!active_) {
        return;
    }
    const EventStudy own = study();
    const Inputs wanted{RecordsKey::ofAllSensors(session_),
                        periodsS_,
                        {own.windowsS, own.sensorsOff},
                        surface().taperedShare,
                        view().wave(),
                        view().window};
    if (const auto& held = measured_.key();
        held &&
        (held->records != wanted.records || held->periodsS != periodsS_ || held->wave != wanted.wave)) {
        measured_.clear();
    }
    if (!refit(wanted)) {
        const GroundRequest request = groundRequest();
        measured_.request(wanted, [wanted, request, read = array()](const EventSnapshot& snapshot,
                                                                    Diagnostics& diagnostics,
                                                                    const TaskControl& control) {
            const std::size_t count = wanted.periodsS.size();
            Measured measured{read ? read
                                   : std::make_shared<const Array>(readArray(snapshot.context(),
                                                                             snapshot.archive->inventory,
                                                                             request, diagnostics, control)),
                              ArrayResults(count), std::vector<std::string>(count)};
            parallelFor(count, control, [&](std::size_t i) { measured.measure(wanted, i); });
            std::ranges::copy(doubtsAbout(measured.results), std::back_inserter(diagnostics));
            return measured;
        });
    }
    emit changed();
}

} // namespace hodos
