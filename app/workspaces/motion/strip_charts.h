#pragma once

#include "app/workspaces/motion/orbit_feed.h"
#include "widgets/charts/chart.h"
#include "widgets/traces/trace_view.h"

namespace hodos {

/// A chart under the traces that keeps their time range and shows the window: the strips, or the sense by
/// period.
class StripChart : public Chart {
    Q_OBJECT

public:
    enum class Kind : std::uint8_t { Strips, Image };

    StripChart(Kind kind, OrbitFeed& feed, TraceView& traces, QWidget* parent = nullptr);

private:
    void refresh();
    void showWindow();

    Kind kind_;
    OrbitFeed& feed_;
    TraceView& traces_;
};

} // namespace hodos
