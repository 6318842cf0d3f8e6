#include "app/window/menus/file_menu.h"

#include "app/session/project_keeper.h"
#include "app/ui/actions.h"
#include "app/ui/exporting.h"
#include "app/ui/file_dialogs.h"
#include "app/window/fetch/fetch_dialog.h"
#include "app/window/main_window.h"
#include "app/window/menus/menus.h"
#include "app/window/panes.h"
#include "core/demo/demo.h"
#include "core/formats/events/pick_export.h"
#include "core/io/file_list.h"
#include "widgets/style/qt_text.h"

#include <QFileDialog>
#include <QMessageBox>
#include <QPushButton>
#include <QSettings>
#include <QStandardPaths>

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

void addToRecent(const QStringList& paths) {
    QSettings settings;
    QVariantList recent = settings.value(recentKey).toList();
    recent.removeIf([&](const QVariant& entry) { return entry.toStringList() == paths; });
    recent.prepend(QVariant(paths));
    settings.setValue(recentKey, recent.mid(0, mostRecent));
}

/// It lasts, so that a project made from the demo finds its records again.
std::filesystem::path demoFolder() {
    return QDir(QStandardPaths::writableLocation(QStandardPaths::AppLocalDataLocation)).filesystemPath() /
           "demo";
}

} // namespace

FileMenu::FileMenu(MainWindow& window, MenuEntries& entries)
    : QMenu("&File", &window), window_(window), session_(window.session()), searching_(session_.jobs()),
      exporting_(session_.jobs()) {
    const auto openThese = [this](const QStringList& paths) {
        if (!paths.value(0).isEmpty()) {
            open({toPaths(paths)});
        }
    };
    entries.openFolder = addCommand(*this, "openFolder", "Open a &Folder…", "Ctrl+O", [this, openThese] {
        openThese({QFileDialog::getExistingDirectory(&window_, "Open a Folder", lastFolder())});
    });
    addCommand(*this, "openFiles", "&Open a Project or Files…", "Ctrl+Shift+O", [this, openThese] {
        openThese(QFileDialog::getOpenFileNames(&window_, "Open Files", lastFolder()));
    });
    entries.addFiles = addCommand(*this, "addFiles", "&Add Files, or Import Picks…", "Ctrl+I", [this] {
        add(QFileDialog::getOpenFileNames(&window_, "Add Files", lastFolder()));
    });
    entries.fetch =
        addCommand(*this, "fetch", "Fetc&h an Earthquake…", "Ctrl+Shift+F", [this] { showFetchDialog(); });
    QMenu* recent = addMenu("Open &Recent");
    recent->setObjectName("recentMenu");
    connect(recent, &QMenu::aboutToShow, this, [this, recent] { fillRecent(*recent); });
    QMenu* drafts = addMenu("Open &Unnamed Work");
    drafts->setObjectName("draftMenu");
    connect(drafts, &QMenu::aboutToShow, this, [this, drafts] { fillDrafts(*drafts); });
    entries.openDemo = addCommand(*this, "openDemo", "Open the &Demo", "", [this] { openDemo(); });
    entries.findFiles =
        addCommand(*this, "findFiles", "Find the &Missing Files…", "", [this] { findMissingFiles(); });
    enableWhen(entries.findFiles, session_,
               [this] { return !session_.document().archive()->missingFiles.empty(); });
    addSeparator();
    addCommand(*this, "saveProject", "&Save the Project", "Ctrl+S", [this] {
        if (window_.keeper().keepNow() == ProjectKeeper::State::Named) {
            session_.announce("The project holds every edit already");
        } else {
            std::ignore = saveProjectAs();
        }
    });
    entries.saveProjectAs = addCommand(*this, "saveProjectAs", "Save the Project As…", "Ctrl+Shift+S",
                                       [this] { std::ignore = saveProjectAs(); });
    addSeparator();
    QMenu* exports = addMenu("&Export Picks");
    for (const PickExporter& exporter : pickExporters()) {
        addCommand(*exports, "export " + toQt(exporter.name), toQt(exporter.title) + "…",
                   exporter.name == "csv" ? "Ctrl+E" : "",
                   [this, &exporter] { exportPicks(session_, window_, exporter); });
    }
    fillRecordExportMenu(*addMenu("Export Re&cords"), window, exporting_);
    addCommand(*this, "exportPlot", "Export the &Plot…", "Ctrl+P",
               [this] { exportPlot(session_, focusedPlot(window_)); });
    addSeparator();
    addCommand(*this, "quit", "&Quit", "Ctrl+Q", [this] { window_.close(); });
    connect(&session_, &Session::opened, this, &FileMenu::remember);
    connect(&window.keeper(), &ProjectKeeper::stateChanged, this, &FileMenu::showTitle);
    showTitle();
}

void FileMenu::open(OpenRequest request) {
    opening_.clear();
    for (const std::filesystem::path& path : request.paths) {
        opening_ << QDir::cleanPath(QFileInfo(path).absoluteFilePath());
    }
    // Asked once the files are read, so that the question covers picks made in the meantime.
    request_ = std::move(request);
    session_.open(request_, [this] { return mayLeaveWork(); });
}

void FileMenu::drop(const QStringList& paths) {
    const std::vector<std::filesystem::path> dropped = toPaths(paths);
    if (std::any_of(dropped.begin(), dropped.end(), isProjectFile)) {
        open({dropped});
    } else {
        add(paths);
    }
}

void FileMenu::add(const QStringList& paths) {
    if (paths.isEmpty()) {
        return;
    }
    if (session_.isOpening() && !opening_.isEmpty()) {
        // They belong with the files that are being read, and not with what those are about to replace.
        OpenRequest request = request_;
        std::ranges::move(toPaths(paths), std::back_inserter(request.paths));
        open(std::move(request));
    } else if (session_.isOpening() || (demoIsOpen_ && !window_.keeper().hasWork()) ||
               session_.document().isEmpty()) {
        open({toPaths(paths)});
    } else {
        session_.add(toPaths(paths));
    }
}

void FileMenu::showFetchDialog() {
    if (!fetchDialog_) {
        fetchDialog_ = new FetchDialog(session_, &window_);
        auto* download = new Download(
            session_, [this](const QString& folder) { add({folder}); }, this);
        connect(fetchDialog_, &FetchDialog::downloadRequested, download, &Download::start);
        connect(download, &Download::firstShown, this, [this] { window_.workspaces().setCurrentIndex(0); });
    }
    fetchDialog_->show();
    fetchDialog_->raise();
    fetchDialog_->activateWindow();
}

void FileMenu::openDemo() {
    opening_.clear();
    const std::filesystem::path folder = demoFolder();
    session_.open(
        {.paths = {folder}, .event = {localDemoEventId}, .prepare = [folder] { writeDemo(folder); }},
        [this] { return mayLeaveWork(); });
}

void FileMenu::remember() {
    demoIsOpen_ = opening_.isEmpty();
    name_ = demoIsOpen_ ? "Synthetic demo" : nameOf(opening_);
    if (window_.keeper().state() == ProjectKeeper::State::Unnamed) {
        name_ = "Unnamed work";
    } else if (!demoIsOpen_) {
        rememberFolderOf(opening_.front());
        addToRecent(opening_);
    }
    showTitle();
}

void FileMenu::showTitle() {
    const ProjectKeeper& keeper = window_.keeper();
    window_.setWindowTitle((keeper.path().empty() ? name_ : QFileInfo(keeper.path()).fileName()) + "[*]");
    window_.setWindowModified(keeper.hasUnnamedWork());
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

bool FileMenu::mayLeaveWork() {
    ProjectKeeper& keeper = window_.keeper();
    keeper.keepNow();
    if (!keeper.hasUnnamedWork()) {
        return true;
    }
    const bool kept = keeper.state() == ProjectKeeper::State::Unnamed;
    QMessageBox question(QMessageBox::Question, "Unnamed Work",
                         kept ? "This work is in no project yet."
                              : "This work could not be written anywhere, and is lost if you go on.",
                         QMessageBox::Save | QMessageBox::Discard | QMessageBox::Cancel, &window_);
    question.button(QMessageBox::Save)->setText("&Save as a Project…");
    question.button(QMessageBox::Discard)->setText("&Discard");
    if (kept) {
        question.addButton(QMessageBox::Ignore)->setText("&Keep for Later");
        question.setDefaultButton(QMessageBox::Ignore);
    }
    const int answer = question.exec();
    if (answer == QMessageBox::Discard) {
        keeper.discardOnRelease();
    }
    return answer == QMessageBox::Save ? saveProjectAs() : answer != QMessageBox::Cancel;
}

bool FileMenu::saveProjectAs() {
    const QString path = askWhereToSave(window_, "Save the Project", session_.document().currentEvent().id,
                                        "project", {"Hodos project (*.hodos)"});
    try {
        if (path.isEmpty()) {
            return false;
        }
        window_.keeper().saveAs(path.toStdU16String());
        addToRecent({path});
        session_.announce("Every edit now goes into " + path + " as you make it");
        return true;
    } catch (const Error& error) {
        session_.report(Severity::Error, std::string(error.what()) + "; nothing in the window is lost");
        return false;
    }
}

void FileMenu::findMissingFiles() {
    const QString folder =
        QFileDialog::getExistingDirectory(&window_, "Where Are the Files Now?", lastFolder());
    if (folder.isEmpty()) {
        return;
    }
    searching_.start(
        "Searching",
        [folder, archive = session_.document().archive()](const TaskControl& control) {
            Diagnostics unreadable;
            std::vector<std::filesystem::path> found;
            for (const auto& [old, now] :
                 matchMovedFiles(archive->missingFiles, listFiles(toPaths({folder}), unreadable, control))) {
                found.push_back(now);
            }
            return found;
        },
        [this, folder](const std::vector<std::filesystem::path>& found) {
            if (found.empty()) {
                session_.report(Severity::Error,
                                folder.toStdString() +
                                    ": none of the missing files is in this folder, or each is there twice");
            } else {
                session_.add(found);
            }
        });
}

void FileMenu::fillDrafts(QMenu& menu) {
    menu.clear();
    for (const ProjectKeeper::Draft& draft : ProjectKeeper::drafts()) {
        addCommand(menu, "", QString(draft.summary).replace("&", "&&"), "",
                   [this, path = draft.path] { open({{path}}); });
    }
    if (menu.isEmpty()) {
        menu.addAction("None")->setEnabled(false);
    }
}

} // namespace hodos
