#include "app/commands/figures.h"

#include "app/commands/console.h"
#include "app/commands/trace_input.h"
#include "app/window/section_panel.h"
#include "app/window/times/time_charts.h"
#include "core/analysis/residual.h"
#include "core/model/time_text.h"
#include "core/support/text.h"

#include <QVBoxLayout>

namespace hodos {
namespace {

/// A lone station, and rows of which some lack the usual component, are drawn with all their channels.
void showWhatWasSelected(Session& session) {
    const std::vector<SensorRecord>& sensors = session.document().gather().sensors;
    const bool someLackIt = std::any_of(sensors.begin(), sensors.end(), [&](const SensorRecord& sensor) {
        return sensor.channel(*session.view().component) == nullptr;
    });
    session.changeView([&](ViewState& view) {
        view.selectedSensor.reset();
        if (sensors.size() == 1 || (someLackIt && view.arrangement == Arrangement::Rows)) {
            view.component.reset();
            view.arrangement = Arrangement::Rows;
        }
    });
}

/// From `--from` to `--to`.
TimeSpan recordedWindow(const Figure& figure) {
    const Document& document = figure.session.document();
    const TimeSpan window = figure.options.window(document.currentEvent());
    if (document.gather().sensors.empty() || !document.gather().span.overlaps(window)) {
        throw Error(noRecordsCause(*document.archive()));
    }
    return window;
}

void draw(const Figure& figure, QWidget& sheet) {
    sheet.setFixedSize(figure.size);
    sheet.show();
    figure.session.jobs().finish();
    PlotView::exportFigure(sheet, figure.output);
}

} // namespace

void drawSection(const Figure& figure) {
    Session& session = figure.session;
    const Document& document = session.document();
    const TimeSpan window = recordedWindow(figure);
    showWhatWasSelected(session);
    figure.look.apply(session);
    const bool hasCurves = document.context().allows(Alignment::Kind::Predicted);
    tell(Severity::Note,
         hasCurves ? "model " + document.predictor()->model().name
                   : "no curves: they need station coordinates and an origin with a time (see --origin)");
    if (const std::size_t unplaced = document.gather().sensors.size() - document.gather().distances().size();
        unplaced > 0 && session.view().arrangement != Arrangement::Rows) {
        tell(Severity::Warning, "left out for lack of coordinates: " + counted(unplaced, "station"));
    }
    SectionPanel section(session);
    section.resize(figure.size);
    section.show();
    section.showDefaultWindow();
    section.showWithin(window);
    session.jobs().finish();
    section.exportTo(figure.output, figure.size);
}

void drawTimes(const Figure& figure) {
    Session& session = figure.session;
    Document& document = session.document();
    Work work = document.work();
    for (Event& event : work.events) {
        std::erase_if(event.picks,
                      [&](const Pick& pick) { return !figure.options.selection.accepts(pick.channel); });
    }
    document.changeWork(std::move(work), document.eventIndex(), {});
    if (auto origin = document.currentEvent().origin; origin && !origin->time) {
        origin->time = originTimeFromPicks(document.currentEvent(), document.archive()->inventory,
                                           *document.predictor());
        document.setOrigin(*origin);
        tell(Severity::Note, origin->time ? "the files give no origin time; " + isoText(*origin->time) +
                                                " makes the median residual zero"
                                          : "the files give no origin time");
    }
    figure.look.applyToTimes(session);
    session.changeView([&](ViewState& view) {
        view.times.allEvents = figure.invocation.has("--all-events") ||
                               (document.archive()->segments.empty() && figure.options.event.id.empty());
    });

    QWidget sheet;
    BulletinFeed feed(session, nullptr);
    const TimeCharts charts(session, feed, nullptr);
    auto* column = new QVBoxLayout(&sheet);
    column->setContentsMargins({});
    column->setSpacing(0);
    column->addWidget(charts.picks(), 3);
    column->addWidget(charts.residuals(), 2);
    feed.setActive(true);
    session.jobs().finish();
    if (distancesIn(feed.bulletin()).empty()) {
        if (document.gather().distances().empty()) {
            throw Error("travel times need an origin and station coordinates; see --origin and hodos locate");
        }
        charts.residuals()->hide();
    }
    tell(Severity::Note, "model " + document.predictor()->model().name);
    draw(figure, sheet);
}

} // namespace hodos
