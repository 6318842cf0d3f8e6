#include "app/workspaces/surface/array_feed.h"

#include "app/session/event_snapshot.h"
#include "core/support/text.h"
#include "core/surface/group_velocity.h"
#include "core/surface/periods.h"
#include "widgets/style/qt_text.h"

namespace hodos {

ArrayFeed::ArrayFeed(Session& session, QObject* parent) : QObject(parent), session_(session) {
    for (const auto signal : {&Session::restarted, &Session::predictionsChanged}) {
        connect(&session, signal, this, &ArrayFeed::refresh);
    }
    connect(&session, &Session::viewChanged, this, [this](const ViewState& before) {
        if (readFor_ && std::get<GroundMotion>(*readFor_) != session_.view().groundMotion) {
            refresh();
        } else if (active_ && before.surface.periodS != session_.view().surface.periodS) {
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
    if (periodIndex() >= measured_.problems.size()) {
        return session_.jobs().isRunning(this) ? "Seeking the arrivals…"
                                               : "The arrivals have not been sought yet.";
    }
    return toQt("No phase velocity at " + exact(periodS()) + " s: " + measured_.problems[periodIndex()] +
                '.');
}

EventStudy ArrayFeed::study() const {
    const auto found = surface().byEvent.find(session_.document().currentEvent().id);
    return found == surface().byEvent.end() ? EventStudy() : found->second;
}

std::span<const Wavefront> ArrayFeed::fronts() const {
    return periodIndex() < results().size() ? std::span(results()[periodIndex()])
                                            : std::span<const Wavefront>();
}

std::size_t ArrayFeed::periodIndex() const {
    const auto chosen = std::ranges::find(periodsS_, session_.view().surface.periodS.value_or(0));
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
        session_.changeView([wantedS](ViewState& view) { view.surface.periodS = wantedS; });
    }
}

void ArrayFeed::edit(const QString& stepName, const std::function<void(EventStudy&)>& change, int gesture) {
    SurfaceStudy changed = surface();
    change(changed.byEvent[session_.document().currentEvent().id]);
    std::erase_if(changed.byEvent, [](const auto& entry) { return entry.second == EventStudy(); });
    session_.document().changeSurface(std::move(changed), stepName, gesture);
}

void ArrayFeed::editWindows(const QString& stepName,
                            const std::function<void(std::vector<Interval>&)>& change, int gesture) {
    edit(
        stepName, [&](EventStudy& own) { change(own.windowsS[periodS()] = windowsS()); }, gesture);
}

void ArrayFeed::Measured::measure(std::size_t period) {
    results[period].clear();
    try {
        results[period] = arrivalsAt(*array, periodsS[period], study, taperedShare);
    } catch (const Error& error) {
        problems[period] = error.what();
    }
}

bool ArrayFeed::refitted() {
    const EventStudy now = study();
    auto windowsS = measured_.study.windowsS;
    if (now.windowsS.contains(periodS())) {
        windowsS[periodS()] = now.windowsS.at(periodS());
    }
    if (!measured_.array || windowsS != now.windowsS || now.sensorsOff != measured_.study.sensorsOff ||
        surface().taperedShare != measured_.taperedShare) {
        return false;
    }
    session_.jobs().cancel(this);
    if (std::exchange(measured_.study, now).windowsS != now.windowsS) {
        measured_.measure(periodIndex());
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
    const auto wanted = std::tuple(document.recordedGather().segments(), document.archive().get(),
                                   document.currentEvent().origin, session_.view().groundMotion, periodsS_);
    if (std::exchange(readFor_, wanted) != wanted) {
        measured_ = {};
    }
    if (!refitted()) {
        const std::size_t count = periodsS_.size();
        const Measured blank{measured_.array,
                             periodsS_,
                             surface().taperedShare,
                             study(),
                             ArrayResults(count),
                             std::vector<std::string>(count),
                             {}};
        const GroundRequest request =
            surfaceRequest(session_.view().groundMotion, SurfaceWave::Rayleigh, bankPeriodsS(periodsS_),
                           document.currentEvent().originTime());
        session_.jobs().start(
            this, "Seeking arrivals",
            [blank, request,
             snapshot = std::make_shared<const EventSnapshot>(document)](const TaskControl& control) {
                Measured measured = blank;
                try {
                    if (!measured.array) {
                        measured.array = std::make_shared<const Array>(
                            readArray(snapshot->context(), snapshot->archive->inventory, request,
                                      measured.diagnostics, control));
                    }
                    parallelFor(measured.results.size(), control,
                                [&](std::size_t i) { measured.measure(i); });
                } catch (const Error& error) {
                    std::ranges::fill(measured.problems, error.what());
                }
                return measured;
            },
            [this](Measured measured) {
                measured_ = std::move(measured);
                emit session_.reported(condensed(measured_.diagnostics));
                emit changed();
            });
    }
    emit changed();
}

} // namespace hodos
