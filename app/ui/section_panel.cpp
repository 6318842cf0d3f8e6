#include "app/ui/section_panel.h"

#include "app/ui/wording.h"
#include "core/gather/defaults.h"
#include "core/gather/lane_spread.h"
#include "widgets/style/qt_text.h"

namespace hodos {

namespace {

bool hasStaleOrigin(const Event& event) {
    return event.origin() != nullptr && event.isStale(*event.origin());
}

} // namespace

SectionPanel::SectionPanel(Session& session, QWidget* parent) : TracePanel(Role::Section, session, parent) {
    setAccessibleName("Record section");
    connect(&session, &Session::viewChanged, this, &SectionPanel::followSelection);
    connect(this, &TraceView::laneClicked, this,
            [this, &session](std::size_t lane) { session.selectSensor(SensorId(sensorOf(lane))); });
    connect(this, &TraceView::laneDoubleClicked, this,
            [&session](const LanePoint& point) { session.reveal(point.time); });
    connect(&session, &Session::picksChanged, this, [this] {
        if (hasStaleOrigin(this->session().document().currentEvent()) != showsStale_) {
            rebuild();
        }
    });
    rebuild();
}

void SectionPanel::followSelection(const ViewState& before) {
    const ViewState& view = session().view();
    if (view.alignment != before.alignment) {
        showDefaultWindow();
    }
    for (std::size_t lane = 0; view.selectedSensor != before.selectedSensor && lane < scene().lanes.size();
         ++lane) {
        if (scene().lanes[lane].selected) {
            revealLane(lane);
        }
    }
}

void SectionPanel::showDefaultWindow() {
    const SectionContext context = session().document().context();
    Interval seconds;
    for (const PlannedLane& each : planLanes()) {
        if (each.recording) {
            seconds.include(sectionWindowS(context, session().view().alignment, *each.sensor));
        }
    }
    showSeconds(seconds);
}

void SectionPanel::showWithin(const TimeSpan& window) {
    const TimeSpan recorded = session().document().gather().span;
    Interval asked;
    for (const Lane& lane : scene().lanes) {
        asked.include(Interval{
            (window.start == Time::earliest() ? recorded.start : window.start).secondsSince(lane.zero),
            (window.end == Time::latest() ? recorded.end : window.end).secondsSince(lane.zero)});
    }
    const Interval mixed{window.start == Time::earliest() ? frame().x.low : asked.low,
                         window.end == Time::latest() ? frame().x.high : asked.high};
    showSeconds(mixed.size() > 0 ? mixed : asked);
}

std::vector<TracePanel::PlannedLane> SectionPanel::planLanes() const {
    const ViewState& view = session().view();
    std::vector<PlannedLane> lanes;
    for (const SensorRecord* sensor : session().shownSensors()) {
        if (sensor->path || view.arrangement == Arrangement::Rows) {
            addLanes(lanes, *sensor);
        }
    }
    return lanes;
}

bool SectionPanel::standsForItsSite() const {
    return session().view().arrangement != Arrangement::Rows && !session().view().showsEverySensor;
}

LaneSpread SectionPanel::spreadLanes(TraceScene& scene) const {
    std::vector<double> positions;
    if (session().view().spreadsLanes && !scene.inRows() && !scene.asImage) {
        std::ranges::transform(scene.lanes, std::back_inserter(positions), &Lane::position);
    }
    LaneSpread spread(std::move(positions));
    const DisplayUnits units = session().units();
    const bool inKm =
        session().view().arrangement == Arrangement::Distance && !session().document().context().inDegrees();
    scene.leastGap = spread.movesAny() ? std::optional(spread.leastGap()) : std::nullopt;
    for (std::size_t i = 0; i < scene.lanes.size() && spread.movesAny(); ++i) {
        if (Lane& lane = scene.lanes[i]; spread.drawnPosition(i) != lane.position) {
            lane.truePosition = std::exchange(lane.position, spread.drawnPosition(i));
            // So far from its place, the axis would be misread.
            if (std::abs(lane.position - *lane.truePosition) > spread.leastGap()) {
                lane.addRemark(inKm ? units.lengthNumber(*lane.truePosition, 1) + ' ' + units.length()
                                    : QString::number(*lane.truePosition, 'f', 1) + "°");
            }
        }
    }
    return spread;
}

void SectionPanel::addLanes(std::vector<PlannedLane>& lanes, const SensorRecord& sensor) const {
    const ViewState& view = session().view();
    const SectionContext context = session().document().context();
    const TimeZero zero = timeZero(context, view.alignment, sensor);
    const auto add = [&](const Recording* recording, const std::string& label) {
        Lane lane{.label = toQt(label),
                  .remark = recording ? toQt(zero.remark)
                                      : "no " + componentName(view.component).toLower() + " channel",
                  .position = static_cast<double>(lanes.size()),
                  .zero = zero.time,
                  .selected = view.selectedSensor == sensor.id,
                  .bodyWavesEnd = context.bodyWavesEnd(sensor)};
        if (view.arrangement != Arrangement::Rows) {
            lane.position = view.arrangement == Arrangement::Azimuth
                                ? sensor.path->azimuthDeg
                                : context.axisDistance(sensor.path->distance);
        }
        if (!recording && !lane.selected && view.arrangement != Arrangement::Rows) {
            // Its name would seem to belong to a neighbour's trace.
            lane.label = lane.remark = {};
        }
        lanes.push_back({lane, &sensor, zero.usable ? recording : nullptr});
    };
    if (view.component) {
        add(sensor.channel(*view.component), sensor.label);
        return;
    }
    for (const Recording& recording : sensor.channels) {
        add(&recording, view.arrangement == Arrangement::Rows && !context.event.isShot() ? recording.id.text()
                                                                                         : sensor.label);
    }
}

void SectionPanel::completeScene(TraceScene& scene, const std::vector<PlannedLane>& lanes) {
    const ViewState& view = session().view();
    const SectionContext context = session().document().context();
    scene.timeLabel = timeAxisLabel(view.alignment);
    scene.positionLabel = positionAxisLabel(view.arrangement, context.inDegrees());
    if (context.event.isShot()) {
        scene.timeLabel.replace("the origin", "the shot");
        scene.positionLabel.replace("Distance", "Offset");
    }
    if (view.alignment.kind == Alignment::Kind::Absolute && !lanes.empty()) {
        scene.clockZero = lanes.front().lane.zero;
    }

    const LaneSpread spread = spreadLanes(scene);
    const double halfSpacing =
        0.5 * scene.leastGap.value_or(scene.allPositions().size() /
                                      static_cast<double>(std::max<std::size_t>(lanes.size(), 1)));
    scene.curves = predictedCurves([&](CurvePlotter& plotter, const std::string& phase) {
        if (hasContinuousCurves(view.arrangement, view.alignment)) {
            return plotter.curve(phase, view.alignment);
        }
        std::vector<SectionBranch> ticks;
        for (std::size_t i = 0; i < lanes.size(); ++i) {
            if (const Lane& lane = scene.lanes[i]; lanes[i].recording) {
                const auto own = plotter.ticks(phase, *lanes[i].sensor, lane.zero,
                                               Interval{lane.position, lane.position}.padded(halfSpacing));
                ticks.insert(ticks.end(), own.begin(), own.end());
            }
        }
        return ticks;
    });

    for (Curve& curve : scene.curves) {
        if (spread.movesAny() && hasContinuousCurves(view.arrangement, view.alignment)) {
            std::ranges::transform(curve.branches, std::back_inserter(curve.bentBranches),
                                   [&](const SectionBranch& branch) { return spread.bent(branch); });
        }
    }
    showCaption(spread.movesAny());
}

void SectionPanel::showCaption(bool isSpread) {
    const ViewState& view = session().view();
    const SectionContext context = session().document().context();
    const bool hasRecords = !context.gather.sensors.empty();
    QStringList details{componentName(view.component),
                        shownRecipe().text().empty() ? "unfiltered" : toQt(shownRecipe().text())};
    if (context.allows(Alignment::Kind::Predicted)) {
        details.prepend(modelAndDepthText(context.predictor, session().units()));
    }
    showsStale_ = hasStaleOrigin(context.event);
    if (showsStale_) {
        details.prepend("stale origin");
    }
    if (session().secondPredictor()) {
        details.insert(1, "dotted: " + toQt(session().secondPredictor()->model().name));
    }
    if (isSpread) {
        details << "crowded traces spread";
    }
    const std::size_t shown = session().shownSensors().size();
    if (standsForItsSite() && shown + view.hiddenSensors.size() < context.gather.sensors.size()) {
        details << "best sensor of each site";
    }
    setCaption(hasRecords ? toQt(eventTitle(context.event)) : "", hasRecords ? details.join("  ·  ") : "");
    const QString missing =
        hasRecords ? "Every station is hidden. Tick one in the station list."
                   : "Drop records, folders or archives here, with their station and event files.";
    setPlaceholder(shown == 0 ? missing : QString());
}

} // namespace hodos
