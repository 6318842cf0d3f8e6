#include "app/window/file_menu.h"

#include "app/window/actions.h"
#include "app/window/main_window.h"
#include "core/demo/demo.h"
#include "core/io/file.h"
#include "core/io/model_file.h"
#include "core/io/pick_export.h"
#include "core/model/catalog.h"
#include "core/rays/model_edit.h"
#include "core/support/text.h"
#include "widgets/qt_text.h"

#include <QFileDialog>
#include <QMessageBox>
#include <QPushButton>
#include <QRegularExpression>
#include <QSettings>

namespace hodos {
namespace {

constexpr const char* recentKey = "recent";
constexpr qsizetype mostRecent = 10;

std::vector<std::filesystem::path> toPaths(const QStringList& names) {
    std::vector<std::filesystem::path> paths;
    for (const QString& name : names) {
        paths.emplace_back(name.toStdU16String());
    }
    return paths;
}

QString nameOf(const QStringList& paths) {
    const QString first = QFileInfo(paths.value(0)).fileName();
    return paths.size() > 1 ? QString("%1 and %2 more").arg(first).arg(paths.size() - 1) : first;
}

} // namespace

FileMenu::FileMenu(MainWindow& window)
    : QMenu("&File", &window), window_(window), session_(window.session()) {
    const auto openThese = [this](const QStringList& paths) {
        if (!paths.value(0).isEmpty()) {
            open({toPaths(paths)});
        }
    };
    addCommand(*this, "openFolder", "Open a &Folder…", "Ctrl+O", [this, openThese] {
        openThese({QFileDialog::getExistingDirectory(&window_, "Open a Folder", folder_)});
    });
    addCommand(*this, "openFiles", "&Open Files…", "Ctrl+Shift+O", [this, openThese] {
        openThese(QFileDialog::getOpenFileNames(&window_, "Open Files", folder_));
    });
    addCommand(*this, "addFiles", "&Add Files…", "Ctrl+I",
               [this] { add(QFileDialog::getOpenFileNames(&window_, "Add Files", folder_)); });
    QMenu* recent = addMenu("Open &Recent");
    recent->setObjectName("recentMenu");
    connect(recent, &QMenu::aboutToShow, this, [this, recent] { fillRecent(*recent); });
    addCommand(*this, "openDemo", "Open the &Demo", "", [this] { openDemo(); });
    addSeparator();
    QMenu* exports = addMenu("&Export Picks");
    for (const PickExporter& exporter : pickExporters()) {
        addCommand(*exports, "export " + toQt(exporter.name), toQt(exporter.title) + "…",
                   exporter.name == "csv" ? "Ctrl+E Ctrl+S" : "",
                   [this, &exporter] { std::ignore = exportPicks(exporter); });
    }
    addCommand(*this, "exportPlot", "Export the &Plot…", "Ctrl+P", [this] { exportPlot(); });
    addSeparator();
    addCommand(*this, "quit", "&Quit", "Ctrl+Q", [this] { window_.close(); });
    connect(&session_, &Session::opened, this, &FileMenu::remember);
}

void FileMenu::open(OpenRequest request) {
    opening_.clear();
    for (const std::filesystem::path& path : request.paths) {
        opening_ << QDir::cleanPath(QFileInfo(path).absoluteFilePath());
    }
    // Asked once the files are read, so that the question covers picks made in the meantime.
    session_.open(std::move(request), [this] { return mayDiscardWork(); });
}

void FileMenu::add(const QStringList& paths) {
    const Document& document = session_.document();
    const bool nothingOpen = document.archive()->segments.empty() &&
                             document.archive()->inventory.stationCount() == 0 &&
                             document.events() == std::vector<Event>(1);
    if (paths.isEmpty()) {
        return;
    }
    if (demoIsOpen_ || nothingOpen) {
        open({toPaths(paths)});
    } else {
        session_.add(toPaths(paths));
    }
}

void FileMenu::openDemo() {
    demoFolder_ = demoFolder_ ? demoFolder_ : std::make_shared<QTemporaryDir>();
    session_.jobs().start(
        &session_, "Making the demo",
        [folder = demoFolder_](const TaskControl& /*control*/) {
            if (!folder->isValid()) {
                throw Error("no temporary folder: " + folder->errorString().toStdString());
            }
            writeDemo(folder->path().toStdU16String());
            return folder->path();
        },
        [this](const QString& folder) {
            opening_.clear();
            session_.open({toPaths({folder}), {localDemoEventId}}, [this] { return mayDiscardWork(); });
        });
}

void FileMenu::remember() {
    demoIsOpen_ = opening_.isEmpty();
    emit openedAs(demoIsOpen_ ? "Synthetic demo" : nameOf(opening_));
    if (!demoIsOpen_) {
        folder_ = QFileInfo(opening_.front()).path();
        QSettings settings;
        QVariantList recent = settings.value(recentKey).toList();
        recent.removeIf([this](const QVariant& entry) { return entry.toStringList() == opening_; });
        recent.prepend(QVariant(opening_));
        settings.setValue(recentKey, recent.mid(0, mostRecent));
    }
}

void FileMenu::fillRecent(QMenu& menu) {
    menu.clear();
    for (const QVariant& entry : QSettings().value(recentKey).toList()) {
        const QStringList paths = entry.toStringList();
        const QString text = nameOf(paths) + "  —  " + QFileInfo(paths.value(0)).path();
        addCommand(menu, "", QString(text).replace("&", "&&"), "", [this, paths] { open({toPaths(paths)}); });
    }
    if (menu.isEmpty()) {
        menu.addAction("Nothing yet")->setEnabled(false);
    }
}

bool FileMenu::mayDiscardWork() {
    const Document& document = session_.document();
    return (!document.hasUnexportedWork() ||
            offerToSave("Picks or an origin have changed since the last export.", "&Export as QuakeML…",
                        [this] { return exportPicks(*pickExporterNamed("quakeml")); })) &&
           (!isEdited(document.predictor()->model()) ||
            offerToSave("The edited model is in no file.", "&Save the Model…",
                        [this] { return saveModel(); }));
}

bool FileMenu::offerToSave(const QString& situation, const QString& saveText,
                           const std::function<bool()>& save) {
    QMessageBox question(QMessageBox::Warning, "Unsaved Work", situation,
                         QMessageBox::Save | QMessageBox::Discard | QMessageBox::Cancel, &window_);
    question.button(QMessageBox::Save)->setText(saveText);
    question.button(QMessageBox::Discard)->setText("&Discard");
    const int answer = question.exec();
    return answer == QMessageBox::Discard || (answer == QMessageBox::Save && save());
}

bool FileMenu::saveModel() {
    VelocityModel model = session_.document().predictor()->model();
    const QString path = askWhereToSave("Save the Model", "model",
                                        {model.spherical() ? "TauP model (*.nd)" : "Model (*.csv)"});
    return writeTo(path, "the model", [&] {
        replaceFile(path.toStdU16String(), modelText(model));
        model.name = QFileInfo(path).fileName().toStdString();
        session_.document().setModel(model, "Name the model after its file");
    });
}

bool FileMenu::writeTo(const QString& path, const QString& what, const std::function<void()>& write) {
    if (path.isEmpty()) {
        return false;
    }
    try {
        refuseToOverwriteRecords(*session_.document().archive(), path.toStdU16String());
        write();
        emit exported(QString("Wrote %1 to %2").arg(what, path));
        return true;
    } catch (const Error& error) {
        session_.report(Severity::Error, std::string(error.what()) + "; nothing in the window is lost");
        return false;
    }
}

QString FileMenu::askWhereToSave(const QString& title, const QString& name, const QStringList& filters) {
    QFileDialog dialog(&window_, title, folder_);
    dialog.setAcceptMode(QFileDialog::AcceptSave);
    dialog.setNameFilters(filters);
    const auto useSuffixOf = [&dialog](const QString& filter) {
        dialog.setDefaultSuffix(filter.section("*.", 1).chopped(1));
    };
    connect(&dialog, &QFileDialog::filterSelected, this, useSuffixOf);
    useSuffixOf(filters.front());
    const QString event =
        toQt(session_.document().currentEvent().id).replace(QRegularExpression("[^\\w-]+"), "_");
    dialog.selectFile(event.isEmpty() ? name : event + '-' + name);
    if (dialog.exec() != QDialog::Accepted) {
        return {};
    }
    QString path = dialog.selectedFiles().value(0);
    folder_ = QFileInfo(path).path();
    return path;
}

bool FileMenu::exportPicks(const PickExporter& exporter) {
    const QString path = askWhereToSave("Export Picks", "picks",
                                        {toQt(exporter.title) + " (*." + toQt(exporter.extension) + ")"});
    const std::vector<Event> events = session_.document().eventsWorthExporting();
    Diagnostics diagnostics;
    const bool written = writeTo(path, toQt(counted(pickCount(events), "pick")), [&] {
        replaceFile(path.toStdU16String(),
                    [&](std::ostream& stream) { exporter.write(stream, events, diagnostics); });
        session_.document().markExported(exporter.holdsOrigins);
    });
    emit session_.reported(condensed(diagnostics));
    return written;
}

void FileMenu::exportPlot() {
    PlotView& plot = window_.activePlot();
    const QString path =
        askWhereToSave("Export the Plot", "plot",
                       {"PNG image (*.png)", "PDF (*.pdf)", "SVG (*.svg)", "Its numbers as CSV (*.csv)"});
    writeTo(path, "the plot", [&] { plot.exportTo(path, plot.size()); });
}

} // namespace hodos
