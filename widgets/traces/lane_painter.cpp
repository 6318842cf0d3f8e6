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

QString remarkOn(const Lane& lane, std::optional<double> peak) {
    return lane.remark.isEmpty() && peak == 0.0 ? "flat" : lane.remark;
}

/// A line from the trace's true place on the axis to where it is drawn.
void drawLeader(QPainter& painter, const PlotFrame& frame, const Lane& lane) {
    constexpr double lengthPx = 14;
    if (lane.truePosition && frame.y.contains(*lane.truePosition) && frame.y.contains(lane.position)) {
        const QPointF from(frame.area.left(), frame.yPixel(*lane.truePosition));
        painter.setPen(QPen(faded(frame.theme.faintText, 0.8), 1));
        painter.drawLine(from, QPointF(from.x() + lengthPx, frame.yPixel(lane.position)));
    }
}

/// Bars above and below the trace, which leave the wiggles in sight.
void drawClipMarks(QPainter& painter, const PlotFrame& frame, const Lane& lane, double halfHeightPx) {
    constexpr double leastWidthPx = 3;
    for (const TimeSpan& span : lane.clipped) {
        const Interval seconds =
            frame.x.intersection({span.start.secondsSince(lane.zero), span.end.secondsSince(lane.zero)});
        const Interval rows = pickRowsPx(frame, lane, halfHeightPx, false);
        if (seconds.empty() || rows.empty()) {
            continue;
        }
        const QRectF box(frame.xPixel(seconds.low), rows.low,
                         std::max(frame.xPixel(seconds.high) - frame.xPixel(seconds.low), leastWidthPx),
                         rows.size());
        fillBox(painter, frame, box, faded(frame.theme.warning, 0.13));
        fillBox(painter, frame, {box.left(), box.top(), box.width(), 2}, frame.theme.warning);
        fillBox(painter, frame, {box.left(), box.bottom() - 2, box.width(), 2}, frame.theme.warning);
    }
}

/// The selected lanes, then those that have a remark, get room for their labels first.
std::vector<std::size_t> byNeedOfLabel(const std::vector<Lane>& lanes) {
    std::vector<std::size_t> order = bySelection(lanes);
    std::stable_partition(order.begin(), order.end(),
                          [&](std::size_t i) { return lanes[i].selected || !lanes[i].remark.isEmpty(); });
    return order;
}

} // namespace

int laneLabelWidthPx(const TraceScene& scene, const QFontMetrics& metrics) {
    std::vector<const QString*> labels(scene.lanes.size());
    std::ranges::transform(scene.lanes, labels.begin(), [](const Lane& lane) { return &lane.label; });
    // A tenth is added because the selected lane's label is bold.
    const int widestPx =
        std::min(widestTextPx(std::move(labels), metrics), 24 * metrics.horizontalAdvance('0')) * 11 / 10;
    std::vector<const QString*> remarks;
    for (const Lane& lane : scene.lanes) {
        if (!lane.remark.isEmpty()) {
            remarks.push_back(&lane.remark);
        }
    }
    // Any trace may turn out to be flat once it is read.
    const int remarkPx = std::clamp(remarks.empty() ? 0 : widestTextPx(std::move(remarks), metrics),
                                    metrics.horizontalAdvance("flat"), 30 * metrics.horizontalAdvance('0'));
    return std::max(widestPx + labelGapPx + remarkPx, metrics.horizontalAdvance("±8.88e+08 counts")) +
           labelGapPx + 2;
}

void paintLaneLabels(QPainter& painter, const PlotFrame& frame, const TraceScene& scene,
                     const TracePainter& traces) {
    const QFont plain = smallFont(painter.font());
    const QFont bold = smallFont(painter.font(), true);
    const double linePx = QFontMetricsF(plain).height();
    const LaneLayout layout(scene, frame);
    const bool roomForAmplitude = scene.inRows() && layout.halfHeightPx() > linePx;
    const double marginPx = laneLabelWidthPx(scene, QFontMetrics(plain));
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
    for (const std::size_t i : byNeedOfLabel(scene.lanes)) {
        if (!layout.keeps(i)) {
            continue;
        }
        const Lane& lane = scene.lanes[i];
        drawLeader(painter, frame, lane);
        drawClipMarks(painter, frame, lane, layout.halfHeightPx());
        const double baselinePx = frame.yPixel(lane.position);
        const QRectF box(frame.area.right() + labelGapPx,
                         baselinePx - (roomForAmplitude ? linePx : linePx / 2), 500, linePx);
        if ((!lane.label.isEmpty() || roomForAmplitude) && space.claim(box.adjusted(0, 1, 0, -1))) {
            painter.setFont(lane.selected ? bold : plain);
            painter.setPen(lane.selected ? frame.theme.selectedTrace : frame.theme.trace);
            painter.drawText(box, Qt::AlignLeft | Qt::AlignVCenter, lane.label);
            const double usedPx =
                painter.fontMetrics().horizontalAdvance(lane.label) + (lane.label.isEmpty() ? 0 : labelGapPx);
            painter.setFont(plain);
            painter.setPen(frame.theme.faintText);
            const auto roomPx = static_cast<int>(marginPx - labelGapPx - usedPx);
            painter.drawText(
                box.translated(usedPx, 0), Qt::AlignLeft | Qt::AlignVCenter,
                painter.fontMetrics().elidedText(remarkOn(lane, traces.peakOf(i)), Qt::ElideRight, roomPx));
            if (const auto peak = traces.peakOf(i); roomForAmplitude && peak) {
                painter.drawText(box.translated(0, linePx), Qt::AlignLeft | Qt::AlignVCenter,
                                 amplitudeText(*peak, lane.unit));
            }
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
