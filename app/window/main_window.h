#pragma once

#include "app/workspaces/pick/pick_workspace.h"

#include <QMainWindow>

class QTabWidget;

namespace hodos {

class FileMenu;
class MessageList;
class PhasePanel;
class ProjectKeeper;
class TimesWorkspace;

/// Puts the workspaces, docks and menus together about a session, which must outlive it. It holds no data.
class MainWindow : public QMainWindow {
    Q_OBJECT

public:
    explicit MainWindow(Session& session);

    [[nodiscard]] Session& session() const { return session_; }
    [[nodiscard]] ProjectKeeper& keeper() const { return *keeper_; }
    [[nodiscard]] QTabWidget& workspaces() const { return *workspaces_; }
    [[nodiscard]] FileMenu& files() const { return *files_; }
    [[nodiscard]] PickWorkspace& pickWorkspace() const { return *pickWorkspace_; }
    /// Whether the workspace in sight has the section and the components.
    [[nodiscard]] bool showsRecords() const;

protected:
    bool event(QEvent* event) override;
    void closeEvent(QCloseEvent* event) override;
    void dragEnterEvent(QDragEnterEvent* event) override;
    void dropEvent(QDropEvent* event) override;

private:
    QDockWidget* addDock(const QString& id, const QString& title, QWidget* content);
    /// It joins the menu bar after the general menus.
    QMenu& workspaceMenu(const QString& title);
    void addDocks();
    void addMenus();
    void showDiagnostics(const Diagnostics& diagnostics);

    Session& session_;
    QTabWidget* workspaces_;
    PickWorkspace* pickWorkspace_;
    TimesWorkspace* travelTimeWorkspace_ = nullptr;
    std::vector<QMenu*> workspaceMenus_;
    PhasePanel* phases_;
    MessageList* messages_;
    QDockWidget* messageDock_ = nullptr;
    ProjectKeeper* keeper_;
    FileMenu* files_;
};

} // namespace hodos
