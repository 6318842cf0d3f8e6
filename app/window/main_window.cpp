#include "app/window/main_window.h"

#include "app/session/project_keeper.h"
#include "app/ui/actions.h"
#include "app/window/docks/message_list.h"
#include "app/window/docks/phase_panel.h"
#include "app/window/docks/pick_panel.h"
#include "app/window/docks/station_panel.h"
#include "app/window/keeper_banner.h"
#include "app/window/menus/file_menu.h"
#include "app/window/menus/key_dialog.h"
#include "app/window/menus/menus.h"
#include "app/window/missing_banner.h"
#include "app/window/panes.h"
#include "app/window/saved_view.h"
#include "app/window/status_bar.h"
#include "app/workspaces/motion/motion_workspace.h"
#include "app/workspaces/surface/surface_workspace.h"
#include "app/workspaces/times/model_editor.h"
#include "app/workspaces/times/times_workspace.h"
#include "widgets/style/qt_text.h"

#include <QCloseEvent>
#include <QDockWidget>
#include <QMenuBar>
#include <QMimeData>
#include <QScreen>
#include <QSettings>
#include <QSplitter>
#include <QTabBar>
#include <QToolBar>
#include <QVBoxLayout>

namespace hodos {
namespace {

constexpr const char* geometryKey = "geometry";
constexpr const char* layoutKey = "layout";
constexpr int messageMs = 15'000;

/// Calls `visit` with each splitter's key in the settings. A release with other splitters gets other keys.
void forEachSplitter(const QTabWidget& workspaces,
                     const std::function<void(const QString&, QSplitter&)>& visit) {
    for (int i = 0; i < workspaces.count(); ++i) {
        const QList<QSplitter*> splitters = workspaces.widget(i)->findChildren<QSplitter*>();
        for (qsizetype j = 0; j < splitters.size(); ++j) {
            // Qt reorders children as pages are raised, so the place is noted once.
            if (splitters[j]->objectName().isEmpty()) {
                splitters[j]->setObjectName(
                    QString("splitters/%1-%2-of-%3").arg(i + 1).arg(j + 1).arg(splitters.size()));
            }
            visit(splitters[j]->objectName(), *splitters[j]);
        }
    }
}

QStringList droppedPaths(const QMimeData& data) {
    QStringList paths;
    for (const QUrl& url : data.urls()) {
        if (url.isLocalFile()) {
            paths << url.toLocalFile();
        }
    }
    return paths;
}

} // namespace

MainWindow::MainWindow(Session& session)
    : session_(session), workspaces_(new QTabWidget), pickWorkspace_(new PickWorkspace(session)),
      phases_(new PhasePanel(session)), messages_(new MessageList), keeper_(new ProjectKeeper(session, this)),
      files_(new FileMenu(*this)) {
    setAcceptDrops(true);
    workspaces_->setDocumentMode(true);
    workspaces_->addTab(pickWorkspace_, "Pick");
    travelTimeWorkspace_ = new TimesWorkspace(*this, workspaceMenu("&Times"));
    workspaces_->addTab(travelTimeWorkspace_, "Travel times");
    workspaces_->addTab(new MotionWorkspace(session, workspaceMenu("M&otion")), "Particle motion");
    workspaces_->addTab(new SurfaceWorkspace(session, workspaceMenu("S&urface")), "Surface waves");
    workspaces_->tabBar()->setFocusPolicy(Qt::NoFocus);
    auto* centre = new QWidget;
    auto* column = new QVBoxLayout(centre);
    column->setContentsMargins({});
    column->setSpacing(0);
    column->addWidget(new KeeperBanner(*keeper_, *files_));
    column->addWidget(workspaces_, 1);
    setCentralWidget(centre);
    setStatusBar(new StatusBar(session.jobs()));
    addDocks();
    addMenus();
    for (int i = 0; i < workspaces_->count(); ++i) {
        qobject_cast<QBoxLayout*>(workspaces_->widget(i)->layout())
            ->insertWidget(0, new MissingBanner(*this, static_cast<MissingBanner::Purpose>(i)));
    }
    pickWorkspace_->setFocus();

    connect(workspaces_, &QTabWidget::currentChanged, this, [this] { focusedPlot(*this).setFocus(); });
    connect(&session, &Session::reported, this, &MainWindow::showDiagnostics);
    connect(&session, &Session::announced, this,
            [this](const QString& message) { statusBar()->showMessage(message, messageMs); });
    followViewInProject(*this);

    const QSettings settings;
    if (!restoreGeometry(settings.value(geometryKey).toByteArray())) {
        const QSize wanted(1600, 1000);
        resize(wanted.boundedTo(screen()->availableSize()));
        // The frame needs room too, and only the window manager knows how much.
        setWindowState(screen()->availableSize().height() > wanted.height() + 50 && width() == wanted.width()
                           ? Qt::WindowNoState
                           : Qt::WindowMaximized);
    }
    restoreState(settings.value(layoutKey).toByteArray());
    forEachSplitter(*workspaces_, [&](const QString& key, QSplitter& splitter) {
        splitter.restoreState(settings.value(key).toByteArray());
    });
}

QMenu& MainWindow::workspaceMenu(const QString& title) {
    return *workspaceMenus_.emplace_back(new QMenu(title, this));
}

QDockWidget* MainWindow::addDock(const QString& id, const QString& title, QWidget* content) {
    auto* dock = new QDockWidget(title, this);
    dock->setObjectName(id);
    dock->setWidget(content);
    addDockWidget(Qt::LeftDockWidgetArea, dock);
    return dock;
}

void MainWindow::addDocks() {
    QDockWidget* stations = addDock("stationDock", "Events and stations", new StationPanel(session_));
    QDockWidget* picks = addDock("pickDock", "Picks", new PickPanel(session_));
    messageDock_ = addDock("messageDock", "Messages", messages_);
    tabifyDockWidget(stations, addDock("phaseDock", "Phases", phases_));
    stations->raise();
    tabifyDockWidget(picks, messageDock_);
    picks->raise();
    resizeDocks({stations}, {fontMetrics().horizontalAdvance('0') * 48}, Qt::Horizontal);
    resizeDocks({stations, picks}, {1000, 1000}, Qt::Vertical);
}

void MainWindow::addMenus() {
    menuBar()->addMenu(files_);
    fillPickMenu(*menuBar()->addMenu("&Pick"), *this);
    QMenu& view = *menuBar()->addMenu("&View");
    for (int i = 0; i < workspaces_->count(); ++i) {
        addCommand(view, QString("workspace%1").arg(i + 1), "Workspace: " + workspaces_->tabText(i),
                   QString("Ctrl+%1").arg(i + 1), [this, i] { workspaces_->setCurrentIndex(i); });
    }
    fillKeyboardMenu(view, *this);
    view.addSeparator();
    fillViewMenu(view, *this);
    fillFilterMenu(*menuBar()->addMenu("F&ilter"), session_);
    fillGroundMenu(*menuBar()->addMenu("&Ground"), *this);
    fillEventMenu(*menuBar()->addMenu("&Event"), *this);
    QMenu& model = *menuBar()->addMenu("&Model");
    fillModelMenu(model, *this);
    phases_->connectTo(model);
    travelTimeWorkspace_->modelEditor().connectTo(model);
    for (QMenu* menu : workspaceMenus_) {
        menuBar()->addMenu(menu);
    }
    fillHelpMenu(*menuBar()->addMenu("&Help"), *this);
    applyChosenKeys(*menuBar());
    QToolBar* bar = addToolBar("Tools");
    bar->setObjectName("toolBar");
    fillToolBar(*bar, *this);
}

bool MainWindow::showsRecords() const {
    return workspaces_->currentWidget() == pickWorkspace_ ||
           workspaces_->currentWidget() == travelTimeWorkspace_;
}

void MainWindow::showDiagnostics(const Diagnostics& diagnostics) {
    const Diagnostics added = messages_->add(diagnostics);
    const auto gravest =
        std::max_element(added.begin(), added.end(),
                         [](const Diagnostic& a, const Diagnostic& b) { return a.severity < b.severity; });
    if (gravest == added.end()) {
        return;
    }
    messageDock_->setWindowTitle(QString("Messages (%1)").arg(messages_->count()));
    if (gravest->severity != Severity::Note) {
        statusBar()->showMessage(toQt(describe(*gravest)), messageMs);
    }
    if (gravest->severity == Severity::Error) {
        messageDock_->show();
        messageDock_->raise();
    }
}

bool MainWindow::event(QEvent* event) {
    // Fields and lists need keys that are picking keys everywhere else.
    if (event->type() == QEvent::ShortcutOverride && focusWidget()) {
        const int key = static_cast<QKeyEvent*>(event)->key();
        const bool inField =
            focusWidget()->inherits("QLineEdit") || focusWidget()->inherits("QAbstractSpinBox");
        const bool inList =
            focusWidget()->inherits("QAbstractItemView") || focusWidget()->inherits("QComboBox");
        if (((key == Qt::Key_Up || key == Qt::Key_Down) && (inField || inList)) ||
            ((key == Qt::Key_Return || key == Qt::Key_Enter) && inField)) {
            event->accept();
            return true;
        }
    }
    return QMainWindow::event(event);
}

void MainWindow::closeEvent(QCloseEvent* event) {
    event->setAccepted(files_->mayLeaveWork());
    if (event->isAccepted()) {
        keeper_->release();
        QSettings settings;
        settings.setValue(geometryKey, saveGeometry());
        settings.setValue(layoutKey, saveState());
        forEachSplitter(*workspaces_, [&](const QString& key, QSplitter& splitter) {
            settings.setValue(key, splitter.saveState());
        });
    }
}

void MainWindow::dragEnterEvent(QDragEnterEvent* event) {
    if (!droppedPaths(*event->mimeData()).isEmpty()) {
        // Never a move: a file manager would then delete the originals.
        event->setDropAction(Qt::CopyAction);
        event->accept();
    }
}

void MainWindow::dropEvent(QDropEvent* event) {
    event->setDropAction(Qt::CopyAction);
    event->accept();
    // Later, so that a question about unnamed work does not hold up the program that was dragged from.
    QMetaObject::invokeMethod(
        this, [this, paths = droppedPaths(*event->mimeData())] { files_->drop(paths); },
        Qt::QueuedConnection);
}

} // namespace hodos
