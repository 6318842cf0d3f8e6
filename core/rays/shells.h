#pragma once

#include "core/model/velocity_model.h"

#include <span>
#include <vector>

namespace hodos {

/// A spherical shell in which velocity is a power of radius, for one type of wave. Distance and time across
/// it have closed forms, with no singularity at a turning point.
struct Shell {
    double topKm = 0; ///< Depths.
    double bottomKm = 0;
    /// r/v in s/rad: the ray parameter of a ray that is horizontal there. Infinite for S in a fluid.
    double etaTop = 0;
    double etaBottom = 0;
    double logRadiusRatio = 0; ///< ln(r_top / r_bottom)
    double exponent = 1;       ///< d ln eta / d ln r
};

struct RaySum {
    double arcRad = 0;
    double timeS = 0;
};

/// A spherical model cut into shells so thin that they match its linear velocities, with a boundary at the
/// source.
class ShellStack {
public:
    ShellStack(const SphericalModel& model, double sourceDepthKm);

    /// Top first. Both depths must be the source's or a node's.
    [[nodiscard]] std::span<const Shell> between(Wave wave, const Interval& depthsKm) const;

private:
    void addShells(const Node& top, const Node& bottom, double radiusKm);

    std::vector<Shell> pShells_;
    std::vector<Shell> sShells_;
};

/// The least r/v in the shells: a ray with a greater parameter does not get through them.
[[nodiscard]] double leastEta(std::span<const Shell> shells);

/// One way down through `shells`, to their bottom or to where the ray turns or is totally reflected.
[[nodiscard]] RaySum descend(std::span<const Shell> shells, double parameterSPerRad);

struct DescentStep {
    double arcRad = 0; ///< From the start of the descent.
    double depthKm = 0;
};
/// The points of the same descent, close enough together to draw.
[[nodiscard]] std::vector<DescentStep> descentSteps(std::span<const Shell> shells, double parameterSPerRad,
                                                    double radiusKm);

} // namespace hodos
