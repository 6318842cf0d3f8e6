#include "widgets/plot/drawing.h"
#include "widgets/traces/lane_painter.h"
#include "widgets/traces/trace_view.h"

#include <QPainter>

namespace hodos {

void TraceView::setWindows(std::vector<LaneWindow> windows) {
    windows_ = std::move(windows);
    redraw(Layer::Marks);
}

void TraceView::setMoment(std::optional<Time> time) {
    if (std::exchange(moment_, time) != time) {
        redraw(Layer::Marks);
    }
}

Interval TraceView::secondsOf(const LaneWindow& window) const {
    const Time zero = scene_.lanes.at(window.lane.value_or(0)).zero;
    return {window.span.start.secondsSince(zero), window.span.end.secondsSince(zero)};
}

std::optional<std::pair<LaneWindow, SpanGrip>> TraceView::windowAt(const QPointF& pixel) const {
    const auto point = pointAt(pixel);
    std::optional<std::pair<LaneWindow, SpanGrip>> found;
    for (const LaneWindow& window : windows_) {
        // Where windows overlap or share an edge, the selected one is preferred.
        const auto grip = point && window.lane.value_or(point->lane) == point->lane
                              ? SpanGrip::at(pixel.x(), secondsOf(window), frame())
                              : std::nullopt;
        if (grip && (!found || window.selected)) {
            found = {window, *grip};
        }
    }
    return found;
}

LaneWindow TraceView::draggedWindow() const {
    if (gesture_->kind == Gesture::Kind::DrawWindow) {
        const Time start = gesture_->start->time;
        return {0,
                gesture_->start->lane,
                {start.plusSeconds(std::min(gesture_->draggedS, 0.0)),
                 start.plusSeconds(std::max(gesture_->draggedS, 0.0))},
                {},
                true};
    }
    LaneWindow window = gesture_->window;
    const Time zero = scene_.lanes.at(window.lane.value_or(0)).zero;
    const Interval seconds = gesture_->grip.movedBy(gesture_->draggedS);
    window.span = {zero.plusSeconds(seconds.low), zero.plusSeconds(seconds.high)};
    return window;
}

void TraceView::paintWindows(QPainter& painter, const PlotFrame& frame) const {
    std::vector<LaneWindow> shown = windows_;
    if (gesture_ && gesture_->kind == Gesture::Kind::DrawWindow) {
        shown.push_back(draggedWindow());
    }
    LabelSpace labels(frame.area);
    for (const LaneWindow& window : shown) {
        const Interval seconds = secondsOf(window);
        const Interval rows = pickRowsPx(frame, scene_.lanes[window.lane.value_or(0)],
                                         LaneLayout(scene_, frame).halfHeightPx(), !window.lane);
        const QRectF box = QRectF(QPointF(frame.xPixel(seconds.low), rows.low),
                                  QPointF(frame.xPixel(seconds.high), rows.high)) &
                           frame.area;
        if (rows.empty() || box.isEmpty()) {
            continue;
        }
        const QColor colour = window.selected ? frame.theme.highlight : frame.theme.otherWave;
        fillBox(painter, frame, box, faded(colour, 0.14));
        for (const double xPx : {box.left(), box.right()}) {
            drawUpright(painter, frame, xPx, rows, 1.2, colour);
        }
        if (const QRectF tag =
                tagBox(painter, window.label,
                       {box.center().x(), box.top() + painter.fontMetrics().height() / 2.0 + 1});
            !window.label.isEmpty() && labels.claim(tag)) {
            drawTag(painter, tag, window.label, frame.theme.background, colour);
        }
    }
    if (const double atS =
            moment_ && !scene_.lanes.empty() ? moment_->secondsSince(scene_.lanes[0].zero) : notANumber;
        frame.x.contains(atS)) {
        painter.setPen(QPen(frame.theme.warning, 1.5));
        painter.drawLine(QLineF(frame.xPixel(atS), frame.area.top(), frame.xPixel(atS), frame.area.bottom()));
    }
}

} // namespace hodos
