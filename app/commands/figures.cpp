#include "app/commands/figures.h"

#include "app/commands/trace_input.h"
#include "app/options/console.h"
#include "app/ui/section_panel.h"
#include "app/workspaces/motion/orbit_views.h"
#include "app/workspaces/motion/strip_charts.h"
#include "app/workspaces/surface/array_charts.h"
#include "app/workspaces/surface/group_panel.h"
#include "app/workspaces/times/time_charts.h"
#include "core/model/time_text.h"
#include "core/residuals/residual.h"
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

void stack(QWidget& sheet, const std::vector<std::pair<QWidget*, int>>& rows) {
    auto* column = new QVBoxLayout(&sheet);
    column->setContentsMargins({});
    column->setSpacing(0);
    for (const auto& [widget, share] : rows) {
        column->addWidget(widget, share);
    }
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
    stack(sheet, {{charts.picks(), 3}, {charts.residuals(), 2}});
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

void drawMotion(const Figure& figure) {
    Session& session = figure.session;
    const TimeSpan window = recordedWindow(figure);
    session.changeView([&](ViewState& view) { view.motionBand = figure.options.recipe.filter; });
    QWidget sheet;
    OrbitFeed feed(session, nullptr);
    OrbitViews motion(feed, nullptr);
    stack(sheet, {{motion.traces(), 4},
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
    draw(figure, sheet);
}

void drawSurface(const Figure& figure) {
    Session& session = figure.session;
    if (recordedWindow(figure) != TimeSpan()) {
        tell(Severity::Note, "--from and --to do not crop this view; hodos array and hodos group heed them");
    }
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
    stack(sheet, {{array, 1}, {station, 1}});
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
    draw(figure, sheet);
}

} // namespace hodos
