#pragma once

#include "app/ui/component_panel.h"
#include "app/ui/section_panel.h"
#include "app/window/workspace_tabs.h"

#include <QMainWindow>

namespace hodos {

class FileMenu;
class MessageList;
class PhasePanel;
class StationInspector;
class ProjectKeeper;

/// Puts the workspaces, docks and menus together about a session, which must outlive it. It holds no data.
class MainWindow : public QMainWindow {
    Q_OBJECT

public:
    explicit MainWindow(Session& session);

    [[nodiscard]] Session& session() const { return session_; }
    [[nodiscard]] ProjectKeeper& keeper() const { return *keeper_; }
    [[nodiscard]] WorkspaceTabs& workspaces() const { return *workspaces_; }
    [[nodiscard]] FileMenu& files() const { return *files_; }
    [[nodiscard]] SectionPanel& section() const { return *section_; }
    [[nodiscard]] ComponentPanel& components() const { return *components_; }
    /// In the order of the bar, with those of all workspaces.
    [[nodiscard]] const QList<QMenu*>& menus() const { return menus_; }

protected:
    bool event(QEvent* event) override;
    void closeEvent(QCloseEvent* event) override;
    void dragEnterEvent(QDragEnterEvent* event) override;
    void dropEvent(QDropEvent* event) override;

private:
    QDockWidget* addDock(const QString& id, const QString& title, QWidget* content);
    void addDocks();
    QMenu& addMenu(const QString& title);
    void addGeneralMenus();
    void addWorkspaces();
    void restoreLayout();
    void showResult(const QString& message);
    void showDiagnostics(const Diagnostics& diagnostics);

    Session& session_;
    MenuEntries entries_;
    QList<QMenu*> menus_;
    WorkspaceTabs* workspaces_;
    SectionPanel* section_;
    ComponentPanel* components_;
    PhasePanel* phases_;
    StationInspector* inspector_;
    MessageList* messages_;
    QDockWidget* messageDock_ = nullptr;
    ProjectKeeper* keeper_;
    FileMenu* files_;
    QString freshResult_; ///< What an action has just announced, which its warning must not hide.
};

} // namespace hodos
