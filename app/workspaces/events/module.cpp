#include "app/workspaces/events/events_workspace.h"
#include "widgets/style/qt_text.h"

namespace hodos {

namespace {

void drawMap(const Figure& figure) {
    const Document& document = figure.session.document();
    const std::vector<EventSummary> events = summariesOf(document.events());
    const TimeSpan window = figure.options.window(document.currentEvent());
    const bool showsCatalogue = events.size() > 1 && figure.options.event.id.empty();
    std::vector<const EventSummary*> shown;
    for (const EventSummary& event : events) {
        if (showsCatalogue && (!event.time || window.contains(*event.time))) {
            shown.push_back(&event);
        }
    }
    QWidget sheet;
    if (figure.invocation.has("--residuals") && !document.currentEvent().originTime()) {
        throw Error("--residuals needs an origin with a time; see --origin and hodos locate");
    }
    EventMap map(figure.session);
    map.refresh({.byResidual = figure.invocation.has("--residuals")}, catalogueLayer(shown));
    MapScene scene = map.scene();
    if (scene.layers.empty()) {
        throw Error("a map needs an epicentre or station coordinates, and these files give neither");
    }
    scene.title = toQt(eventTitle(document.currentEvent()));
    scene.detail =
        toQt(figure.invocation.has("--residuals") ? "against " + document.predictor()->model().name : "");
    map.setScene(std::move(scene));
    if (const auto circle = figure.invocation.parsed("--near", parseCircle)) {
        map.showAbout(circle->centre, circle->radiusKm);
    }
    stackRows(sheet, {{&map, 1}});
    figure.write(sheet);
}

} // namespace

WorkspaceModule eventsModule() {
    return {.number = 5,
            .id = "events",
            .tabTitle = "Events",
            .menuTitle = "&Catalogue",
            .keys = WorkspaceModule::Keys::Everywhere,
            .make = makeWorkspace<EventsWorkspace>,
            .figures = {{"map",
                         drawMap,
                         {{"--near", "LAT,LON,KM", "In the map, show this circle"},
                          {"--residuals", "", "In the map, colour the stations by residual"}}}}};
}

} // namespace hodos
