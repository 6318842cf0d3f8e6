#pragma once

#include "widgets/plot/plot_frame.h"
#include "widgets/traces/trace_scene.h"

class QPainter;

namespace hodos {

/// Another event's traces and picks, moved in time to lie over the lanes.
struct TraceOverlay {
    QString label{};
    double shiftS = 0;
    std::vector<std::pair<std::size_t, Trace>> tracesByLane{};
    std::vector<std::pair<QString, Time>> picks{};
};

/// Each trace is scaled to its own peak in view, as the lane's is.
void paintOverlay(QPainter& painter, const PlotFrame& frame, const TraceScene& scene,
                  const TraceOverlay& overlay);

} // namespace hodos
