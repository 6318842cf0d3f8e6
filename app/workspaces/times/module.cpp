#include "app/options/console.h"
#include "app/workspaces/times/time_charts.h"
#include "app/workspaces/times/times_workspace.h"
#include "core/model/time_text.h"
#include "core/residuals/residual.h"

namespace hodos {

namespace {

void drawTimes(const Figure& figure) {
    Session& session = figure.session;
    Document& document = session.document();
    Work work = document.work();
    for (Event& event : work.events) {
        std::erase_if(event.picks,
                      [&](const Pick& pick) { return !figure.options.selection.accepts(pick.channel); });
    }
    document.changeWork(std::move(work), document.eventIndex(), {});
    if (auto origin = document.currentEvent().hypocentre(); origin && !origin->time) {
        origin->time = originTimeFromPicks(document.currentEvent(), document.archive()->inventory,
                                           *document.predictor());
        document.setOrigin(*origin);
        tell(Severity::Note, origin->time ? "the files give no origin time; " + isoText(*origin->time) +
                                                " makes the median residual zero"
                                          : "the files give no origin time");
    }
    figure.look.applyPhases(session);
    session.changeView([&](ViewState& view) {
        auto& times = view.of<TimesView>();
        times.reduced = figure.look.reductionKmS().has_value();
        times.reductionKmS = figure.look.reductionKmS().value_or(times.reductionKmS);
        times.allEvents = figure.invocation.has("--all-events") ||
                          (document.archive()->segments.empty() && figure.options.event.id.empty());
    });

    QWidget sheet;
    BulletinFeed feed(session, nullptr);
    const TimeCharts charts(session, feed, nullptr);
    stackRows(sheet, {{charts.picks(), 3}, {charts.residuals(), 2}});
    feed.setActive(true);
    session.jobs().finish();
    if (distancesIn(feed.bulletin()).empty()) {
        if (document.gather().distances().empty()) {
            throw Error("travel times need an origin and station coordinates; see --origin and hodos locate");
        }
        charts.residuals()->hide();
    }
    tell(Severity::Note, "model " + document.predictor()->model().name);
    figure.write(sheet);
}

} // namespace

WorkspaceModule timesModule() {
    return {
        .number = 2,
        .id = "travel times",
        .tabTitle = "Travel times",
        .menuTitle = "&Times",
        .keys = WorkspaceModule::Keys::Everywhere,
        .showsRecords = true,
        .make = makeWorkspace<TimesWorkspace>,
        .figures = {
            {"times", drawTimes, {{"--all-events", "", "In the view of times, the picks of every event"}}}}};
}

} // namespace hodos
