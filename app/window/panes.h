#pragma once

#include <QWidget>

// The plots and tables of the window, as the keyboard reaches them.
namespace hodos {

class MainWindow;
class PlotView;
class TraceView;

/// Column by column, as they stand on the screen; those out of sight are dropped.
[[nodiscard]] QWidgetList inScreenOrder(QWidgetList widgets);

/// The plot under the pointer, or else with the focus, or else the first in sight.
[[nodiscard]] PlotView& pointedPlot(const MainWindow& window);
/// The same among trace views; the section if none is in sight.
[[nodiscard]] TraceView& pointedTraces(const MainWindow& window);
/// As `pointedPlot`, with the focus first.
[[nodiscard]] PlotView& focusedPlot(const MainWindow& window);

/// Through the workspace's plots and tables, and then the docks'. `direction` is 1 or -1.
void stepFocus(const MainWindow& window, int direction);

} // namespace hodos
