#include "app/window/panes.h"

#include "app/window/main_window.h"
#include "widgets/plot/key_pointer.h"

#include <QApplication>
#include <QDockWidget>
#include <QListWidget>
#include <QTabWidget>
#include <QTableView>

namespace hodos {
namespace {

bool isTable(const QWidget* widget) {
    return qobject_cast<const QTableView*>(widget) != nullptr ||
           qobject_cast<const QListWidget*>(widget) != nullptr;
}

QWidgetList workspacePanes(const MainWindow& window) {
    QWidgetList panes = window.workspaces().currentWidget()->findChildren<QWidget*>();
    panes.removeIf(
        [](QWidget* widget) { return !isTable(widget) && qobject_cast<PlotView*>(widget) == nullptr; });
    return inScreenOrder(std::move(panes));
}

template <class Plot>
Plot& chosenPlot(const MainWindow& window, bool focusFirst) {
    Plot* best = &window.section();
    int bestClaim = -1;
    for (QWidget* pane : workspacePanes(window)) {
        if (auto* plot = qobject_cast<Plot*>(pane)) {
            const int focusClaim = focusFirst ? 4 : 1;
            const int claim = (plot->pointerPx() ? 2 : 0) + (plot == window.focusWidget() ? focusClaim : 0);
            best = claim > bestClaim ? plot : best;
            bestClaim = std::max(bestClaim, claim);
        }
    }
    return *best;
}

} // namespace

QWidgetList inScreenOrder(QWidgetList widgets) {
    widgets.removeIf([](const QWidget* widget) {
        // A splitter folds a widget by moving it out of its own area.
        return !widget->isVisible() ||
               !widget->window()->rect().contains(widget->mapTo(widget->window(), widget->rect().center()));
    });
    std::ranges::sort(widgets, {}, [](const QWidget* widget) {
        // Margins of a few pixels make no other column.
        constexpr int columnPx = 16;
        const QPoint corner = widget->mapTo(widget->window(), QPoint());
        return std::pair(corner.x() / columnPx, corner.y());
    });
    return widgets;
}

PlotView& pointedPlot(const MainWindow& window) {
    return chosenPlot<PlotView>(window, false);
}

TraceView& pointedTraces(const MainWindow& window) {
    return chosenPlot<TraceView>(window, false);
}

PlotView& focusedPlot(const MainWindow& window) {
    return chosenPlot<PlotView>(window, true);
}

void stepFocus(const MainWindow& window, int direction) {
    QWidgetList panes = workspacePanes(window);
    QList<QDockWidget*> docks = window.findChildren<QDockWidget*>();
    // Qt reorders children as they are raised.
    std::ranges::sort(docks, std::greater(), &QObject::objectName);
    for (const QDockWidget* dock : docks) {
        const QWidgetList parts = dock->findChildren<QWidget*>();
        if (const auto table = std::ranges::find_if(parts, isTable);
            table != parts.end() && !dock->isHidden()) {
            panes << *table;
        }
    }
    if (panes.isEmpty()) {
        return;
    }
    const qsizetype now = panes.indexOf(QApplication::focusWidget());
    QWidget* next = panes[now < 0 ? 0 : (now + direction + panes.size()) % panes.size()];
    for (QDockWidget* dock : docks) {
        if (dock->isAncestorOf(next)) {
            dock->raise();
        }
    }
    takePointerAway(window);
    next->activateWindow();
    next->setFocus(Qt::TabFocusReason);
    window.session().announce(next->accessibleName());
}

} // namespace hodos
