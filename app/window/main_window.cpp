#include "app/window/main_window.h"

#include "app/session/project_keeper.h"
#include "app/window/docks/message_list.h"
#include "app/window/docks/phase_panel.h"
#include "app/window/docks/pick_panel.h"
#include "app/window/docks/station_panel.h"
#include "app/window/inspector/station_inspector.h"
#include "app/window/keeper_banner.h"
#include "app/window/menus/file_menu.h"
#include "app/window/menus/key_dialog.h"
#include "app/window/menus/menus.h"
#include "app/window/panes.h"
#include "app/window/saved_view.h"
#include "app/window/status_bar.h"
#include "widgets/style/qt_text.h"

#include <QCloseEvent>
#include <QDockWidget>
#include <QMenuBar>
#include <QMimeData>
#include <QScreen>
#include <QSettings>
#include <QShortcut>
#include <QTimer>
#include <QToolBar>
#include <QVBoxLayout>

namespace hodos {
namespace {

constexpr const char* geometryKey = "geometry";
constexpr const char* layoutKey = "layout";
constexpr int messageMs = 15'000;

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
    : session_(session), workspaces_(new WorkspaceTabs), section_(new SectionPanel(session)),
      components_(new ComponentPanel(session)), phases_(new PhasePanel(session)),
      inspector_(new StationInspector(session)), messages_(new MessageList),
      keeper_(new ProjectKeeper(session, this)), files_(new FileMenu(*this, entries_)) {
    setAcceptDrops(true);

    auto* centre = new QWidget;
    auto* column = new QVBoxLayout(centre);
    column->setContentsMargins({});
    column->setSpacing(0);
    column->addWidget(new KeeperBanner(*keeper_, *files_, entries_.saveProjectAs));
    column->addWidget(workspaces_, 1);
    setCentralWidget(centre);
    setStatusBar(new StatusBar(session.jobs()));
    addDocks();
    addGeneralMenus();
    addWorkspaces();
    applyChosenKeys(menus_);
    QToolBar* bar = addToolBar("Tools");
    bar->setObjectName("toolBar");
    fillToolBar(*bar, *this, entries_);

    section_->setFocus();
    connect(components_, &TraceView::secondsShown, section_,
            [this] { section_->setHighlight(components_->shownSpan()); });

    connect(workspaces_, &QTabWidget::currentChanged, this, [this] { focusedPlot(*this).setFocus(); });
    connect(&session, &Session::reported, this, &MainWindow::showDiagnostics);
    connect(&session, &Session::announced, this, &MainWindow::showResult);
    // What the message tells of may just have been undone.
    connect(&session.document().undoStack(), &QUndoStack::canRedoChanged, this, [this](bool canRedo) {
        if (canRedo) {
            statusBar()->clearMessage();
        }
    });
    followViewInProject(*this);
    restoreLayout();
}

void MainWindow::restoreLayout() {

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
    workspaces_->restoreSplitters(settings);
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
    QDockWidget* inspector = addDock("inspectorDock", "Station inspector", inspector_);
    addDockWidget(Qt::RightDockWidgetArea, inspector);
    inspector->hide();
    // The room must come from the workspace, and not from the other docks.
    connect(inspector->toggleViewAction(), &QAction::toggled, this, [this, inspector, stations](bool shown) {
        if (shown) {
            resizeDocks({stations, inspector}, {stations->width(), fontMetrics().horizontalAdvance('0') * 40},
                        Qt::Horizontal);
        }
    });
}

QMenu& MainWindow::addMenu(const QString& title) {
    return *menus_.emplace_back(menuBar()->addMenu(title));
}

void MainWindow::addGeneralMenus() {
    menuBar()->addMenu(menus_.emplace_back(files_));
    // Alt with any letter of "Edit" has another meaning.
    fillEditMenu(addMenu("Edit"), *this, entries_);

    QMenu& view = addMenu("&View");
    workspaces_->addChoicesTo(view);
    fillKeyboardMenu(view, *this, entries_);
    view.addSeparator();
    fillViewMenu(view, *this, entries_);

    QMenu& signal = addMenu("S&ignal");
    fillFilterMenu(signal, session_, entries_);
    signal.addSeparator();
    fillGroundMenu(signal, *this, entries_);
    signal.addSeparator();
    inspector_->connectTo(*signal.addMenu("Selected S&tation"));
    // Alt+G is a released way to the entries of ground motion.
    connect(new QShortcut(QKeySequence("Alt+G"), this), &QShortcut::activated, this,
            [this, &signal] { menuBar()->setActiveAction(signal.menuAction()); });

    fillEventMenu(addMenu("&Event"), *this, entries_);
    QMenu& model = addMenu("&Model");
    fillModelMenu(model, *this, entries_);
    phases_->connectTo(model);
}

void MainWindow::addWorkspaces() {
    QMenu* help = menuBar()->addMenu("&Help");
    fillHelpMenu(*help, *this);
    workspaces_->addModules(*this, entries_, *help);
    for (const WorkspaceTabs::Entry& entry : workspaces_->entries()) {
        menus_ << entry.menu;
    }
    menus_ << help;
}

void MainWindow::showResult(const QString& message) {
    statusBar()->showMessage(message, messageMs);
    freshResult_ = message;
    QTimer::singleShot(0, this, [this] { freshResult_.clear(); });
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
        const bool followsResult = gravest->severity == Severity::Warning && !freshResult_.isEmpty();
        statusBar()->showMessage((followsResult ? freshResult_ + "  ·  " : "") + toQt(describe(*gravest)),
                                 messageMs);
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
        workspaces_->saveSplitters(settings);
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
