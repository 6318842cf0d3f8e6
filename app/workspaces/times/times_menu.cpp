#include "app/workspaces/times/times_menu.h"

#include "app/ui/actions.h"
#include "app/ui/controls.h"
#include "app/ui/exporting.h"
#include "app/ui/wording.h"
#include "app/workspaces/times/bulletin_feed.h"
#include "app/workspaces/times/scenes.h"
#include "core/support/text.h"
#include "widgets/dialogs/number_dialog.h"
#include "widgets/style/qt_text.h"

namespace hodos {
namespace {

/// The selected pick's, so that a bulletin without records can be corrected too.
std::optional<ChannelId> selectedStation(const Session& session) {
    if (const Pick* pick = session.selectedPick()) {
        return pick->channel;
    }
    const SensorRecord* sensor = session.selectedSensor();
    return sensor ? std::optional(sensor->channels.front().id) : std::nullopt;
}

void correctClock(Session& session, QWidget& parent) {
    Document& document = session.document();
    const ChannelId station = *selectedStation(session);
    const EventResiduals rows =
        withPredictions(placePicks(document.currentEvent(), document.archive()->inventory,
                                   session.view().locating.usesElevations),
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
        &parent);
    if (acceptedForCurrentEvent(dialog, session)) {
        Work work = document.work();
        work.clockCorrections.set(station, dialog.value(0).value_or(0));
        shiftPicks(work.events, document.work().clockCorrections, work.clockCorrections);
        document.changeWork(std::move(work), document.eventIndex(),
                            "Correct the clock of " + toQt(station.station));
    }
}

} // namespace

TimesSwitches fillTimesMenu(QMenu& menu, Session& session, BulletinFeed& feed, QWidget& parent) {
    enableWhen(addCommand(menu, "correctClock", "Correct the Station's &Clock…", "K",
                          [&session, &parent] { correctClock(session, parent); }),
               session, [&session] { return selectedStation(session).has_value(); });
    menu.addSeparator();
    TimesSwitches switches;
    switches.allEvents = addSwitch(menu, session, "allEvents", "Compare the Picks of All Even&ts", "Shift+E",
                                   [](ViewState& view) -> bool& { return view.of<TimesView>().allEvents; });
    switches.reduced = addSwitch(menu, session, "reducePicks", "&Reduce the Picks' Times", "",
                                 [](ViewState& view) -> bool& { return view.of<TimesView>().reduced; });
    addCommand(menu, "saveMedians", "&Save Smoothed Medians as a Model…", "", [&parent, &session, &feed] {
        feed.setActive(true);
        session.jobs().finish();
        try {
            const TimeScenes scenes(session, feed.bulletin());
            const VelocityModel table =
                smoothedTable(feed.bulletin(), session.document().predictor()->model(),
                              scenes.binWidth() / scenes.unitsPerKm() / kmPerDegree);
            if (const auto saved = saveModel(session, parent, table)) {
                session.overlay(saved);
            }
        } catch (const Error& error) {
            session.report(Severity::Error, error.what());
        }
    });
    menu.addSeparator();
    return switches;
}

} // namespace hodos
