#pragma once

#include "widgets/traces/coverage_raster.h"
#include "widgets/traces/lane_layout.h"

#include <array>
#include <functional>

class QPainter;

namespace hodos {

/// Draws the lanes' traces from their envelopes, each scaled by what is in view.
class TracePainter {
public:
    void paint(QPainter& painter, const PlotFrame& frame, const TraceScene& scene);

    /// The largest swing in view of a lane, as last painted; nothing if no sample was in view.
    [[nodiscard]] std::optional<double> peakOf(std::size_t lane) const;

private:
    struct MeasuredLane {
        std::size_t lane = 0;
        Columns columns;
        double centre = 0;
        std::optional<double> peak;
        double fullScale = 0; ///< The swing that reaches a trace's height at gain 1.
    };

    /// Fills `count` columns of `columnS` from `startS` for each lane that is `wanted`.
    void measure(const TraceScene& scene, const PlotFrame& frame,
                 const std::function<bool(std::size_t)>& wanted, double startS, double columnS,
                 std::size_t count);
    void paintAsLines(QPainter& painter, const PlotFrame& plot, const TraceScene& scene, double pixelRatio,
                      bool repeats);
    void paintAsImage(QPainter& painter, const PlotFrame& frame, const TraceScene& scene, double pixelRatio);

    /// Whether the traces would come out as they last did, as when only the curves have changed.
    [[nodiscard]] bool repeatsLastFrame(const TraceScene& scene, const PlotFrame& frame, double pixelRatio);

    std::vector<MeasuredLane> measured_; ///< By lane.
    /// Of the plain lanes, and of the selected ones.
    std::array<CoverageRaster, 2> rasters_;
    std::array<CoverageRaster::Strip, 2> strips_;
    std::vector<double> lastNumbers_;
    std::vector<std::weak_ptr<const Envelope>> lastEnvelopes_;
};

} // namespace hodos
