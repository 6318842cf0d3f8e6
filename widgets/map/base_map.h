#pragma once

#include "widgets/map/map_frame.h"
#include "widgets/plot/drawing.h"

namespace hodos {

/// Sea, land, shores, borders, and the graticule with its labels.
void paintBaseMap(QPainter& painter, const MapFrame& frame, LabelSpace& labels);

/// In the bottom left corner.
void paintScaleBar(QPainter& painter, const MapFrame& frame);
[[nodiscard]] QRectF scaleBarRoom(const QPainter& painter, const MapFrame& frame);

} // namespace hodos
