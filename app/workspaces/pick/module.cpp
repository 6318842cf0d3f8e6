#include "app/options/console.h"
#include "app/ui/section_panel.h"
#include "app/workspaces/pick/pick_workspace.h"
#include "core/support/text.h"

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

} // namespace

WorkspaceModule pickModule() {
    return {.number = 1,
            .id = "pick",
            .tabTitle = "Pick",
            .menuTitle = "&Pick",
            .keys = WorkspaceModule::Keys::Everywhere,
            .showsRecords = true,
            .make = makeWorkspace<PickWorkspace>,
            .figures = {{"section", drawSection}}};
}

} // namespace hodos
