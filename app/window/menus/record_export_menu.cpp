#include "app/session/event_snapshot.h"
#include "app/ui/actions.h"
#include "app/ui/file_dialogs.h"
#include "app/window/main_window.h"
#include "app/window/menus/menus.h"
#include "core/gather/record_export.h"
#include "core/support/text.h"
#include "widgets/style/qt_text.h"

#include <QFileDialog>
#include <QMenu>

namespace hodos {

namespace {

/// The time that the section shows of each sensor that is not hidden.
std::map<SensorId, TimeSpan> shownWindows(const MainWindow& window) {
    const Session& session = window.session();
    const Interval seconds = window.section().frame().x;
    std::map<SensorId, TimeSpan> windows;
    for (const SensorRecord& sensor : session.document().gather().sensors) {
        if (const TimeZero zero = timeZero(session.document().context(), session.view().alignment, sensor);
            zero.usable && !session.view().hiddenSensors.contains(sensor.id)) {
            windows[sensor.id] = {zero.time.plusSeconds(seconds.low), zero.time.plusSeconds(seconds.high)};
        }
    }
    return windows;
}

void exportShownRecords(MainWindow& window, Job& job, RecordFormat format) {
    Session& session = window.session();
    const QString folder =
        QFileDialog::getExistingDirectory(&window, "Export the Records into a Folder", lastFolder());
    if (folder.isEmpty()) {
        return;
    }
    rememberFolderOf(folder);
    job.start(
        "Exporting records",
        [folder, format, windows = shownWindows(window), recipe = session.view().recipe(),
         snapshot = std::make_shared<const EventSnapshot>(session.document())](const TaskControl& control) {
            Diagnostics diagnostics;
            Gather shown = snapshot->gather;
            std::erase_if(shown.sensors,
                          [&](const SensorRecord& sensor) { return !windows.contains(sensor.id); });
            Diagnostics toldAlready;
            shown = withoutShortfalls(
                GroundDeriver().derive({shown, snapshot->event, *snapshot->predictor},
                                       snapshot->archive->inventory, recipe.motion,
                                       recipe.filter ? recipe.filter->lowHz : std::nullopt, toldAlready),
                recipe, diagnostics);
            const RecordExport request{folder.toStdU16String(), format, recipe,
                                       [&](const SensorRecord& sensor) { return windows.at(sensor.id); }};
            const std::size_t count =
                exportRecords(*snapshot->archive, shown, snapshot->event, request, diagnostics, control)
                    .size();
            return std::pair(count, condensed(diagnostics));
        },
        [&session, folder,
         processing = session.view().recipe().text()](const std::pair<std::size_t, Diagnostics>& result) {
            session.report(result.second);
            const bool isPartial = std::ranges::any_of(
                result.second, [](const Diagnostic& each) { return each.severity != Severity::Note; });
            session.announce(QString("Wrote %1 of the time in view, %2, to %3%4")
                                 .arg(toQt(counted(result.first, "file")),
                                      processing.empty() ? "as recorded" : toQt(processing), folder,
                                      isPartial ? ". The messages say what is left out or lost." : ""));
        });
}

} // namespace

void fillRecordExportMenu(QMenu& menu, MainWindow& window, Job& job) {
    for (const auto& [format, id, text] : {std::tuple(RecordFormat::MiniSeed, "exportMiniSeed", "&miniSEED…"),
                                           std::tuple(RecordFormat::Sac, "exportSac", "&SAC…")}) {
        enableWhen(addCommand(menu, id, text, "",
                              [&window, &job, chosen = format] { exportShownRecords(window, job, chosen); }),
                   window.session(),
                   [&window] { return !window.session().document().gather().sensors.empty(); });
    }
}

} // namespace hodos
