#include "app/workspaces/times/ray_panel.h"

#include "app/ui/refresh_when_shown.h"
#include "app/ui/wording.h"
#include "widgets/style/qt_text.h"

namespace hodos {

RayPanel::RayPanel(Session& session, QWidget* parent) : RayDiagram(parent), session_(session) {
    connect(this, &RayDiagram::rayClicked, this, [&session](const QString& phase) {
        session.changeView([&](ViewState& view) { view.selectedPhase = phase.toStdString(); });
    });
    RefreshWhenShown::attach(*this, [this] { showRays(); }).onAnyChangeOf(session);
}

void RayPanel::showRays() {
    const Predictor& predictor = *session_.document().predictor();
    const SensorRecord* sensor = session_.selectedSensor();
    if (!sensor || !sensor->path || predictor.model().tabulated()) {
        setCaption({}, {});
        setPlaceholder(predictor.model().tabulated()
                           ? "A table of times has no rays. Choose another model in the toolbar."
                           : "Rays need an origin and a selected station with coordinates.");
        return;
    }
    setUnits(session_.units());
    const Distance& distance = sensor->path->distance;
    const ViewState& view = session_.view();
    std::vector<Arrival> arrivals = predictor.arrivals(view.phases, distance);
    const std::string wanted =
        view.selectedPhase.empty() && !arrivals.empty() ? arrivals.front().phase : view.selectedPhase;
    const auto first = predictor.firstArrival(wanted, distance);
    const std::string selected = first ? first->phase : wanted;
    // A faint ray round the far side would shrink all the others.
    std::erase_if(arrivals,
                  [&](const Arrival& arrival) { return arrival.longArc || arrival.phase == selected; });
    for (const Arrival& arrival : predictor.arrivals(selected, distance)) {
        if (!arrival.longArc || first->longArc || !view.selectedPhase.empty()) {
            arrivals.push_back(arrival);
        }
    }

    Scene scene{predictor.model(), predictor.sourceDepthKm(), predictor.model().rangeKm(distance),
                toQt(sensor->label)};
    for (const Arrival& arrival : arrivals) {
        scene.rays.push_back({toQt(arrival.phase),
                              predictor.trace(arrival.phase).phase->ray(arrival.branch, scene.rangeKm),
                              arrival.phase == selected});
    }
    const std::string& problem = predictor.trace(wanted).problem;
    const QString absence = problem.empty() ? "does not reach this distance" : toQt(problem);
    setCaption(wanted.empty() ? "No listed phase reaches " + scene.station
                              : toQt(selected) + " to " + scene.station,
               first ? arrivalText(*first, session_.units()) : absence.left(wanted.empty() ? 0 : -1));
    setPlaceholder({});
    setScene(std::move(scene));
}

} // namespace hodos
