#include "app/options/console.h"
#include "app/workspaces/surface/array_charts.h"
#include "app/workspaces/surface/group_panel.h"
#include "app/workspaces/surface/surface_workspace.h"
#include "core/support/text.h"

#include <QHBoxLayout>

namespace hodos {

namespace {

void drawSurface(const Figure& figure) {
    Session& session = figure.session;
    const TimeSpan window = figure.recordedWindow();
    const std::string wave = lowercase(figure.invocation.text("--wave").value_or("rayleigh"));
    if (wave != "rayleigh" && wave != "love") {
        throw UsageError("--wave: '" + wave + "' is not one of rayleigh|love");
    }
    session.changeView([&](ViewState& view) {
        view.of<SurfaceView>() = {.love = wave == "love", .window = window, .units = view.groundMotion.units};
    });
    QWidget sheet;
    ArrayFeed feed(session, nullptr);
    auto* station = new GroupPanel(session, feed);
    auto* array = new QWidget;
    auto* row = new QHBoxLayout(array);
    row->setContentsMargins({});
    row->setSpacing(0);
    row->addWidget(new BankChart(session.document(), feed), 4);
    row->addWidget(newFrontChart(feed), 3);
    row->addWidget(newPhaseChart(feed), 3);
    stackRows(sheet, {{array, 1}, {station, 1}});
    session.selectSensor(SensorId(session.document().gather().sensors.front().id));
    sheet.setFixedSize(figure.size);
    sheet.show();
    feed.setActive(true);
    session.jobs().finish();
    for (std::size_t period = 0; period < feed.results().size() && feed.front() == nullptr; ++period) {
        feed.select(period);
    }
    const bool hasFront = feed.front() != nullptr;
    if (!hasFront && !station->problem().isEmpty()) {
        throw Error((feed.problem() + ' ' + station->problem()).toStdString());
    }
    if (!hasFront || !station->problem().isEmpty()) {
        tell(Severity::Note, (hasFront ? station->problem() : feed.problem()).toStdString());
        (hasFront ? station : array)->hide();
        sheet.layout()->activate();
    }
    figure.write(sheet);
}

} // namespace

WorkspaceModule surfaceModule() {
    return {.number = 4,
            .id = "surface waves",
            .tabTitle = "Surface waves",
            .menuTitle = "S&urface",

            .make = makeWorkspace<SurfaceWorkspace>,
            .figures = {{"surface",
                         drawSurface,
                         {{"--wave", "rayleigh|love", "In the view of surface waves; default rayleigh"}}}}};
}

} // namespace hodos
