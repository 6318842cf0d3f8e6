#pragma once

#include "widgets/coverage_raster.h"
#include "widgets/plot_frame.h"
#include "widgets/trace_scene.h"

class QPainter;

namespace hodos {

/// Half the height of a trace at gain 1, in pixels.
[[nodiscard]] double laneHalfHeightPx(const TraceScene& scene, const PlotFrame& frame);

/// Draws the lanes' traces from their envelopes, each scaled by what is in view.
class TracePainter {
public:
    void paint(QPainter& painter, const PlotFrame& frame, const TraceScene& scene);

    /// The largest swing in view of a lane, as last painted; nothing if no sample was in view.
    [[nodiscard]] std::optional<double> peakOf(std::size_t lane) const;

private:
    struct LaneColumns {
        std::vector<Interval> values;
        double centre = 0;
        std::optional<double> peak;
        double fullScale = 0; ///< The swing that reaches a trace's height at gain 1.
    };
    struct Mapping;

    /// Column i of a lane covers `columnS` seconds from `startS + i * columnS`.
    void measure(const TraceScene& scene, double startS, double columnS);
    void paintAsLines(QPainter& painter, const PlotFrame& frame, const TraceScene& scene, double pixelRatio);
    void paintAsImage(QPainter& painter, const PlotFrame& frame, const TraceScene& scene, double pixelRatio);
    void rasterise(const LaneColumns& columns, const Mapping& mapping, double pixelRatio, int subcolumns,
                   int penColumns);

    std::vector<LaneColumns> lanes_;
    CoverageRaster raster_;
};

} // namespace hodos
