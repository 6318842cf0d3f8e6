#include "app/session/locating.h"
#include "app/ui/actions.h"
#include "app/ui/controls.h"
#include "app/window/main_window.h"
#include "app/window/menus/detect_dialog.h"
#include "app/window/menus/menus.h"
#include "app/window/panes.h"
#include "core/catalog/catalog.h"
#include "core/residuals/residual.h"
#include "widgets/dialogs/event_dialog.h"
#include "widgets/dialogs/marker_dialog.h"
#include "widgets/dialogs/number_dialog.h"
#include "widgets/dialogs/origin_dialog.h"
#include "widgets/style/qt_text.h"

namespace hodos {

namespace {

void addLocating(QMenu& menu, MainWindow& window, MenuEntries& entries) {
    Session& session = window.session();
    const auto job = std::make_shared<Job>(session.jobs());
    entries.locate = addCommand(menu, "locate", "&Locate from the Picks", "L",
                                [&session, job] { locateCurrentEvent(session, *job); });
    entries.estimateTime = addCommand(menu, "estimateTime", "Estimate the Origin &Time", "",
                                      [&session] { estimateOriginTime(session); });
    addCommand(menu, "locateAll", "Lo&cate All Events", "",
               [&session, job] { locateAllEvents(session, *job); });
    entries.holdDepth = addCommand(menu, "fixDepth", "&Hold the Depth…", "Shift+L", [&window, &session] {
        NumberDialog dialog(
            "Depth", {{"&Hold it at (km)", session.view().locating.fixedDepthKm, plausibleDepthsKm, "free"}},
            "Hold the depth where no station is near enough to tell it.", &window);
        if (dialog.exec() == QDialog::Accepted) {
            session.changeView([&](ViewState& view) { view.locating.fixedDepthKm = dialog.value(0); });
        }
    });
    entries.useElevations = addSwitch(menu, session, "useElevations", "Allow for Station &Elevations", "",
                                      [](ViewState& view) -> bool& { return view.locating.usesElevations; });
}

void pickMarkers(MainWindow& window) {
    Session& session = window.session();
    Document& document = session.document();
    MarkerDialog dialog(markerCounts(*document.archive()), &window);
    if (!acceptedForCurrentEvent(dialog, session)) {
        return;
    }
    Work work = document.work();
    Diagnostics diagnostics;
    addMarkerPicks(work.events, *document.archive(), dialog.meanings(), diagnostics);
    document.changeWork(std::move(work), document.eventIndex(), "Take SAC markers as picks");
    session.report(condensed(diagnostics));
}

void addEventEdits(QMenu& menu, MainWindow& window) {
    Session& session = window.session();
    Document& document = session.document();
    const auto hasRecords = [&document] { return !document.gather().sensors.empty(); };
    enableWhen(addCommand(menu, "newEvent", "New Event from the &View", "Ctrl+N",
                          [&window, &document] {
                              const TimeSpan shown = pointedTraces(window).shownSpan();
                              if (!shown.empty()) {
                                  Work work = document.work();
                                  addEventFor(work.events, {shown.start.rounded(2), shown.end.rounded(2)});
                                  document.changeWork(std::move(work), document.events().size(),
                                                      "Make an event");
                              }
                          }),
               session, hasRecords);
    enableWhen(addCommand(menu, "allRecords", "&All Records, No Event", "Ctrl+Home",
                          [&document] { document.showBareRecords(); }),
               session, hasRecords);
    enableWhen(addCommand(menu, "deleteEvent", "&Delete the Event and Its Picks", "",
                          [&document] {
                              Work work = document.work();
                              work.events.erase(work.events.begin() +
                                                static_cast<std::ptrdiff_t>(document.eventIndex()));
                              work.surface.byEvent.erase(document.currentEvent().id);
                              Diagnostics untold;
                              const std::size_t next =
                                  chooseEvent(*document.archive(), work.events, {}, untold);
                              document.changeWork(std::move(work), next,
                                                  "Delete the event " + toQt(document.currentEvent().id));
                          }),
               session, [&document] { return !document.currentEvent().id.empty(); });
}

} // namespace

void fillEventMenu(QMenu& menu, MainWindow& window, MenuEntries& entries) {
    Session& session = window.session();
    Document& document = session.document();
    enableWhen(
        addCommand(menu, "previousEvent", "&Previous Event", "PgUp", [&session] { session.stepEvent(-1); }),
        session, [&document] { return document.steppableEvents().front() != document.eventIndex(); });
    enableWhen(addCommand(menu, "nextEvent", "&Next Event", "PgDown", [&session] { session.stepEvent(1); }),
               session, [&document] { return document.steppableEvents().back() != document.eventIndex(); });
    menu.addSeparator();
    entries.editOrigin =
        addCommand(menu, "editOrigin", "Enter the &Origin…", "O", [&window, &session, &document] {
            const Event& event = document.currentEvent();
            OriginDialog dialog(event.hypocentre(),
                                originTimeFromPicks(event, document.archive()->inventory,
                                                    *document.predictor(),
                                                    session.view().locating.usesElevations),
                                &window);
            if (event.origin() != nullptr && event.origin()->isOnGrid()) {
                dialog.hidePlace();
            }
            if (acceptedForCurrentEvent(dialog, session)) {
                document.setOrigin(dialog.appliedTo(document.currentEvent().hypocentre()));
            }
        });
    addCommand(menu, "describeEvent", "Name and &Magnitude…", "", [&window, &session, &document] {
        if (EventDialog dialog(document.events(), document.eventIndex(), &window);
            acceptedForCurrentEvent(dialog, session)) {
            Event event = document.currentEvent();
            dialog.applyTo(event);
            document.changeEvent(std::move(event), "Describe the event");
        }
    });
    enableWhen(addCommand(menu, "pickMarkers", "Take &SAC Markers as Picks…", "",
                          [&window] { pickMarkers(window); }),
               session, [&document] { return !markerCounts(*document.archive()).empty(); });
    menu.addSeparator();
    addLocating(menu, window, entries);
    menu.addSeparator();
    auto* detecting = new Detecting(session, &window);
    entries.detect =
        addCommand(menu, "detect", "Detect Earth&quakes…", "Ctrl+T", [&window, &session, detecting] {
            if (detecting->isRunning()) {
                session.announce("A search is under way; Cancel stops it and keeps its finds");
            } else if (DetectDialog dialog(session.document(), pointedTraces(window).shownSpan(), &window);
                       dialog.exec() == QDialog::Accepted) {
                detecting->start(dialog.order());
            }
        });
    enableWhen(entries.detect, session, [&document] { return !document.archive()->segments.empty(); });
    addEventEdits(menu, window);
}

} // namespace hodos
