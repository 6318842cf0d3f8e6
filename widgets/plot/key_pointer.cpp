#include "widgets/plot/key_pointer.h"

#include <QCoreApplication>
#include <QMouseEvent>

namespace hodos {
namespace {

QPointF placeOn(const PlotView& plot) {
    return plot.pointerPx().value_or(plot.frame().area.center());
}

} // namespace

void KeyPointer::send(PlotView& plot, QEvent::Type type, const QPointF& pixel) const {
    const bool held = dragged_ == &plot;
    QMouseEvent event(type, pixel, plot.mapToGlobal(pixel),
                      type == QEvent::MouseMove ? Qt::NoButton : Qt::LeftButton,
                      held && type != QEvent::MouseButtonRelease ? Qt::LeftButton : Qt::NoButton,
                      held ? modifiers_ : Qt::NoModifier);
    QCoreApplication::sendEvent(&plot, &event);
}

void KeyPointer::move(PlotView& plot, const QPoint& direction) {
    // Less than the reach within which a point or a pick is caught.
    constexpr int stepPx = 8;
    takePointerAway(*plot.window(), &plot);
    const QRectF area = plot.frame().area;
    const QPointF to = placeOn(plot) + stepPx * direction;
    send(plot, QEvent::MouseMove,
         {std::max(area.left(), std::min(to.x(), area.right())),
          std::max(area.top(), std::min(to.y(), area.bottom()))});
}

void KeyPointer::click(PlotView& plot) {
    if (dragged_ != &plot) {
        toggleDrag(plot, Qt::NoModifier);
    }
    toggleDrag(plot, Qt::NoModifier);
}

void KeyPointer::toggleDrag(PlotView& plot, Qt::KeyboardModifiers modifiers) {
    if (dragged_ == &plot) {
        letGo();
        return;
    }
    letGo();
    move(plot, {});
    dragged_ = &plot;
    modifiers_ = modifiers;
    send(plot, QEvent::MouseButtonPress, placeOn(plot));
}

void KeyPointer::letGo() {
    if (dragged_) {
        send(*dragged_, QEvent::MouseButtonRelease, placeOn(*dragged_));
        dragged_.clear();
    }
}

void takePointerAway(const QWidget& window, const PlotView* except) {
    for (PlotView* plot : window.findChildren<PlotView*>()) {
        if (plot != except && plot->pointerPx()) {
            QEvent leave(QEvent::Leave);
            QCoreApplication::sendEvent(plot, &leave);
        }
    }
}

} // namespace hodos
