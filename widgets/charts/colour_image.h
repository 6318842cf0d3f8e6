#pragma once

#include "widgets/charts/chart_scene.h"

class QPainter;

namespace hodos {

/// The right margin that an image's key needs.
inline constexpr int colourKeyWidthPx = 58;

/// From 0 to 1, evenly in lightness and safe for colour-blind eyes: dark violet, teal, yellow.
[[nodiscard]] QColor rampColour(double share);

/// The scene's image, with its key in the right margin.
void paintColourImage(QPainter& painter, const PlotFrame& frame, const ChartScene& scene);

} // namespace hodos
