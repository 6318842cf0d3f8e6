#include "app/ui/component_panel.h"

#include "app/ui/wording.h"
#include "core/gather/defaults.h"
#include "core/locate/origin_shift.h"
#include "core/model/time_text.h"
#include "core/residuals/shear_lag.h"
#include "core/source/first_motions.h"
#include "core/support/text.h"
#include "widgets/style/qt_text.h"

#include <QScopedValueRollback>

namespace hodos {

ComponentPanel::ComponentPanel(Session& session, QWidget* parent)
    : TracePanel(Role::Components, session, parent) {
    setAccessibleName("Components of the selected station");
    connect(&session, &Session::viewChanged, this, &ComponentPanel::followSelection);
    connect(&session, &Session::picksChanged, this, &ComponentPanel::showCaption);
    connect(&session, &Session::originPreviewed, this, &ComponentPanel::showCaption);
    connect(&session, &Session::viewChanged, this, &ComponentPanel::showCaption);
    connect(&session, &Session::revealRequested, this, &ComponentPanel::reveal);
    // An analyst who has zoomed in on an onset wants the same view of it at the next station.
    connect(this, &TraceView::secondsShown, this, [this, &session] {
        const SensorRecord* sensor = session.selectedSensor();
        if (settingWindow_ || !sensor) {
            return;
        }
        const TimeSpan shown = shownSpan();
        zoomAboutPhaseS_.reset();
        for (const char* phase : {"S", "P"}) {
            if (const auto time = session.document().context().predictedTime(*sensor, phase);
                time && shown.contains(*time)) {
                zoomAboutPhaseS_ = Interval{shown.start.secondsSince(*time), shown.end.secondsSince(*time)};
                zoomPhase_ = phase;
            }
        }
    });
    rebuild();
}

void ComponentPanel::showSpan(const TimeSpan& span) {
    const QScopedValueRollback guard(settingWindow_, true);
    const Time zero = scene().lanes.front().zero;
    showSeconds({span.start.secondsSince(zero), span.end.secondsSince(zero)});
}

void ComponentPanel::showDefaultWindow() {
    zoomAboutPhaseS_.reset();
    if (const SensorRecord* sensor = session().selectedSensor()) {
        showSpan(pickingWindow(session().document().context(), *sensor));
    }
}

void ComponentPanel::showOnset(Time time) {
    const auto origin = session().document().currentEvent().originTime();
    if (const SensorRecord* sensor = session().selectedSensor();
        sensor != nullptr && origin && sensor->span.contains(time)) {
        // Waves that have come farther are longer.
        const double halfS =
            std::max(std::clamp(0.04 * time.secondsSince(*origin), 0.7, 15.0), 25 / sensor->highestRateHz());
        // A trace is scaled to what is in view, so the larger swings that follow are left out.
        showSpan({time.plusSeconds(-0.7 * halfS), time.plusSeconds(0.35 * halfS)});
    }
}

void ComponentPanel::showVerticalAlone(bool isAlone) {
    if (std::exchange(isVerticalAlone_, isAlone) != isAlone) {
        rebuild();
        showAllLanes();
    }
}

void ComponentPanel::followSelection(const ViewState& before) {
    const SensorRecord* sensor = session().selectedSensor();
    if (!sensor || before.selectedSensor == sensor->id) {
        return;
    }
    cancelGesture();
    const auto anchor =
        zoomAboutPhaseS_ ? session().document().context().predictedTime(*sensor, zoomPhase_) : std::nullopt;
    if (anchor) {
        showSpan({anchor->plusSeconds(zoomAboutPhaseS_->low), anchor->plusSeconds(zoomAboutPhaseS_->high)});
    } else {
        showDefaultWindow();
    }
}

void ComponentPanel::reveal(Time time) {
    const TimeSpan shown = shownSpan();
    if (!shown.empty() && !shown.contains(time)) {
        showSpan({time.plusSeconds(-0.4 * shown.seconds()), time.plusSeconds(0.6 * shown.seconds())});
    }
}

std::vector<TracePanel::PlannedLane> ComponentPanel::planLanes() const {
    std::vector<PlannedLane> lanes;
    if (const SensorRecord* sensor = session().selectedSensor()) {
        const Recording* alone = isVerticalAlone_ ? sensor->channel(Component::Vertical) : nullptr;
        for (const Recording& recording : sensor->channels) {
            if (alone != nullptr && alone != &recording) {
                continue;
            }
            lanes.push_back({{.label = toQt(recording.id.channel),
                              .position = static_cast<double>(lanes.size()),
                              .zero = shotTime().value_or(sensor->span.start)},
                             sensor,
                             &recording});
        }
    }
    return lanes;
}

std::optional<Time> ComponentPanel::shotTime() const {
    const Event& event = session().document().currentEvent();
    return event.isShot() ? event.originTime() : std::nullopt;
}

void ComponentPanel::showCaption() {
    const SensorRecord* sensor = session().selectedSensor();
    if (!sensor) {
        return;
    }
    QString title = toQt(sensor->label);
    const Event event = session().eventAsDragged();
    for (const PhasePair& pair : event.isShot() ? std::vector<PhasePair>() : phasePairs(event)) {
        if (const Pick& p = event.picks[pair.p]; session().document().gather().showsOn(p, sensor->id)) {
            const auto estimate = distanceFromLag(*session().document().predictor(), pair.lagS);
            title += toQt("    S−P " + fixed(pair.lagS, 2) + " s" +
                          (estimate ? ": " + fixed(estimate->distance.km, 0) + " km, origin " +
                                          clockText(p.time.plusSeconds(-estimate->pTravelS), 1)
                                    : ""));
        }
    }
    QStringList details;
    if (sensor->path) {
        if (const std::string motion =
                predictedMotionText(event, *sensor->path, *session().document().predictor());
            !motion.empty()) {
            details << "predicted first motion " + toQt(motion);
        }
        details << pathText(*sensor->path, session().units());
    }
    const Pick* selected = session().selectedPick();
    if (const QString warning =
            delayWarning(shownRecipe().filter, standardErrorS(selected != nullptr ? *selected : Pick()));
        !warning.isEmpty()) {
        details.prepend("the filter " + warning);
    }
    if (const Origin* preview = session().previewedOrigin()) {
        const OriginShift shift = shiftBetween(*session().document().currentEvent().origin(), *preview);
        title = toQt(sensor->label);
        details = QStringList{toQt("preview: the epicentre moves " + fixed(shift.km, 2) + " km" +
                                   (preview->depthKm ? ", depth " + fixed(preview->depthKm, 1) + " km" : "") +
                                   ", RMS " + fixed(preview->quality.rmsS, 3) + " s")};
    }
    setCaption(title, details.join("  ·  "));
}

void ComponentPanel::completeScene(TraceScene& scene, const std::vector<PlannedLane>& lanes) {
    setPlaceholder(lanes.empty() ? "The selected station's components appear here, for picking." : "");
    if (lanes.empty()) {
        setCaption({}, {});
        return;
    }
    const SensorRecord& sensor = *lanes.front().sensor;
    const Time zero = lanes.front().lane.zero;
    scene.clockZero = shotTime() ? std::nullopt : std::optional(zero);
    scene.timeLabel = shotTime() ? "Time after the shot (s)" : timeAxisLabel({Alignment::Kind::Absolute});
    const std::vector<Curve> phases = predictedCurves([&](CurvePlotter& plotter, const std::string& phase) {
        return plotter.ticks(phase, sensor, zero, scene.allPositions().padded(1));
    });
    // Each branch of a triplication stands apart here, so each gets a label.
    for (const Curve& phase : phases) {
        for (const SectionBranch& branch : phase.branches) {
            scene.curves.emplace_back(phase).branches = {branch};
        }
    }
    showCaption();
}

} // namespace hodos
