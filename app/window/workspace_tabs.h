#pragma once

#include "app/ui/workspace.h"
#include "app/window/menus/menus.h"

#include <QTabWidget>

class QMenuBar;
class QSettings;
class QShortcut;
class QSplitter;

namespace hodos {

/// The workspaces as tabs. The menu of the one in front stands in the menu bar.
class WorkspaceTabs : public QTabWidget {
    Q_OBJECT

public:
    struct Entry {
        WorkspaceModule module;
        Workspace* workspace = nullptr;
        QMenu* menu = nullptr;
        QShortcut* menuKey = nullptr; ///< Alt with the menu's letter, while the menu is not in the bar.
    };

    WorkspaceTabs();

    /// Makes a tab for every module. The front one's menu goes into the bar before `lastMenu`.
    void addModules(MainWindow& window, const MenuEntries& entries, const QMenu& lastMenu);
    /// An entry for each workspace that brings it to the front.
    void addChoicesTo(QMenu& menu);

    /// In the order of the tabs.
    [[nodiscard]] const std::vector<Entry>& entries() const { return entries_; }
    [[nodiscard]] const WorkspaceModule& frontModule() const {
        return entries_.at(static_cast<std::size_t>(currentIndex())).module;
    }

    void saveSplitters(QSettings& settings) const;
    void restoreSplitters(const QSettings& settings) const;

private:
    void followFront(QMenuBar& bar, QAction* before);

    std::vector<Entry> entries_;
    std::vector<std::pair<QString, QSplitter*>> splitters_; ///< With their keys in the settings.
    const Entry* front_ = nullptr;
};

} // namespace hodos
