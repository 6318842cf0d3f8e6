#pragma once

#include "widgets/traces/trace_painter.h"

class QFontMetrics;

// What is written beside and on the lanes.
namespace hodos {

/// The right margin that the labels need.
[[nodiscard]] int laneLabelWidthPx(const TraceScene& scene, const QFontMetrics& metrics);

/// Names in the right margin, thinned out rather than overlapping, and remarks on the lanes. Lanes that are
/// tall enough get their amplitude too.
void paintLaneLabels(QPainter& painter, const PlotFrame& frame, const TraceScene& scene,
                     const TracePainter& traces);

/// `acrossLanes` draws each pick through all the lanes, and heavier on its own.
void paintPicks(QPainter& painter, const PlotFrame& frame, const TraceScene& scene,
                const std::vector<PickMark>& picks, bool acrossLanes);

/// The rows of pixels that a pick's line covers.
[[nodiscard]] Interval pickRowsPx(const PlotFrame& frame, const Lane& lane, double laneHalfHeightPx,
                                  bool acrossLanes);

} // namespace hodos
