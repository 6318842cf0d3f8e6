#pragma once

#include "widgets/charts/chart_scene.h"

class QPainter;

namespace hodos {

[[nodiscard]] QColor colourOf(Ink ink, const Theme& theme);

/// The image, the series and their names.
void paintChart(QPainter& painter, const PlotFrame& frame, const ChartScene& scene);

/// The spans and rules, which change more often.
void paintChartMarks(QPainter& painter, const PlotFrame& frame, const ChartScene& scene);

/// How the series looks, for a legend.
void paintSample(QPainter& painter, const Series& series, const QPointF& centre, const Theme& theme);

} // namespace hodos
