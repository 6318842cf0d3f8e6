#include "widgets/traces/overlay_painter.h"

#include "widgets/plot/drawing.h"
#include "widgets/traces/lane_layout.h"

#include <QPainter>

namespace hodos {

void paintOverlay(QPainter& painter, const PlotFrame& frame, const TraceScene& scene,
                  const TraceOverlay& overlay) {
    if (overlay.label.isEmpty() || scene.lanes.empty()) {
        return;
    }
    const double halfHeightPx = LaneLayout(scene, frame).halfHeightPx();
    for (const auto& [index, trace] : overlay.tracesByLane) {
        const Lane& lane = scene.lanes.at(std::min(index, scene.lanes.size() - 1));
        const Time zero = lane.zero.plusSeconds(-overlay.shiftS);
        const SampleGrid::Indices shown =
            trace.grid().indicesWithin({zero.plusSeconds(frame.x.low), zero.plusSeconds(frame.x.high)});
        const std::vector<double> values =
            shown.first < shown.end ? trace.values(shown) : std::vector<double>();
        std::vector<double> known;
        std::ranges::copy_if(values, std::back_inserter(known),
                             [](double value) { return std::isfinite(value); });
        const double level = known.empty() ? 0 : median(known);
        const Interval range = known.empty() ? Interval() : trace.extremes(shown);
        QPolygonF line;
        for (std::size_t i = 0; i < values.size() && range.size() > 0; ++i) {
            const double share =
                scene.scale.gain * (values[i] - level) / std::max(range.high - level, level - range.low);
            if (std::isfinite(share)) {
                line << QPointF(frame.xPixel(trace.grid().timeOf(shown.first + i).secondsSince(zero)),
                                frame.yPixel(lane.position) -
                                    halfHeightPx *
                                        std::clamp(share, -scene.scale.clipLevel, scene.scale.clipLevel));
            }
        }
        drawFineLines(painter, frame, clippedLine(line, frame.area), QPen(frame.theme.fourth, 1));
    }
    painter.save();
    painter.setFont(smallFont(painter.font()));
    const auto tag = [&](const QString& text, double leftPx, double bottomPx) {
        QRectF box = tagBox(painter, text, {});
        box.moveBottomLeft({leftPx, bottomPx});
        drawTag(painter, box, text, frame.theme.fourth, faded(frame.theme.background, 0.85));
    };
    for (const auto& [phase, time] : overlay.picks) {
        if (const double seconds = time.secondsSince(scene.lanes.front().zero) + overlay.shiftS;
            frame.x.contains(seconds)) {
            drawUpright(painter, frame, frame.xPixel(seconds), {frame.area.top(), frame.area.bottom()}, 1,
                        frame.theme.fourth, true);
            tag(phase, frame.xPixel(seconds) + 1, frame.area.center().y() - halfHeightPx / 2);
        }
    }
    // The picks' labels are along the top.
    tag(overlay.label, frame.area.left() + 2, frame.area.bottom() - 2);
    painter.restore();
}

} // namespace hodos
