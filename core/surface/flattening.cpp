#include "core/surface/flattening.h"

#include <algorithm>

namespace hodos {

FlatModel flattenedEarth(const FlatModel& model, const ModeRequest& request, double periodS) {
    // Flattening gives a homogeneous shell a gradient, which is cut into steps as deep as the mode feels.
    const double wavelengthKm = 4.5 * periodS;
    const double stepKm = std::max(wavelengthKm / 12, 5.0);
    const double feltKm = std::min(2.5 * wavelengthKm * (request.overtone + 1), 2800.0);
    FlatModel flat;
    const auto add = [&](Medium medium, double topKm, double middleKm) {
        const double shrink = 1 - middleKm / earthRadiusKm;
        medium = {medium.vpKmS / shrink, medium.vsKmS / shrink,
                  medium.densityOrTypicalGCm3() *
                      std::pow(shrink, request.wave == SurfaceWave::Love ? 5 : 2.275)};
        flat.layers.push_back({-earthRadiusKm * std::log(1 - topKm / earthRadiusKm), medium});
    };
    for (std::size_t i = 0; i < model.layers.size(); ++i) {
        const auto& [topKm, medium] = model.layers[i];
        const double thicknessKm =
            (i + 1 < model.layers.size() ? model.layers[i + 1].topKm : std::max(feltKm, topKm + 1)) - topKm;
        const int steps =
            medium.vsKmS > 0 && topKm < feltKm ? static_cast<int>(std::ceil(thicknessKm / stepKm)) : 1;
        for (int step = 0; step < steps; ++step) {
            add(medium, topKm + thicknessKm * step / steps, topKm + thicknessKm * (step + 0.5) / steps);
        }
    }
    return flat;
}

FlatModel shellsOf(const SphericalModel& model) {
    const double deepestKm = model.outerCoreKm().value_or(Interval{model.radiusKm() / 2, infinity}).low;
    FlatModel shells;
    for (std::size_t i = 1; i < model.nodes.size() && model.nodes[i - 1].depthKm < deepestKm; ++i) {
        const auto& [topKm, top] = model.nodes[i - 1];
        const auto& [baseKm, base] = model.nodes[i];
        const double thickestKm = top.vsKmS > 0 ? std::max(10.0, 0.08 * topKm) : infinity;
        const int steps = baseKm > topKm ? static_cast<int>((baseKm - topKm) / thickestKm) + 1 : 0;
        for (int step = 0; step < steps && (top.vsKmS > 0 || shells.layers.empty()); ++step) {
            const double share = (step + 0.5) / steps;
            shells.layers.push_back(
                {topKm + (baseKm - topKm) * step / steps,
                 {std::lerp(top.vpKmS, base.vpKmS, share), std::lerp(top.vsKmS, base.vsKmS, share),
                  std::lerp(top.densityOrTypicalGCm3(), base.densityOrTypicalGCm3(), share)}});
        }
    }
    return shells;
}

} // namespace hodos
