#include "app/window/workspace_tabs.h"

#include "app/ui/actions.h"
#include "app/window/main_window.h"
#include "app/window/missing_banner.h"

#include <QBoxLayout>
#include <QMenuBar>
#include <QSettings>
#include <QShortcut>
#include <QSplitter>
#include <QTabBar>

namespace hodos {

namespace {

/// A menu that is not in the bar gives its entries no keys, so the window takes them too.
void giveKeysToWindow(const QMenu& menu, QWidget& window) {
    window.addActions(entriesOf(menu));
}

void enableKeys(const WorkspaceTabs::Entry& entry, bool inFront) {
    entry.menuKey->setEnabled(!inFront);
    if (entry.module.keys == WorkspaceModule::Keys::InFront) {
        for (QAction* action : entriesOf(*entry.menu)) {
            action->setEnabled(inFront);
        }
    }
}

} // namespace

WorkspaceTabs::WorkspaceTabs() {
    setDocumentMode(true);
    tabBar()->setFocusPolicy(Qt::NoFocus);
    for (WorkspaceModule& module : workspaceModules()) {
        entries_.push_back({std::move(module)});
    }
}

void WorkspaceTabs::addModules(MainWindow& window, const MenuEntries& entries, const QMenu& lastMenu) {
    QMenuBar& bar = *window.menuBar();
    for (Entry& entry : entries_) {
        entry.menu = new QMenu(entry.module.menuTitle, &window);
        entry.workspace = entry.module.make(
            {window.session(), entries, window.section(), window.components(), *entry.menu});
        qobject_cast<QBoxLayout*>(entry.workspace->layout())
            ->insertWidget(0, new MissingBanner(window.session(), entries, *entry.workspace));
        addTab(entry.workspace, entry.module.tabTitle);

        giveKeysToWindow(*entry.menu, window);
        entry.menuKey = new QShortcut(QKeySequence::mnemonic(entry.module.menuTitle), &window);
        connect(entry.menuKey, &QShortcut::activated, this, [this, &bar, menu = entry.menu] {
            menu->popup(bar.mapToGlobal(bar.actionGeometry(front_->menu->menuAction()).bottomLeft()));
        });
        enableKeys(entry, false);

        // Qt reorders children as pages are raised, so their places are noted now. A release with other
        // splitters gets other keys.
        const QList<QSplitter*> splitters = entry.workspace->findChildren<QSplitter*>();
        for (qsizetype i = 0; i < splitters.size(); ++i) {
            splitters_.emplace_back(
                QString("splitters/%1-%2-of-%3").arg(entry.module.number).arg(i + 1).arg(splitters.size()),
                splitters[i]);
        }
    }
    const auto follow = [this, &bar, before = lastMenu.menuAction()] { followFront(bar, before); };
    connect(this, &QTabWidget::currentChanged, this, follow);
    follow();
}

void WorkspaceTabs::followFront(QMenuBar& bar, QAction* before) {
    if (front_) {
        front_->workspace->setInFront(false);
        enableKeys(*front_, false);
        bar.removeAction(front_->menu->menuAction());
    }
    front_ = &entries_.at(static_cast<std::size_t>(currentIndex()));
    bar.insertMenu(before, front_->menu);
    enableKeys(*front_, true);
    front_->workspace->setInFront(true);
}

void WorkspaceTabs::addChoicesTo(QMenu& menu) {
    for (const Entry& entry : entries_) {
        const QString number = QString::number(entry.module.number);
        addCommand(menu, "workspace" + number, "Workspace: " + entry.module.tabTitle, "Ctrl+" + number,
                   [this, &entry] { setCurrentWidget(entry.workspace); });
    }
}

void WorkspaceTabs::saveSplitters(QSettings& settings) const {
    for (const auto& [key, splitter] : splitters_) {
        settings.setValue(key, splitter->saveState());
    }
}

void WorkspaceTabs::restoreSplitters(const QSettings& settings) const {
    for (const auto& [key, splitter] : splitters_) {
        splitter->restoreState(settings.value(key).toByteArray());
    }
}

} // namespace hodos
