#pragma once

#include "widgets/plot/plot_frame.h"
#include "widgets/traces/trace_scene.h"

class QPainter;

namespace hodos {

/// Draws predicted curves, heavier where the phase should be larger, each with a label that sits on it and
/// touches no other label.
void paintCurves(QPainter& painter, const PlotFrame& frame, const std::vector<Curve>& curves);

} // namespace hodos
