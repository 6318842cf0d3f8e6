#pragma once

#include "widgets/plot/plot_frame.h"
#include "widgets/traces/trace_scene.h"

namespace hodos {

/// How tall the lanes are in a frame, and which of them are drawn. It refers to the scene.
class LaneLayout {
public:
    /// More would be a solid smear, so on the screen they are thinned out to no more than this.
    static constexpr std::size_t mostLanesDrawn = 512;

    LaneLayout(const TraceScene& scene, const PlotFrame& frame);

    /// Half the height of a trace at gain 1.
    [[nodiscard]] double halfHeightPx() const { return halfHeightPx_; }
    /// One lane in this many is drawn, and the selected ones.
    [[nodiscard]] std::size_t stride() const { return stride_; }
    [[nodiscard]] bool keeps(std::size_t lane) const {
        return lane % stride_ == 0 || scene_.lanes[lane].selected;
    }
    /// Whether it is kept, and its trace can reach into the plot.
    [[nodiscard]] bool draws(std::size_t lane) const {
        return keeps(lane) && reached_.contains(scene_.lanes[lane].position);
    }

private:
    const TraceScene& scene_;
    std::size_t stride_ = 1;
    double halfHeightPx_ = 0;
    Interval reached_;
};

} // namespace hodos
