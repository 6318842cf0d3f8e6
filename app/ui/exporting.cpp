#include "app/ui/exporting.h"

#include "app/ui/file_dialogs.h"
#include "core/catalog/catalog.h"
#include "core/formats/events/pick_export.h"
#include "core/formats/models/model_file.h"
#include "core/io/file.h"
#include "core/rays/model_edit.h"
#include "core/support/text.h"
#include "widgets/dialogs/picture_dialog.h"
#include "widgets/plot/plot_view.h"
#include "widgets/style/qt_text.h"
#include "widgets/style/theme.h"

namespace hodos {

namespace {

QString askForExportPath(Session& session, QWidget& parent, const QString& what, const QStringList& filters) {
    return askWhereToSave(*parent.window(), "Export " + what, session.document().currentEvent().id,
                          what.section(' ', -1), filters);
}

void writeAndTell(Session& session, const QString& path, const QString& what,
                  const std::function<void(const std::filesystem::path&)>& write) {
    if (path.isEmpty()) {
        return;
    }
    try {
        refuseToExportOver(*session.document().archive(), path.toStdU16String());
        write(path.toStdU16String());
        session.announce(QString("Wrote %1 to %2").arg(what, path));
    } catch (const Error& error) {
        session.report(Severity::Error, std::string(error.what()) + "; nothing in the window is lost");
    }
}

} // namespace

void exportFile(Session& session, QWidget& parent, const QString& what, const QStringList& filters,
                const std::function<void(const std::filesystem::path&)>& write) {
    writeAndTell(session, askForExportPath(session, parent, what, filters), what, write);
}

void exportCsv(Session& session, QWidget& parent, const QString& what,
               const std::function<void(std::ostream&)>& write) {
    exportFile(session, parent, what, {"CSV (*.csv)"},
               [&](const std::filesystem::path& path) { replaceFile(path, write); });
}

void exportPicks(Session& session, QWidget& parent, const PickExporter& exporter) {
    const std::vector<Event> events = session.document().eventsWorthExporting();
    Diagnostics diagnostics;
    exportFile(session, parent, toQt(counted(pickCount(events), "pick")),
               {toQt(exporter.title) + " (*." + toQt(exporter.extension) + ")"},
               [&](const std::filesystem::path& path) {
                   replaceFile(path,
                               [&](std::ostream& stream) { exporter.write(stream, events, diagnostics); });
               });
    session.report(condensed(diagnostics));
}

void exportPlot(Session& session, PlotView& plot) {
    // Several are in sight, and the one with the focus is meant.
    const QString what =
        plot.accessibleName().isEmpty() ? "the plot" : "the “" + plot.accessibleName() + "” plot";
    const QString path =
        askForExportPath(session, plot, what,
                         {"PNG image (*.png)", "PDF (*.pdf)", "SVG (*.svg)", "Its numbers as CSV (*.csv)"});
    const bool isPicture = PlotView::canExportTo(path) && !path.endsWith(".csv", Qt::CaseInsensitive);
    PictureDialog dialog(plot.size(), plot.window());
    if (isPicture && dialog.exec() != QDialog::Accepted) {
        return;
    }
    if (isPicture && dialog.isLight()) {
        plot.setPalette(lightPalette());
    }
    writeAndTell(session, path, what,
                 [&](const std::filesystem::path& /*same*/) { plot.exportTo(path, dialog.pixels()); });
    plot.setPalette({});
}

std::optional<VelocityModel> saveModel(Session& session, QWidget& parent, VelocityModel model) {
    std::optional<VelocityModel> saved;
    exportFile(session, parent, "the model", {model.spherical() ? "TauP model (*.nd)" : "Model (*.csv)"},
               [&](const std::filesystem::path& path) {
                   replaceFile(path, modelText(model));
                   model.name = path.filename().string();
                   saved = model;
               });
    return saved;
}

} // namespace hodos
