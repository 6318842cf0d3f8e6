#include "app/options/console.h"
#include "app/ui/response_scenes.h"
#include "app/ui/section_panel.h"
#include "app/workspaces/pick/day_panel.h"
#include "app/workspaces/pick/pick_workspace.h"
#include "core/model/time_text.h"
#include "core/support/text.h"
#include "widgets/charts/chart.h"
#include "widgets/style/qt_text.h"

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

void drawSection(const Figure& figure) {
    Session& session = figure.session;
    const Document& document = session.document();
    const TimeSpan window = figure.recordedWindow();
    showWhatWasSelected(session);
    figure.look.apply(session);
    // A table has room for all.
    session.changeView([&](ViewState& view) {
        view.showsEverySensor = figure.output.endsWith(".csv", Qt::CaseInsensitive);
    });
    if (const std::size_t folded = document.gather().sensors.size() - session.shownSensors().size();
        folded > 0) {
        tell(Severity::Note, "each site's best sensor is drawn; --select or rows show the other " +
                                 counted(folded, "sensor"));
    }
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

void drawDay(const Figure& figure) {
    Session& session = figure.session;
    const Gather& gather = session.document().gather();
    TimeSpan span = figure.recordedWindow().intersection(gather.span);
    if (!figure.options.to && span.seconds() > dayOf(span.start).seconds()) {
        span = figure.options.from
                   ? TimeSpan{span.start, span.start.plusSeconds(dayOf(span.start).seconds())}
                   : dayOf(session.document().currentEvent().originTime().value_or(span.start));
        tell(Severity::Note, "one day is drawn; --from and --to choose another time");
    }
    const SensorRecord& sensor = *session.selectedSensor();
    session.changeView([&](ViewState& view) { view.component = sensor.channels.front().component; });
    if (gather.sensors.size() > 1 || sensor.channels.size() > 1) {
        tell(Severity::Note,
             sensor.channels.front().id.text() + " is drawn; --select chooses another channel");
    }
    QWidget sheet;
    auto* day = new DayPanel(session);
    stackRows(sheet, {{day, 1}});
    day->showSpan(span, TimeSpan::none());
    session.jobs().finish();
    if (day->rows().rowCount == 0) {
        throw Error(sensor.channels.front().id.text() + " has no records at that time");
    }
    figure.write(sheet);
}

void drawResponses(const Figure& figure) {
    Diagnostics diagnostics;
    std::vector<ListedChannel> channels =
        listResponses(*figure.session.document().archive(), figure.options.selection,
                      figure.invocation.parsed("--at", parseTime), diagnostics);
    const auto sensesMotion = [](const ListedChannel& each) {
        return each.epoch.response->input.quantity == InputUnit::Quantity::Motion;
    };
    if (std::ranges::any_of(channels, sensesMotion) &&
        std::erase_if(channels, std::not_fn(sensesMotion)) > 0) {
        diagnostics.push_back({Severity::Note, "", "",
                               "pressure channels have another unit, and are drawn when selected alone"});
    }
    tell(diagnostics);
    if (channels.empty()) {
        throw Error("these files give no response for the channels and the time asked for");
    }
    BodeScenes scenes = bodeScenes(channels);
    scenes.amplitude.title =
        toQt(channels.size() == 1 ? "Response of " + channels.front().epoch.id.text()
                                  : "Responses of " + counted(channels.size(), "channel"));
    QWidget sheet;
    auto* amplitude = new Chart;
    auto* phase = new Chart;
    stackRows(sheet, {{amplitude, 3}, {phase, 2}});
    amplitude->setScene(std::move(scenes.amplitude));
    phase->setScene(std::move(scenes.phase));
    figure.write(sheet);
}

} // namespace

WorkspaceModule pickModule() {
    return {.number = 1,
            .id = "pick",
            .tabTitle = "Pick",
            .menuTitle = "&Pick",
            .keys = WorkspaceModule::Keys::Everywhere,
            .showsRecords = true,
            .make = makeWorkspace<PickWorkspace>,
            .figures = {{"section", drawSection},
                        {"day", drawDay},
                        {"response",
                         drawResponses,
                         {{"--at", "TIME", "In the view of responses, the epochs of this UTC time"}}}}};
}

} // namespace hodos
