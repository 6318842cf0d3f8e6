#include "app/workspaces/times/times_menu.h"

#include "app/session/locating.h"
#include "app/ui/actions.h"
#include "app/ui/exporting.h"
#include "app/ui/wording.h"
#include "app/window/main_window.h"
#include "app/workspaces/times/bulletin_feed.h"
#include "app/workspaces/times/scenes.h"
#include "core/support/text.h"
#include "widgets/dialogs/number_dialog.h"
#include "widgets/style/qt_text.h"

namespace hodos {
namespace {

/// The selected pick's, so that a bulletin without records can be corrected too.
std::optional<ChannelId> stationInHand(const Session& session) {
    if (const Pick* pick = session.selectedPick()) {
        return pick->channel;
    }
    const SensorRecord* sensor = session.selectedSensor();
    return sensor ? std::optional(sensor->channels.front().id) : std::nullopt;
}

void correctClock(MainWindow& window) {
    Document& document = window.session().document();
    const ChannelId station = *stationInHand(window.session());
    const EventResiduals rows =
        withPredictions(placePicks(document.currentEvent(), document.archive()->inventory),
                        SourceTimes::Source(document.predictor()));
    QStringList residuals;
    for (std::size_t i = 0; i < rows.picks.size(); ++i) {
        if (document.currentEvent().picks[i].channel.station == station.station && rows.picks[i].predictedS) {
            residuals << toQt(rows.picks[i].phase) + ' ' + residualText(rows.picks[i].residualS()) + " s";
        }
    }
    NumberDialog dialog(
        "Clock of " + toQt(station.sensor().stationText()),
        {{"&Add to its times (s)", document.work().clockCorrections.secondsFor(station),
          ClockCorrections::plausibleS, "none"}},
        "It moves the station's records and its picks in every event." +
            (residuals.isEmpty() ? QString() : " Its residuals here are now " + residuals.join(", ") + '.'),
        &window);
    if (dialog.exec() == QDialog::Accepted) {
        Work work = document.work();
        work.clockCorrections.set(station, dialog.value(0).value_or(0));
        shiftPicks(work.events, document.work().clockCorrections, work.clockCorrections);
        document.changeWork(std::move(work), document.eventIndex(),
                            "Correct the clock of " + toQt(station.station));
    }
}

void addLocating(QMenu& menu, MainWindow& window) {
    Session& session = window.session();
    addCommand(menu, "locate", "&Locate from the Picks", "L", [&session] { locateCurrentEvent(session); });
    addCommand(menu, "locateAll", "Locate &All Events", "", [&session] { locateAllEvents(session); });
    addCommand(menu, "fixDepth", "Hold the &Depth…", "Shift+L", [&window, &session] {
        NumberDialog dialog(
            "Depth", {{"&Hold it at (km)", session.view().locating.fixedDepthKm, plausibleDepthsKm, "free"}},
            "Hold the depth where no station is near enough to tell it.", &window);
        if (dialog.exec() == QDialog::Accepted) {
            session.changeView([&](ViewState& view) { view.locating.fixedDepthKm = dialog.value(0); });
        }
    });
    addSwitch(menu, session, "useElevations", "Allow for Station Ele&vations", "",
              [](ViewState& view) -> bool& { return view.locating.usesElevations; });
}

} // namespace

void fillTimesMenu(QMenu& menu, MainWindow& window, BulletinFeed& feed) {
    Session& session = window.session();
    addLocating(menu, window);
    enableWhen(addCommand(menu, "correctClock", "Correct the Station's &Clock…", "K",
                          [&window] { correctClock(window); }),
               session, [&session] { return stationInHand(session).has_value(); });
    menu.addSeparator();
    addSwitch(menu, session, "allEvents", "Compare the Picks of All Even&ts", "Shift+E",
              [](ViewState& view) -> bool& { return view.times.allEvents; });
    addSwitch(menu, session, "reducePicks", "&Reduce the Picks' Times", "",
              [](ViewState& view) -> bool& { return view.times.reduced; });
    addCommand(menu, "saveMedians", "&Save Smoothed Medians as a Model…", "", [&window, &session, &feed] {
        feed.setActive(true);
        session.jobs().finish();
        try {
            const TimeScenes scenes(session, feed.bulletin());
            const VelocityModel table =
                smoothedTable(feed.bulletin(), session.document().predictor()->model(),
                              scenes.binWidth() / scenes.unitsPerKm() / kmPerDegree);
            if (const auto saved = saveModel(window.session(), window, table)) {
                session.overlay(saved);
            }
        } catch (const Error& error) {
            session.report(Severity::Error, error.what());
        }
    });
    menu.addSeparator();
}

} // namespace hodos
