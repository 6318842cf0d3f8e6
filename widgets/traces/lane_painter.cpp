#include "widgets/traces/lane_painter.h"

#include "widgets/plot/amount_text.h"
#include "widgets/plot/drawing.h"

#include <QPainter>

#include <numeric>

namespace hodos {
namespace {

constexpr int labelGapPx = 7;

/// The selected items come first, so that their labels are sure to get room.
template <class Item>
std::vector<std::size_t> bySelection(const std::vector<Item>& items) {
    std::vector<std::size_t> order(items.size());
    std::iota(order.begin(), order.end(), 0);
    std::stable_partition(order.begin(), order.end(), [&](std::size_t i) { return items[i].selected; });
    return order;
}

/// Before the pick, where the trace is quiet, or else after it.
void drawPickTag(QPainter& painter, const Theme& theme, const PickMark& pick, const QPointF& top,
                 LabelSpace& space) {
    const QColor colour = pick.colourIn(theme);
    QRectF box = tagBox(painter, pick.label, {});
    for (const double leftPx : {top.x() - 1 - box.width(), top.x() + 1}) {
        box.moveTopLeft({leftPx, top.y()});
        if (space.claim(box)) {
            drawTag(painter, box, pick.label, pick.selected ? theme.background : colour,
                    pick.selected ? colour : faded(theme.background, 0.85));
            return;
        }
    }
}

void drawPickLine(QPainter& painter, const PlotFrame& frame, const PickMark& pick, double xPx,
                  const Interval& ownRows, bool acrossLanes) {
    const QColor colour = pick.colourIn(frame.theme);
    if (acrossLanes) {
        drawUpright(painter, frame, xPx, {frame.area.top(), frame.area.bottom()}, 1, colour, pick.automatic);
    }
    drawUpright(painter, frame, xPx, ownRows, pick.selected ? 3 : 2, colour, pick.automatic);
}

/// The remark on a dead channel includes its name, since the label beside it may be a neighbour's.
QString remarkOn(const Lane& lane, std::optional<double> peak) {
    return lane.remark.isEmpty() && peak == 0.0 ? (lane.label + " is flat").trimmed() : lane.remark;
}

void drawRemark(QPainter& painter, const PlotFrame& frame, const QString& text, double baselinePx,
                LabelSpace& space) {
    QRectF box = tagBox(painter, text, {0, baselinePx});
    box.moveRight(frame.area.right() - 2);
    if (space.claim(box)) {
        drawTag(painter, box, text, frame.theme.faintText, faded(frame.theme.background, 0.85));
    }
}

} // namespace

int laneLabelWidthPx(const TraceScene& scene, const QFontMetrics& metrics) {
    std::vector<const QString*> labels(scene.lanes.size());
    std::ranges::transform(scene.lanes, labels.begin(), [](const Lane& lane) { return &lane.label; });
    // A tenth is added because the selected lane's label is bold.
    const int widestPx =
        std::min(widestTextPx(std::move(labels), metrics), 24 * metrics.horizontalAdvance('0')) * 11 / 10;
    return std::max(widestPx, metrics.horizontalAdvance("±8.88e+08 counts")) + labelGapPx + 2;
}

void paintLaneLabels(QPainter& painter, const PlotFrame& frame, const TraceScene& scene,
                     const TracePainter& traces) {
    const QFont plain = smallFont(painter.font());
    const QFont bold = smallFont(painter.font(), true);
    const double linePx = QFontMetricsF(plain).height();
    const LaneLayout layout(scene, frame);
    const bool roomForAmplitude = scene.inRows() && layout.halfHeightPx() > linePx;
    painter.save();
    LabelSpace space(frame.area.adjusted(0, -linePx / 2, 1000, linePx / 2));
    painter.setFont(plain);
    if (layout.stride() > 1) {
        const QString note =
            QString("1 trace in %1 is drawn. Shift+wheel zooms in on the rest.").arg(layout.stride());
        QRectF box = tagBox(painter, note, {});
        box.moveTopRight(frame.area.topRight() + QPointF(-2, 2));
        space.claim(box);
        drawTag(painter, box, note, frame.theme.background, frame.theme.text);
    }
    for (const std::size_t i : bySelection(scene.lanes)) {
        if (!layout.keeps(i)) {
            continue;
        }
        const Lane& lane = scene.lanes[i];
        const double baselinePx = frame.yPixel(lane.position);
        const QRectF box(frame.area.right() + labelGapPx,
                         baselinePx - (roomForAmplitude ? linePx : linePx / 2), 500, linePx);
        if ((!lane.label.isEmpty() || roomForAmplitude) && space.claim(box.adjusted(0, 1, 0, -1))) {
            painter.setFont(lane.selected ? bold : plain);
            painter.setPen(lane.selected ? frame.theme.selectedTrace : frame.theme.trace);
            painter.drawText(box, Qt::AlignLeft | Qt::AlignVCenter, lane.label);
            if (const auto peak = traces.peakOf(i); roomForAmplitude && peak) {
                painter.setFont(plain);
                painter.setPen(frame.theme.faintText);
                painter.drawText(box.translated(0, linePx), Qt::AlignLeft | Qt::AlignVCenter,
                                 amplitudeText(*peak, lane.unit));
            }
        }
        if (const QString remark = remarkOn(lane, traces.peakOf(i)); !remark.isEmpty()) {
            painter.setFont(plain);
            drawRemark(painter, frame, remark, baselinePx, space);
        }
    }
    painter.restore();
}

Interval pickRowsPx(const PlotFrame& frame, const Lane& lane, double laneHalfHeightPx, bool acrossLanes) {
    const Interval plotPx{frame.area.top(), frame.area.bottom()};
    const double baselinePx = frame.yPixel(lane.position);
    return acrossLanes ? plotPx
                       : Interval{baselinePx, baselinePx}
                             .padded(std::max(0.9 * laneHalfHeightPx, 6.0))
                             .intersection(plotPx);
}

void paintPicks(QPainter& painter, const PlotFrame& frame, const TraceScene& scene,
                const std::vector<PickMark>& picks, bool acrossLanes) {
    const LaneLayout layout(scene, frame);
    const double halfHeightPx = layout.halfHeightPx();
    const QRectF stale =
        painter.hasClipping() ? painter.clipBoundingRect().adjusted(-2, 0, 2, 0) : frame.area;
    painter.save();
    painter.setFont(acrossLanes ? scaledFont(painter.font(), 1, true) : smallFont(painter.font(), true));
    const double tagHeightPx = QFontMetricsF(painter.font()).height();
    LabelSpace space(frame.area);
    for (const std::size_t i : bySelection(picks)) {
        const PickMark& pick = picks[i];
        if (!layout.keeps(pick.lane)) {
            continue;
        }
        const Lane& lane = scene.lanes[pick.lane];
        const double seconds = pick.time.secondsSince(lane.zero);
        const Interval rows = pickRowsPx(frame, lane, halfHeightPx, acrossLanes);
        const QColor colour = pick.colourIn(frame.theme);
        if (const Interval band = frame.x.intersection({seconds - pick.lowerS, seconds + pick.upperS});
            band.size() > 0 && !rows.empty()) {
            fillBox(painter, frame,
                    QRectF(QPointF(frame.xPixel(band.low), rows.low),
                           QPointF(frame.xPixel(band.high), rows.high)),
                    faded(colour, 0.18));
        }
        if (!frame.x.contains(seconds) || rows.empty()) {
            continue;
        }
        const double xPx = frame.xPixel(seconds);
        if (stale.left() <= xPx && xPx <= stale.right()) {
            drawPickLine(painter, frame, pick, xPx, pickRowsPx(frame, lane, halfHeightPx, false),
                         acrossLanes);
        }
        if (acrossLanes || pick.selected || halfHeightPx > 1.5 * tagHeightPx) {
            drawPickTag(painter, frame.theme, pick,
                        {xPx, acrossLanes ? rows.low : rows.low - tagHeightPx / 3}, space);
        }
    }
    painter.restore();
}

} // namespace hodos
