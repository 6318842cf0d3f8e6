#include "app/options/console.h"
#include "app/options/source_options.h"
#include "app/workspaces/source/magnitude_scenes.h"
#include "app/workspaces/source/measuring.h"
#include "app/workspaces/source/mechanism_scenes.h"
#include "app/workspaces/source/report.h"
#include "app/workspaces/source/source_view.h"
#include "app/workspaces/source/source_workspace.h"
#include "widgets/charts/chart.h"
#include "widgets/style/qt_text.h"

#include <QHBoxLayout>

namespace hodos {

namespace {

std::vector<MagnitudeReading> measuredReadings(const Figure& figure) {
    Session& session = figure.session;
    if (!canBeSized(session.document().currentEvent())) {
        return {};
    }
    session.changeView([&](ViewState& view) {
        view.of<SourceView>().scale = chosenLocalScale(figure.invocation);
        view.of<SourceView>().allowsWideGaps = chosenWideGaps(figure.invocation) == WideGaps::Allowed;
    });
    Measuring measuring(session, nullptr);
    measuring.measureCurrent();
    session.jobs().finish();
    return measuring.readings();
}

void drawMagnitudes(const Figure& figure) {
    const auto wanted =
        figure.invocation.parsed("--type", [](const std::string& name) { return &magnitudeTypeNamed(name); });
    const std::vector<MagnitudeReading> readings = measuredReadings(figure);
    QWidget sheet;
    std::vector<std::pair<QWidget*, int>> rows;
    for (const NetworkMagnitude& magnitude : networkMagnitudes(readings)) {
        if (wanted.value_or(magnitude.type) != magnitude.type) {
            continue;
        }
        auto* row = new QWidget;
        auto* columns = new QHBoxLayout(row);
        columns->setContentsMargins({});
        for (const MagnitudeAxis axis : {MagnitudeAxis::Distance, MagnitudeAxis::Azimuth}) {
            ChartScene scene = magnitudeScene(readings, *magnitude.type, axis);
            const bool isFirst = axis == MagnitudeAxis::Distance;
            scene.title = isFirst ? magnitudeText(magnitude) : " ";
            scene.legendRows = 1;
            auto* chart = new Chart;
            columns->addWidget(chart, isFirst ? 3 : 2);
            chart->setScene(std::move(scene));
        }
        rows.emplace_back(row, 1);
    }
    if (rows.empty()) {
        throw Error("no such magnitude could be had; hodos magnitude --readings lists each channel's reason");
    }
    stackRows(sheet, rows);
    figure.write(sheet);
}

void drawMechanism(const Figure& figure) {
    const Document& document = figure.session.document();
    const Event& event = document.currentEvent();
    Diagnostics diagnostics;
    const FocalStudy study = FocalStudy::of(document.context(), document.archive()->inventory,
                                            chosenWideGaps(figure.invocation), diagnostics);
    tell(diagnostics);
    FocalScene scene = focalScene(study, event);
    if (!scene.source && MechanismFit::of({}, study.motions).polarities == 0) {
        throw Error("there is no mechanism, and no first motion with a ray from an origin");
    }
    if (study.search.solutions.empty()) {
        tell(Severity::Warning, study.problem);
    } else if (scene.source == study.search.solutions.front().source) {
        scene.detail = toQt(study.search.solutions.front().qualityText());
    }
    scene.title += "    " + toQt(eventTitle(event));
    QWidget sheet;
    auto* sphere = new FocalSphere;
    stackRows(sheet, {{sphere, 1}});
    sphere->setScene(std::move(scene));
    figure.write(sheet);
}

void drawReport(const Figure& figure) {
    const std::vector<MagnitudeReading> readings = measuredReadings(figure);
    if (!figure.session.document().gather().sensors.empty()) {
        figure.look.apply(figure.session);
    }
    writeReport(figure.session, readings, figure.output);
}

} // namespace

WorkspaceModule sourceModule() {
    return {
        .number = 6,
        .id = "source",
        .tabTitle = "Source",
        .menuTitle = "Sou&rce",
        .keys = WorkspaceModule::Keys::Everywhere,
        .showsRecords = true,
        .make = makeWorkspace<SourceWorkspace>,
        .figures = {{"magnitude",
                     drawMagnitudes,
                     {{"--type", "NAME", "In the view of magnitudes, only this type"}, localScaleOption()}},
                    {"mechanism", drawMechanism, {wideGapsOption()}},
                    {"report", drawReport}}};
}

} // namespace hodos
