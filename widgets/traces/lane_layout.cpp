#include "widgets/traces/lane_layout.h"

#include <bit>

namespace hodos {

LaneLayout::LaneLayout(const TraceScene& scene, const PlotFrame& frame) : scene_(scene) {
    if (!frame.exporting && !scene.asImage && scene.lanes.size() > mostLanesDrawn) {
        const auto inView = static_cast<std::size_t>(std::ranges::count_if(
            scene.lanes, [&](const Lane& lane) { return frame.y.contains(lane.position); }));
        // Once lanes must be left out, they are thinned to this many so that the rest have room to be read.
        constexpr std::size_t lanesWhenThinned = 320;
        // The stride is a power of two, so that zooming out only drops lanes and never swaps them for others.
        stride_ =
            inView > mostLanesDrawn ? std::bit_ceil((inView + lanesWhenThinned - 1) / lanesWhenThinned) : 1;
    }
    const auto stride = static_cast<double>(stride_);
    if (scene.inRows()) {
        halfHeightPx_ = 0.47 * stride * frame.area.height() / frame.y.size();
    } else {
        // By the mean spacing, so that the height does not jump as lanes scroll in and out.
        const double lanesInView = static_cast<double>(scene.lanes.size() + 1) * frame.y.size() /
                                   scene.allPositions().size() / stride;
        halfHeightPx_ = std::max(0.8 * frame.area.height() / std::max(lanesInView, 2.5), 2.0);
        if (scene.leastGap) {
            halfHeightPx_ = std::min(
                halfHeightPx_, std::max(0.65 * *scene.leastGap * frame.area.height() / frame.y.size(), 2.0));
        }
    }
    reached_ = frame.y.padded((scene.scale.clipLevel * halfHeightPx_ + 2) * frame.y.size() /
                              std::max(frame.area.height(), 1.0));
}

} // namespace hodos
