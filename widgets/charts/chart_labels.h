#pragma once

#include "widgets/charts/chart_scene.h"

// What is written round a chart's axes, where it covers no data.
namespace hodos {

/// In rows above the axes, from the caption's line on if that has room. The scene must outlive it.
class Legend {
public:
    /// `spanPx` runs from the axes' left edge to the view's right one.
    Legend(const ChartScene& scene, const QFont& font, const Interval& spanPx);

    [[nodiscard]] int headroomPx() const { return headroomPx_; }
    void paint(QPainter& painter, const Theme& theme) const;

private:
    QFont font_;
    std::vector<std::pair<const Series*, QRectF>> entries_;
    int headroomPx_ = 0;
};

[[nodiscard]] int rowNamesWidthPx(const ChartScene& scene, const QFont& font);
void paintRowNames(QPainter& painter, const PlotFrame& frame, const ChartScene& scene);
void paintPointNames(QPainter& painter, const PlotFrame& frame, const ChartScene& scene);

} // namespace hodos
