#pragma once

#include "widgets/plot/plot_view.h"

#include <QEvent>
#include <QPointer>

namespace hodos {

/// Works a plot's pointer from the keyboard. It sends the mouse's own events, so every gesture can be made,
/// and it leaves the real cursor alone, which Wayland would not let it move.
class KeyPointer {
public:
    /// A step that way; from the middle, if the plot has no pointer.
    void move(PlotView& plot, const QPoint& direction);
    void click(PlotView& plot);
    /// Holds the button down, or lets it go.
    void toggleDrag(PlotView& plot, Qt::KeyboardModifiers modifiers);
    void letGo();

private:
    void send(PlotView& plot, QEvent::Type type, const QPointF& pixel) const;

    QPointer<PlotView> dragged_;
    Qt::KeyboardModifiers modifiers_;
};

/// Until the mouse next moves, as if it were over no plot of this window.
void takePointerAway(const QWidget& window, const PlotView* except = nullptr);

} // namespace hodos
