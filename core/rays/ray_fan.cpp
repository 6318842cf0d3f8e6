#include "core/rays/ray_fan.h"

#include "core/rays/phase.h"

#include <algorithm>

namespace hodos {
namespace {

using Kind = SphericalLeg::Kind;

/// A limit on the product of two neighbouring rays' differences in arc and in ray parameter. Interpolating
/// between them errs by well under an eighth of that product.
constexpr double widestStepS = 0.02;
constexpr double widestStepRad = radians(2);
/// How far head and diffracted waves are followed, as in TauP.
constexpr double longestHeadWaveRad = radians(20);
constexpr double longestDiffractionRad = radians(60);
/// The relative step from one side of a shadow zone's ray parameter to the other.
constexpr double hair = 1e-13;

class Fan {
public:
    Fan(const ShellStack& stack, const SphericalRoute& route) {
        for (const SphericalLeg& leg : route) {
            add(leg, stack.between(leg.wave, leg.depthsKm));
        }
        if (passes_.empty() || !(gliding_ ? parameters_.size() >= 0 : parameters_.size() > 0)) {
            throw ImpossiblePhase(route.empty() ? "a source at the surface sends no ray upward"
                                                : "no one ray can follow all of its legs");
        }
    }

    [[nodiscard]] std::vector<RayRun> runs() const {
        if (gliding_) {
            const SphericalRay first = shoot(parameters_.low);
            return {{first,
                     {first.parameterSPerRad, first.arcRad + *gliding_,
                      first.timeS + first.parameterSPerRad * *gliding_}}};
        }
        std::vector<RayRun> result;
        RayRun rays;
        for (const auto& [parameter, shadow] : landmarks()) {
            extend(rays, shoot(shadow ? parameter * (1 - hair) : parameter));
            if (shadow) {
                splitAtCusps(rays, result);
                rays = {shoot(parameter * (1 + hair))};
            }
        }
        splitAtCusps(rays, result);
        return result;
    }

private:
    struct Pass {
        std::span<const Shell> shells;
        int count = 0;
        bool turns = false;
    };

    void add(const SphericalLeg& leg, std::span<const Shell> shells) {
        if (shells.empty()) {
            throw ImpossiblePhase("the model leaves no room for one of its legs");
        }
        if (std::any_of(shells.begin(), shells.end(),
                        [](const Shell& shell) { return shell.etaTop == infinity; })) {
            throw ImpossiblePhase("S cannot cross a fluid layer");
        }
        if (leg.kind == Kind::HeadWave || leg.kind == Kind::Diffracted) {
            const bool head = leg.kind == Kind::HeadWave;
            const double parameter = head ? shells.front().etaTop : shells.back().etaBottom;
            parameters_ = parameters_.intersection({parameter, parameter});
            gliding_ = head ? longestHeadWaveRad : longestDiffractionRad;
            return;
        }
        const bool turns = leg.kind == Kind::Turn;
        parameters_ = parameters_.intersection(turns ? Interval{leastEta(shells), shells.front().etaTop}
                                                     : Interval{0, leastEta(shells)});
        auto same = std::find_if(passes_.begin(), passes_.end(), [&](const Pass& pass) {
            return pass.shells.data() == shells.data() && pass.shells.size() == shells.size() &&
                   pass.turns == turns;
        });
        (same == passes_.end() ? passes_.emplace_back(Pass{shells, 0, turns}) : *same).count += turns ? 2 : 1;
    }

    [[nodiscard]] SphericalRay shoot(double parameter) const {
        SphericalRay ray{parameter};
        for (const Pass& pass : passes_) {
            const RaySum sum = descend(pass.shells, parameter);
            ray.arcRad += pass.count * sum.arcRad;
            ray.timeS += pass.count * sum.timeS;
        }
        return ray;
    }

    /// The ascending ray parameters at which the curve may bend sharply, each with whether it jumps there:
    /// a ray that just gets into a low-velocity zone goes much farther than one that just does not.
    [[nodiscard]] std::vector<std::pair<double, bool>> landmarks() const {
        std::vector<std::pair<double, bool>> marks;
        for (const Pass& pass : passes_) {
            double least = infinity;
            for (std::size_t i = 0; pass.turns && i < pass.shells.size(); ++i) {
                const Shell& shell = pass.shells[i];
                if (shell.etaTop < least) {
                    marks.emplace_back(least = shell.etaTop, shell.etaBottom >= shell.etaTop);
                }
                if (shell.etaBottom < least) {
                    const Shell& next = pass.shells[std::min(i + 1, pass.shells.size() - 1)];
                    least = shell.etaBottom;
                    marks.emplace_back(least, next.etaTop > least ||
                                                  (next.etaTop == least && next.etaBottom >= least));
                }
            }
        }
        std::erase_if(marks, [&](const auto& mark) {
            return mark.first <= parameters_.low || mark.first >= parameters_.high;
        });
        std::sort(marks.begin(), marks.end());
        marks.erase(std::unique(marks.begin(), marks.end()), marks.end());
        // The lowest ray parameter is raised slightly, so that rounding cannot send the deepest ray into the
        // region below.
        marks.insert(marks.begin(), {parameters_.low * (1 + hair), false});
        marks.emplace_back(parameters_.high, false);
        return marks;
    }

    /// Appends `last`, and as many rays before it as interpolation needs.
    void extend(RayRun& rays, const SphericalRay& last) const {
        RayRun pending{last};
        while (!pending.empty()) {
            if (!rays.empty()) {
                const SphericalRay& before = rays.back();
                const SphericalRay after = pending.back();
                const double step = after.parameterSPerRad - before.parameterSPerRad;
                if (step > 1e-9 * after.parameterSPerRad) {
                    // Measuring the arc by way of the middle ray reveals a cusp that the two ends alone would
                    // hide.
                    const SphericalRay middle = shoot(before.parameterSPerRad + step / 2);
                    const double wayRad =
                        std::abs(middle.arcRad - before.arcRad) + std::abs(after.arcRad - middle.arcRad);
                    if (wayRad > widestStepRad || wayRad * step > widestStepS) {
                        pending.push_back(middle);
                        continue;
                    }
                }
            }
            rays.push_back(pending.back());
            pending.pop_back();
        }
    }

    static void splitAtCusps(const RayRun& rays, std::vector<RayRun>& runs) {
        std::size_t first = 0;
        while (first + 1 < rays.size()) {
            const bool growing = rays[first + 1].arcRad >= rays[first].arcRad;
            std::size_t last = first + 1;
            while (last + 1 < rays.size() && (rays[last + 1].arcRad >= rays[last].arcRad) == growing) {
                ++last;
            }
            RayRun& run = runs.emplace_back(&rays[first], &rays[last] + 1);
            if (!growing) {
                std::reverse(run.begin(), run.end());
            }
            first = last;
        }
    }

    std::vector<Pass> passes_;
    Interval parameters_{0, infinity};
    std::optional<double> gliding_; ///< The longest arc along an interface, for a head or diffracted wave.
};

} // namespace

std::vector<RayRun> rayFan(const ShellStack& stack, const SphericalRoute& route) {
    return Fan(stack, route).runs();
}

SphericalRay rayAtArc(const RayRun& run, double arcRad) {
    const auto next = std::partition_point(run.begin() + 1, run.end() - 1,
                                           [&](const SphericalRay& ray) { return ray.arcRad < arcRad; });
    const SphericalRay& a = *std::prev(next);
    const SphericalRay& b = *next;
    const double widthRad = b.arcRad - a.arcRad;
    if (widthRad <= 0) {
        return a;
    }
    // Hermite's cubic: the ray parameter is the slope of time against arc.
    const double u = std::clamp((arcRad - a.arcRad) / widthRad, 0.0, 1.0);
    const double chord = (b.timeS - a.timeS) / widthRad;
    const double quadratic = 3 * chord - 2 * a.parameterSPerRad - b.parameterSPerRad;
    const double cubic = a.parameterSPerRad + b.parameterSPerRad - 2 * chord;
    const auto [least, most] = std::minmax(a.parameterSPerRad, b.parameterSPerRad);
    return {std::clamp(a.parameterSPerRad + u * (2 * quadratic + 3 * cubic * u), least, most), arcRad,
            a.timeS + widthRad * u * (a.parameterSPerRad + u * (quadratic + u * cubic))};
}

} // namespace hodos
