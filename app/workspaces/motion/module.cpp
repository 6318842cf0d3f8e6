#include "app/options/console.h"
#include "app/workspaces/motion/motion_workspace.h"
#include "app/workspaces/motion/orbit_views.h"
#include "app/workspaces/motion/strip_charts.h"

namespace hodos {

namespace {

void drawMotion(const Figure& figure) {
    Session& session = figure.session;
    const TimeSpan window = figure.recordedWindow();
    session.changeView([&](ViewState& view) { view.of<MotionView>().band = figure.options.recipe.filter; });
    QWidget sheet;
    OrbitFeed feed(session, nullptr);
    OrbitViews motion(feed, nullptr);
    stackRows(sheet, {{motion.traces(), 4},
                      {new StripChart(StripChart::Kind::Strips, feed, *motion.traces()), 2},
                      {motion.orbits(), 5}});
    feed.setActive(true);
    // The nearest station that has three components.
    for (std::size_t i = 0; i < session.document().gather().sensors.size() && !feed.prepared().orbit; ++i) {
        session.selectSensor(SensorId(session.document().gather().sensors[i].id));
        session.jobs().finish();
    }
    if (feed.prepared().orbit) {
        feed.setWindow(rayleighWindow(*feed.prepared().orbit, window));
        motion.showAboutWindow();
    }
    if (!feed.verdict()) {
        throw Error(feed.problem().chopped(1).toStdString());
    }
    tell(Severity::Note, feed.prepared().orbit->record.label + ": " + feed.verdict()->headline);
    figure.write(sheet);
}

} // namespace

WorkspaceModule motionModule() {
    return {.number = 3,
            .id = "particle motion",
            .tabTitle = "Particle motion",
            .menuTitle = "M&otion",
            .takesUnits = true,
            .make = makeWorkspace<MotionWorkspace>,
            .figures = {{"motion", drawMotion}}};
}

} // namespace hodos
