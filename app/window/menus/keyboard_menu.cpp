#include "app/ui/actions.h"
#include "app/window/main_window.h"
#include "app/window/menus/menus.h"
#include "app/window/panes.h"
#include "widgets/plot/key_pointer.h"

#include <QActionGroup>
#include <QTabWidget>

namespace hodos {
namespace {

void listTabs(QMenu& menu, const MainWindow& window) {
    menu.clear();
    qDeleteAll(menu.findChildren<QActionGroup*>());
    const QList<QTabWidget*> all = window.workspaces().currentWidget()->findChildren<QTabWidget*>();
    int number = 0;
    for (QWidget* widget : inScreenOrder({all.begin(), all.end()})) {
        auto* tabs = qobject_cast<QTabWidget*>(widget);
        auto* group = new QActionGroup(&menu);
        for (int i = 0; i < tabs->count(); ++i) {
            // After 9 the keys are letters.
            const QString key = QString::number(++number, 36).toUpper();
            QAction* action = menu.addAction(QString("&%1  %2").arg(key).arg(tabs->tabText(i)), tabs,
                                             [tabs, i] { tabs->setCurrentIndex(i); });
            action->setCheckable(true);
            action->setChecked(i == tabs->currentIndex());
            group->addAction(action);
        }
        menu.addSeparator();
    }
    if (menu.isEmpty()) {
        menu.addAction("This workspace has no tabs")->setEnabled(false);
    }
}

void addPointer(QMenu& menu, MainWindow& window, const QAction* cancel) {
    const auto pointer = std::make_shared<KeyPointer>();
    for (const auto& [name, direction] :
         {std::pair(QString("Left"), QPoint(-1, 0)), {"Right", {1, 0}}, {"Up", {0, -1}}, {"Down", {0, 1}}}) {
        addCommand(menu, "pointer" + name, name, "Alt+" + name,
                   [&window, pointer, step = direction] { pointer->move(focusedPlot(window), step); });
    }
    QObject::connect(cancel, &QAction::triggered, &menu, [pointer] { pointer->letGo(); });
    addCommand(menu, "pointerClick", "Click", "Alt+Return",
               [&window, pointer] { pointer->click(focusedPlot(window)); });
    addCommand(menu, "pointerDrag", "Start or End a Drag", "Alt+D",
               [&window, pointer] { pointer->toggleDrag(focusedPlot(window), Qt::NoModifier); });
    addCommand(menu, "pointerShiftDrag", "Start or End a Shift-Drag", "Alt+S",
               [&window, pointer] { pointer->toggleDrag(focusedPlot(window), Qt::ShiftModifier); });
}

} // namespace

void fillKeyboardMenu(QMenu& menu, MainWindow& window, const MenuEntries& entries) {
    QMenu* tabs = menu.addMenu("Ta&bs");
    tabs->setObjectName("pageMenu");
    QObject::connect(tabs, &QMenu::aboutToShow, &window, [tabs, &window] { listTabs(*tabs, window); });
    addCommand(menu, "nextPane", "Ne&xt Plot or Table", "F6", [&window] { stepFocus(window, 1); });
    addCommand(menu, "previousPane", "Pre&vious Plot or Table", "Shift+F6",
               [&window] { stepFocus(window, -1); });
    addPointer(*menu.addMenu("Pointer"), window, entries.cancel);
}

} // namespace hodos
