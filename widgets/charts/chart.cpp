#include "widgets/charts/chart.h"

#include "core/model/time_text.h"
#include "widgets/charts/chart_labels.h"
#include "widgets/charts/chart_painter.h"
#include "widgets/charts/colour_image.h"
#include "widgets/plot/drawing.h"
#include "widgets/style/qt_text.h"

#include <QMouseEvent>
#include <QPainter>

namespace hodos {

Chart::Chart(QWidget* parent) : PlotView(parent) {
    setFocusPolicy(Qt::ClickFocus);
    setScene({});
}

void Chart::setScene(ChartScene scene) {
    const auto framing = [](const ChartScene& each) {
        return std::tie(each.axes.xLabel, each.axes.yLabel, each.x);
    };
    zoomed_ = zoomed_ && framing(scene) == framing(scene_);
    scene_ = std::move(scene);
    scene_.axes.yGrowsDown = scene_.yGrowsDown;
    scene_.axes.yGrid = !scene_.image && scene_.rowNames.empty();
    scene_.axes.isFlushLeft = !scene_.rowNames.empty();
    setAxes(scene_.axes);
    setCaption(scene_.title, scene_.detail);
    setPlaceholder(scene_.placeholder);
    fitMargins();
    if (!zoomed_) {
        showWhole();
    }
}

void Chart::fitMargins() {
    setRightMargin(std::max(
        {scene_.rightMarginPx, scene_.image ? colourKeyWidthPx : 14, rowNamesWidthPx(scene_, font())}));
    setHeadroom(Legend(scene_, font(), {frame().area.left(), static_cast<double>(width())}).headroomPx());
}

void Chart::setMarks(std::vector<ChartSpan> spans, std::vector<ChartRule> rules) {
    scene_.spans = std::move(spans);
    scene_.rules = std::move(rules);
    redraw(Layer::Marks);
}

void Chart::setDot(std::optional<ChartPoint> dot) {
    scene_.dot = dot;
    redraw(Layer::Marks);
}

void Chart::showWhole() {
    zoomed_ = false;
    auto [x, y] = scene_.wholeView();
    if (const QSizeF area = frame().area.size(); scene_.equalScales && !area.isEmpty()) {
        const double perPixel = std::max(x.size() / area.width(), y.size() / area.height());
        x = x.padded((perPixel * area.width() - x.size()) / 2);
        y = y.padded((perPixel * area.height() - y.size()) / 2);
    }
    setRanges(x, y);
}

void Chart::showRanges(const Interval& x, const Interval& y) {
    zoomed_ = true;
    setRanges(x, y);
    emit yZoomed(frame().y);
}

void Chart::fitAll() {
    showWhole();
    emit yZoomed({});
}

void Chart::zoomAbout(const QPointF& pixel, double xFactor, double yFactor) {
    const PlotFrame now = frame();
    const auto zoomed = [](const Interval& range, double anchor, double factor) {
        return Interval{std::lerp(anchor, range.low, factor), std::lerp(anchor, range.high, factor)};
    };
    showRanges(zoomed(now.x, now.xAt(pixel.x()), xFactor), zoomed(now.y, now.yAt(pixel.y()), yFactor));
}

void Chart::zoomBy(double factor) {
    zoomAbout(pointerPx().value_or(frame().area.center()), factor, factor);
}

void Chart::panBy(double shareOfWidth) {
    const PlotFrame now = frame();
    showRanges({now.x.low + shareOfWidth * now.x.size(), now.x.high + shareOfWidth * now.x.size()}, now.y);
}

void Chart::followY(const Interval& drawn) {
    if (drawn.empty()) {
        showWhole();
    } else if (drawn != frame().y) {
        zoomed_ = true;
        setRanges(frame().x, drawn);
    }
}

void Chart::resizeEvent(QResizeEvent* event) {
    PlotView::resizeEvent(event);
    fitMargins();
    if (scene_.equalScales) {
        showWhole();
    }
}

void Chart::paintLayer(Layer layer, QPainter& painter, const PlotFrame& frame) {
    if (layer == Layer::Content) {
        paintChart(painter, frame, scene_);
        paintRowNames(painter, frame, scene_);
        paintPointNames(painter, frame, scene_);
        Legend(scene_, font(), {frame.area.left(), frame.area.right() + rightMarginPx()})
            .paint(painter, frame.theme);
    } else if (layer == Layer::Marks) {
        paintChartMarks(painter, frame, scene_);
    } else {
        paintCursor(painter, frame);
    }
}

void Chart::paintCursor(QPainter& painter, const PlotFrame& frame) const {
    if (!pointerPx() || !frame.area.contains(*pointerPx())) {
        return;
    }
    if (drag_ && drag_->selects) {
        painter.fillRect(QRectF(QPointF(drag_->startPx.x(), frame.area.top()),
                                QPointF(pointerPx()->x(), frame.area.bottom())),
                         frame.theme.selectionBand);
    }
    painter.setPen(QPen(faded(frame.theme.faintText, 0.4), 0));
    painter.drawLine(QLineF(frame.area.left(), pointerPx()->y(), frame.area.right(), pointerPx()->y()));
    painter.drawLine(QLineF(pointerPx()->x(), frame.area.top(), pointerPx()->x(), frame.area.bottom()));
    const ChartPoint* point = drag_ || !describer_ ? nullptr : pointAt(*pointerPx());
    const double x = scene_.valueX(frame.xAt(pointerPx()->x()));
    const auto number = [this](double value, const QString& label) {
        return QString::number(units().relabelled(label) != label ? value * units().factor() : value, 'g', 4);
    };
    const QString xText = scene_.axes.clockZero ? toQt(clockText(scene_.axes.clockZero->plusSeconds(x), 2))
                                                : number(x, scene_.axes.xLabel);
    const QString text =
        point ? describer_(*point->id)
              : xText + ",  " + number(scene_.valueY(frame.yAt(pointerPx()->y())), scene_.axes.yLabel);
    drawPointerTag(painter, frame, text, pointerPx()->x(), width());
}

const ChartPoint* Chart::pointAt(const QPointF& pixel) const {
    const PlotFrame now = frame();
    const ChartPoint* nearest = nullptr;
    double nearestPx = 9;
    for (const Series& series : scene_.series) {
        for (const ChartPoint& point : series.points) {
            const double apartPx =
                (now.pixel(scene_.drawnX(point.x), scene_.drawnY(point.y)) - pixel).manhattanLength();
            if (point.id && apartPx < nearestPx) {
                nearest = &point;
                nearestPx = apartPx;
            }
        }
    }
    return nearest;
}

std::optional<std::pair<std::size_t, SpanGrip>> Chart::spanAt(const QPointF& pixel) const {
    for (std::size_t i = 0; i < scene_.spans.size() && frame().area.contains(pixel); ++i) {
        const ChartSpan& span = scene_.spans[i];
        if (const auto grip =
                SpanGrip::at(pixel.x(), {scene_.drawnX(span.x.low), scene_.drawnX(span.x.high)}, frame());
            grip && span.draggable) {
            return std::pair(i, *grip);
        }
    }
    return std::nullopt;
}

Interval Chart::draggedRange(double endPx) const {
    Interval range;
    range.include(scene_.valueX(frame().xAt(drag_->startPx.x())));
    range.include(scene_.valueX(frame().xAt(endPx)));
    return range;
}

void Chart::mousePressEvent(QMouseEvent* event) {
    const bool left = event->button() == Qt::LeftButton;
    drag_ = {event->position(), frame(), left && event->modifiers() == Qt::ShiftModifier,
             left && event->modifiers() == Qt::NoModifier ? spanAt(event->position()) : std::nullopt};
    if (drag_->span) {
        emit spanDragStarted(std::size_t{drag_->span->first});
    }
}

void Chart::mouseMoveEvent(QMouseEvent* event) {
    constexpr double clickSlopPx = 4;
    const QPointF at = event->position();
    redraw(Layer::Cursor);
    if (!drag_) {
        const auto span = spanAt(at);
        setCursor(span ? span->second.cursor() : Qt::ArrowCursor);
        return;
    }
    drag_->moved = drag_->moved || (at - drag_->startPx).manhattanLength() >= clickSlopPx;
    const PlotFrame& start = drag_->startFrame;
    const double right = start.xAt(at.x()) - start.xAt(drag_->startPx.x());
    const double up = start.yAt(at.y()) - start.yAt(drag_->startPx.y());
    if (drag_->moved && drag_->span) {
        const Interval moved = drag_->span->second.movedBy(right);
        emit spanMoveRequested(std::size_t{drag_->span->first},
                               {scene_.valueX(moved.low), scene_.valueX(moved.high)});
    } else if (drag_->moved && !drag_->selects) {
        showRanges({start.x.low - right, start.x.high - right}, {start.y.low - up, start.y.high - up});
    }
}

void Chart::mouseReleaseEvent(QMouseEvent* event) {
    if (!drag_) {
        return;
    }
    mouseMoveEvent(event);
    const Interval range = draggedRange(event->position().x());
    const Drag drag = *std::exchange(drag_, std::nullopt);
    redraw(Layer::Cursor);
    if (drag.span) {
        emit spanDragEnded();
    }
    if (drag.moved && drag.selects) {
        emit rangeSelected(range);
    } else if (!drag.moved && event->button() == Qt::LeftButton && frame().area.contains(drag.startPx)) {
        if (const ChartPoint* point = pointAt(drag.startPx); point && event->modifiers() == Qt::NoModifier) {
            emit pointClicked(std::size_t{*point->id});
        } else {
            emit placeClicked(scene_.valueX(frame().xAt(drag.startPx.x())),
                              scene_.valueY(frame().yAt(drag.startPx.y())));
        }
    }
}

void Chart::mouseDoubleClickEvent(QMouseEvent* /*event*/) {
    fitAll();
}

void Chart::wheelEvent(QWheelEvent* event) {
    const double factor = std::pow(1.3, -(event->angleDelta().y() + event->angleDelta().x()) / 120.0);
    // Shift keeps x and Ctrl keeps y, unless the two must stay alike.
    const auto modifiers = scene_.equalScales ? Qt::NoModifier : event->modifiers();
    zoomAbout(event->position(), modifiers == Qt::ShiftModifier ? 1 : factor,
              modifiers == Qt::ControlModifier ? 1 : factor);
}

void Chart::leaveEvent(QEvent* /*event*/) {
    redraw(Layer::Cursor);
}

} // namespace hodos
