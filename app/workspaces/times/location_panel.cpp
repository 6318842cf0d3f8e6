#include "app/workspaces/times/location_panel.h"

#include "app/ui/controls.h"
#include "app/ui/refresh_when_shown.h"
#include "app/ui/wording.h"
#include "core/model/time_text.h"
#include "core/support/text.h"
#include "widgets/style/qt_text.h"

#include <QLabel>
#include <QVBoxLayout>

namespace hodos {
namespace {

using Style = Series::Style;
using Naming = Series::Naming;

ChartScene sceneWithEllipse(const ErrorEllipse& ellipse) {
    const Series outline{"90% ellipse", Style::Line, Ink::Warning, Naming::None,
                         ellipsePoints(ellipse.majorKm, ellipse.minorKm, ellipse.azimuthDeg)};
    return {.axes = {"East (km)", "North (km)"},
            .equalScales = true,
            .series = {outline, {"epicentre", Style::Points, Ink::Warning, Naming::None, {{0, 0}}}}};
}

ChartScene mapScene(const Event& event) {
    const Solution& solution = *event.solution;
    ChartScene scene = sceneWithEllipse(solution.ellipse);
    Series used{"used", Style::Rings, Ink::Text, Naming::None};
    Series setAside{"set aside", Style::Crosses, Ink::Warning};
    double farthestKm = 0;
    for (std::size_t i = 0; i < event.picks.size(); ++i) {
        if (const UsedPick* use = solution.useOf(event.picks[i])) {
            (use->weight > 0 ? used : setAside)
                .points.emplace_back(towards(use->azimuthDeg, use->distanceDeg * kmPerDegree))
                .id = i;
            farthestKm = std::max(farthestKm, use->distanceDeg * kmPerDegree);
        }
    }
    const Interval gapDeg = azimuthalGapDeg(solution.picks);
    Series wedge{QString("gap %1°").arg(solution.gapDeg, 0, 'f', 0),
                 Style::Dashed,
                 Ink::Faint,
                 Naming::Legend,
                 {{0, 0}},
                 1};
    for (const double azimuthDeg : evenlySpaced(gapDeg, 40)) {
        wedge.points.push_back(towards(azimuthDeg, 0.4 * farthestKm));
    }
    wedge.points.push_back({0, 0});
    scene.series.insert(scene.series.begin(), {wedge, used, setAside});
    return scene;
}

QString summaryOf(const Event& event) {
    constexpr std::size_t mostNamed = 6;
    const Solution& solution = *event.solution;
    const Hypocentre& origin = *event.origin();
    std::vector<std::string> setAside;
    std::size_t unchanged = 0;
    for (const UsedPick& use : solution.picks) {
        unchanged += std::any_of(event.picks.begin(), event.picks.end(),
                                 [&](const Pick& pick) { return use.isOf(pick); })
                         ? 1U
                         : 0U;
        if (use.weight == 0) {
            setAside.push_back(use.channel.station + ' ' + use.phase + " (" +
                               residualText(use.residualS).toStdString() + "\u00a0s)");
        }
    }
    const std::string more =
        setAside.size() > mostNamed ? " and " + std::to_string(setAside.size() - mostNamed) + " more" : "";
    setAside.resize(std::min(setAside.size(), mostNamed));
    return toQt(clockText(*origin.time, 2) + " ± " + fixed(solution.timeErrorS, 2) + " s, " +
                fixed(origin.epicentre.latitudeDeg, 4) + "°, " + fixed(origin.epicentre.longitudeDeg, 4) +
                "°\nDepth " +
                (origin.depthKm ? fixed(origin.depthKm, 1) +
                                      (solution.depthErrorKm ? " ± " + fixed(solution.depthErrorKm, 1) + " km"
                                                             : " km, held")
                                : "unknown") +
                ", in " + solution.modelName + '\n' + counted(solution.usedCount(), "pick") + ", RMS " +
                fixed(solution.rmsS, 2) + " s. " +
                (setAside.empty() ? "None set aside." : "Set aside: " + joined(setAside, ", ") + more + '.') +
                (unchanged < solution.picks.size() ? "\nPicks have changed since; locate again." : ""));
}

} // namespace

LocationPanel::LocationPanel(Session& session, QWidget* parent)
    : QWidget(parent), session_(session), map_(new Chart), closeUp_(new Chart),
      summary_(plainLabel("locationSummary")) {
    map_->setObjectName("locationMap");
    map_->setAccessibleName("Map of the location");
    closeUp_->setAccessibleName("Error ellipse");
    auto* layout = new QVBoxLayout(this);
    layout->setContentsMargins({});
    layout->setSpacing(0);
    layout->addWidget(summary_);
    layout->addWidget(map_, 3);
    layout->addWidget(closeUp_, 2);
    map_->setDescriber([&session](std::size_t pick) {
        return toQt(session.document().currentEvent().picks.at(pick).channel.station);
    });
    connect(map_, &Chart::pointClicked, &session, &Session::selectPick);
    RefreshWhenShown::attach(*this, [this] { refresh(); }).onAnyChangeOf(session);
}

void LocationPanel::refresh() {
    const Event& event = session_.document().currentEvent();
    const bool located = event.solution && event.originTime();
    summary_->setVisible(located);
    closeUp_->setVisible(located);
    if (!located) {
        map_->setScene(
            {.placeholder =
                 "No location has been made from the picks. Pick three stations or more, and press Locate."});
        return;
    }
    const ErrorEllipse& ellipse = event.solution->ellipse;
    ChartScene closeUp = sceneWithEllipse(ellipse);
    closeUp.title = QString("90%: ±%1 by %2 km")
                        .arg(ellipse.majorKm, 0, 'g', ellipse.majorKm < 99 ? 2 : 4)
                        .arg(ellipse.minorKm, 0, 'g', ellipse.minorKm < 99 ? 2 : 4);
    closeUp_->setScene(std::move(closeUp));
    map_->setScene(mapScene(event));
    summary_->setText(summaryOf(event));
}

} // namespace hodos
