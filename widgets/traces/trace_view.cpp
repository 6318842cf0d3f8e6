#include "widgets/traces/trace_view.h"

#include "core/model/time_text.h"
#include "widgets/plot/drawing.h"
#include "widgets/style/qt_text.h"
#include "widgets/traces/curve_painter.h"
#include "widgets/traces/lane_painter.h"

#include <QPainter>

namespace hodos {
namespace {

constexpr double fewestSamplesShown = 4;

/// `range` moved, and if need be shrunk, to lie within `bounds`.
Interval keptWithin(const Interval& range, const Interval& bounds) {
    const double size = std::min(range.size(), bounds.size());
    const double low = std::max(bounds.low, std::min(range.low, bounds.high - size));
    return {low, low + size};
}

} // namespace

TraceView::TraceView(Role role, QWidget* parent) : PlotView(parent), role_(role) {
    setFocusPolicy(Qt::StrongFocus);
    setContextMenuPolicy(Qt::PreventContextMenu);
}

void TraceView::setScene(TraceScene scene, std::vector<PickMark> picks) {
    const bool sameLanes =
        scene.allPositions() == scene_.allPositions() && scene.lanes.size() == scene_.lanes.size();
    scene_ = std::move(scene);
    picks_ = std::move(picks);
    windows_.clear();
    setAxes({.xLabel = scene_.timeLabel, .yLabel = scene_.positionLabel, .clockZero = scene_.clockZero});
    setRightMargin(laneLabelWidthPx(scene_, QFontMetrics(smallFont(font()))));
    if (!sameLanes) {
        gesture_.reset();
        showAllLanes();
    }
}

void TraceView::setTraces(const std::function<void(std::size_t, Lane&)>& fill) {
    for (std::size_t i = 0; i < scene_.lanes.size(); ++i) {
        fill(i, scene_.lanes[i]);
    }
    redraw();
}

void TraceView::setPicks(std::vector<PickMark> picks) {
    picks_ = std::move(picks);
    redraw(Layer::Marks);
}

void TraceView::setHighlight(const TimeSpan& span) {
    highlight_ = span;
    redraw(Layer::Marks);
}

TimeSpan TraceView::shownSpan() const {
    if (scene_.lanes.empty()) {
        return TimeSpan::none();
    }
    const auto selected = std::find_if(scene_.lanes.begin(), scene_.lanes.end(),
                                       [](const Lane& lane) { return lane.selected; });
    return (selected != scene_.lanes.end() ? *selected : scene_.lanes.front()).spanOf(frame().x);
}

void TraceView::showPositions(const Interval& positions) {
    const Interval before = frame().y;
    setRanges(frame().x, keptWithin(positions, scene_.allPositions()));
    if (frame().y != before) {
        emit positionsShown();
    }
}

void TraceView::showSeconds(const Interval& seconds) {
    if (!seconds.empty()) {
        setRanges(seconds.size() > 0 ? seconds : seconds.padded(1), frame().y);
        emit secondsShown(frame().x);
    }
}

void TraceView::showAllLanes() {
    showPositions(scene_.allPositions());
}

void TraceView::revealLane(std::size_t lane) {
    const Interval shown = frame().y;
    const double position = scene_.lanes.at(lane).position;
    const Interval comfortable = shown.padded(-0.05 * shown.size());
    const double shift = position - std::clamp(position, comfortable.low, comfortable.high);
    showPositions({shown.low + shift, shown.high + shift});
}

void TraceView::fitAll() {
    showAllLanes();
    showSeconds(scene_.recordedSeconds());
}

void TraceView::zoomBy(double factor) {
    constexpr double widestInRecords = 4;
    const PlotFrame now = frame();
    const double anchorS = pointer() ? now.xAt(cursorPx_->x()) : now.x.middle();
    const double widestS = std::max(widestInRecords * scene_.recordedSeconds().size(), now.x.size());
    const double narrowestS = std::min(fewestSamplesShown / scene_.highestRateHz(), now.x.size());
    factor = std::clamp(factor * now.x.size(), narrowestS, widestS) / now.x.size();
    showSeconds({std::lerp(anchorS, now.x.low, factor), std::lerp(anchorS, now.x.high, factor)});
}

void TraceView::panBy(double shareOfWidth) {
    const Interval shown = frame().x;
    showSeconds({shown.low + shareOfWidth * shown.size(), shown.high + shareOfWidth * shown.size()});
}

std::optional<LanePoint> TraceView::pointer() const {
    return cursorPx_ ? pointAt(*cursorPx_) : std::nullopt;
}

QPointF TraceView::pixelOf(const LanePoint& point) const {
    const Lane& lane = scene_.lanes.at(point.lane);
    return frame().pixel(point.time.secondsSince(lane.zero), lane.position);
}

void TraceView::paintLayer(Layer layer, QPainter& painter, const PlotFrame& frame) {
    switch (layer) {
    case Layer::Content:
        tracePainter_.paint(painter, frame, scene_);
        paintOverlay(painter, frame, scene_, overlay_);
        paintCurves(painter, frame, scene_.curves);
        paintLaneLabels(painter, frame, scene_, tracePainter_);
        break;
    case Layer::Marks:
        if (!frame.exporting) {
            paintHighlight(painter, frame);
        }
        paintWindows(painter, frame);
        paintPicks(painter, frame, scene_, picksWithGesture(), role_ == Role::Components);
        break;
    case Layer::Cursor:
        paintCursor(painter, frame);
        break;
    }
}

void TraceView::paintHighlight(QPainter& painter, const PlotFrame& frame) const {
    for (const Lane& lane : scene_.lanes) {
        if (lane.selected && !highlight_.empty()) {
            const Interval seconds = frame.x.intersection(
                {highlight_.start.secondsSince(lane.zero), highlight_.end.secondsSince(lane.zero)});
            const Interval rows = pickRowsPx(frame, lane, LaneLayout(scene_, frame).halfHeightPx(), false);
            if (!seconds.empty() && !rows.empty()) {
                painter.fillRect(QRectF(QPointF(frame.xPixel(seconds.low), rows.low),
                                        QPointF(frame.xPixel(seconds.high), rows.high)),
                                 frame.theme.selectionBand);
            }
        }
    }
}

void TraceView::paintCursor(QPainter& painter, const PlotFrame& frame) const {
    const auto point = pointer();
    if (!point) {
        return;
    }
    const double xPx = cursorPx_->x();
    painter.setPen(QPen(faded(frame.theme.faintText, 0.55), 1));
    painter.drawLine(QLineF(xPx, frame.area.top(), xPx, frame.area.bottom()));

    const auto decimals =
        static_cast<int>(std::clamp(std::ceil(-std::log10(frame.x.size() / frame.area.width())), 0.0, 6.0));
    const Lane& lane = scene_.lanes[point->lane];
    const QString when = units().areSmall && !scene_.clockZero
                             ? units().timeNumber(point->time.secondsSince(lane.zero), decimals) + " ms"
                             : toQt(clockText(point->time, decimals));
    const QString text =
        lane.label + "   " +
        (lane.zero == Time() ? QString("%1 s").arg(point->time.secondsSince(lane.zero), 0, 'f', decimals)
                             : when);
    drawPointerTag(painter, frame, text, xPx, width());
}

void TraceView::writeCsv(std::ostream& stream) const {
    writeSceneCsv(stream, scene_, picks_, frame().x);
}

} // namespace hodos
