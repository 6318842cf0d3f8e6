#include "core/rays/shells.h"

#include "core/support/vectors.h"

#include <algorithm>
#include <cmath>

namespace hodos {
namespace {

/// The most by which a shell's velocity may miss the model's: 2 ms in 1000 s.
constexpr double velocityTolerance = 2e-6;
constexpr double thinnestShellKm = 0.01;
/// Below this exponent r/v counts as constant, where the closed forms are 0/0.
constexpr double flatExponent = 1e-7;

Node nodeBetween(const Node& top, const Node& bottom, double depthKm) {
    const double share = (depthKm - top.depthKm) / (bottom.depthKm - top.depthKm);
    return {depthKm,
            {std::lerp(top.medium.vpKmS, bottom.medium.vpKmS, share),
             std::lerp(top.medium.vsKmS, bottom.medium.vsKmS, share)}};
}

bool powerLawFits(const Node& top, const Node& bottom, Wave wave, double radiusKm) {
    const double topKmS = top.medium.velocityKmS(wave);
    const double bottomKmS = bottom.medium.velocityKmS(wave);
    if (topKmS == bottomKmS) {
        return true;
    }
    const double outerKm = radiusKm - top.depthKm;
    const double innerKm = radiusKm - bottom.depthKm;
    double middleKmS = topKmS; // The shell at the centre is homogeneous.
    if (innerKm > 0) {
        const double share = std::log((outerKm + innerKm) / 2 / outerKm) / std::log(innerKm / outerKm);
        middleKmS = topKmS * std::pow(bottomKmS / topKmS, share);
    }
    return std::abs(2 * middleKmS / (topKmS + bottomKmS) - 1) < velocityTolerance;
}

Shell shellOf(const Node& top, const Node& bottom, Wave wave, double radiusKm) {
    const double outerKm = radiusKm - top.depthKm;
    const double innerKm = radiusKm - bottom.depthKm;
    if (top.medium.velocityKmS(wave) == 0) {
        return {top.depthKm, bottom.depthKm, infinity, infinity};
    }
    Shell shell{top.depthKm, bottom.depthKm, outerKm / top.medium.velocityKmS(wave),
                innerKm / bottom.medium.velocityKmS(wave)};
    if (innerKm > 0) {
        shell.logRadiusRatio = std::log(outerKm / innerKm);
        shell.exponent = std::log(shell.etaTop / shell.etaBottom) / shell.logRadiusRatio;
    }
    return shell;
}

constexpr double largestSmallSine = 0.04;

template <class Number>
Number smallArcSine(const Number& sine) {
    const Number s2 = sine * sine;
    const Number s4 = s2 * s2;
    return sine * (1 + s2 * (1.0 / 6) + s4 * (3.0 / 40 + s2 * (15.0 / 336) + s4 * (105.0 / 3456)));
}

/// A ray with parameter `p` where r/v is `eta`.
struct Dip {
    Dip(double etaSPerRad, double parameter)
        : eta(etaSPerRad), p(parameter), rootS(std::sqrt(std::max((eta - p) * (eta + p), 0.0))) {}

    /// Below the horizontal.
    [[nodiscard]] double angleRad() const { return rootS > 0 ? std::atan2(rootS, p) : 0; }

    /// How much steeper it is than `other`. Across a thin shell the arc sine's series is exact to the last
    /// digit, and several times faster than two arc tangents.
    [[nodiscard]] double angleOverRad(const Dip& other) const {
        const double sine = p * (rootS - other.rootS) / (eta * other.eta);
        if (!(std::min(rootS, other.rootS) > 0 && std::abs(sine) < largestSmallSine)) {
            return angleRad() - other.angleRad();
        }
        return smallArcSine(sine);
    }

    double eta;
    double p;
    double rootS; ///< Eta times the sine of the angle.
};

/// Calls `visit(shell, sum)` for each shell that the ray enters, with the arc and time spent in it. False if
/// it turns in them.
template <class Visitor>
bool walkDown(std::span<const Shell> shells, double p, Visitor visit) {
    Dip above(0, p);
    for (const Shell& shell : shells) {
        if (p > shell.etaTop) {
            return false;
        }
        // Most shells start where the last one ended, which saves half the roots.
        const Dip top = above.eta == shell.etaTop ? above : Dip(shell.etaTop, p);
        const Dip bottom(shell.etaBottom, p);
        if (std::abs(shell.exponent) < flatExponent) {
            const double stretch = shell.logRadiusRatio / std::max(top.rootS, 1e-3 * top.eta);
            visit(shell, RaySum{stretch * p, stretch * square(top.eta)});
        } else {
            const double share = 1 / shell.exponent;
            visit(shell, RaySum{top.angleOverRad(bottom) * share, (top.rootS - bottom.rootS) * share});
        }
        if (p > shell.etaBottom) {
            return false;
        }
        above = bottom;
    }
    return true;
}

constexpr std::size_t shellsAtOnce = 4;

/// The same sums for several shells side by side. False, with nothing added, unless the ray crosses each of
/// them and bends little in it, as it does in most.
bool addThinShells(std::span<const Shell, shellsAtOnce> shells, double p, RaySum& total) {
    using Values = Vector<double, shellsAtOnce>;
    const auto each = [&](double Shell::*field) {
        return Values{shells[0].*field, shells[1].*field, shells[2].*field, shells[3].*field};
    };
    const auto inAll = [](const auto& holds) { return (holds[0] & holds[1] & holds[2] & holds[3]) != 0; };
    const auto rootsOf = [p](const Values& eta) {
        Values roots = (eta - p) * (eta + p);
        for (std::size_t i = 0; i < shellsAtOnce; ++i) {
            roots[i] = std::sqrt(roots[i]);
        }
        return roots;
    };
    const Values top = each(&Shell::etaTop);
    const Values bottom = each(&Shell::etaBottom);
    const Values exponent = each(&Shell::exponent);
    const Values timesS = rootsOf(top) - rootsOf(bottom);
    const Values sines = p * timesS / (top * bottom);
    if (!inAll((top > p) & (bottom > p) & (sines * sines < square(largestSmallSine)) &
               (exponent * exponent >= square(flatExponent)))) {
        return false;
    }
    const Values shares = 1 / exponent;
    const Values arcsRad = smallArcSine(sines) * shares;
    const Values ownS = timesS * shares;
    total.arcRad += (arcsRad[0] + arcsRad[1]) + (arcsRad[2] + arcsRad[3]);
    total.timeS += (ownS[0] + ownS[1]) + (ownS[2] + ownS[3]);
    return true;
}

} // namespace

ShellStack::ShellStack(const SphericalModel& model, double sourceDepthKm) {
    for (std::size_t i = 1; i < model.nodes.size(); ++i) {
        const Node& top = model.nodes[i - 1];
        const Node& bottom = model.nodes[i];
        if (top.depthKm < sourceDepthKm && sourceDepthKm < bottom.depthKm) {
            const Node source = nodeBetween(top, bottom, sourceDepthKm);
            addShells(top, source, model.radiusKm());
            addShells(source, bottom, model.radiusKm());
        } else if (top.depthKm < bottom.depthKm) {
            addShells(top, bottom, model.radiusKm());
        }
    }
}

void ShellStack::addShells(const Node& top, const Node& bottom, double radiusKm) {
    Node upper = top;
    std::vector<Node> pending{bottom};
    while (!pending.empty()) {
        const Node lower = pending.back();
        if (lower.depthKm - upper.depthKm > thinnestShellKm &&
            !(powerLawFits(upper, lower, Wave::P, radiusKm) &&
              powerLawFits(upper, lower, Wave::S, radiusKm))) {
            pending.push_back(nodeBetween(upper, lower, (upper.depthKm + lower.depthKm) / 2));
            continue;
        }
        pShells_.push_back(shellOf(upper, lower, Wave::P, radiusKm));
        sShells_.push_back(shellOf(upper, lower, Wave::S, radiusKm));
        upper = lower;
        pending.pop_back();
    }
}

std::span<const Shell> ShellStack::between(Wave wave, const Interval& depthsKm) const {
    const std::vector<Shell>& shells = wave == Wave::P ? pShells_ : sShells_;
    const auto at = [&](double depthKm) {
        return std::partition_point(shells.begin(), shells.end(),
                                    [&](const Shell& shell) { return shell.topKm < depthKm; });
    };
    return {at(depthsKm.low), at(std::max(depthsKm.low, depthsKm.high))};
}

double leastEta(std::span<const Shell> shells) {
    double least = infinity;
    for (const Shell& shell : shells) {
        least = std::min({least, shell.etaTop, shell.etaBottom});
    }
    return least;
}

RaySum descend(std::span<const Shell> shells, double parameterSPerRad) {
    RaySum total;
    withVectors<32>([&](auto /*bytes*/) {
        for (; !shells.empty(); shells = shells.subspan(std::min(shellsAtOnce, shells.size()))) {
            const std::span some = shells.first(std::min(shellsAtOnce, shells.size()));
            if (!(some.size() == shellsAtOnce &&
                  addThinShells(some.first<shellsAtOnce>(), parameterSPerRad, total)) &&
                !walkDown(some, parameterSPerRad, [&](const Shell& /*shell*/, const RaySum& part) {
                    total.arcRad += part.arcRad;
                    total.timeS += part.timeS;
                })) {
                return;
            }
        }
    });
    return total;
}

std::vector<DescentStep> descentSteps(std::span<const Shell> shells, double parameterSPerRad,
                                      double radiusKm) {
    constexpr double longestStepRad = radians(0.25);
    const double p = parameterSPerRad;
    std::vector<DescentStep> steps;
    double arcRad = 0;
    walkDown(shells, p, [&](const Shell& shell, const RaySum& part) {
        const int count =
            p > 0 && std::abs(shell.exponent) >= flatExponent
                ? static_cast<int>(std::ceil(std::clamp(part.arcRad / longestStepRad, 1.0, 500.0)))
                : 0;
        const double topDipRad = Dip(shell.etaTop, p).angleRad();
        for (int i = 1; i <= count; ++i) {
            const double partRad = part.arcRad * i / count;
            const double eta = p / std::cos(topDipRad - shell.exponent * partRad);
            const double pointRadiusKm =
                (radiusKm - shell.topKm) * std::pow(eta / shell.etaTop, 1 / shell.exponent);
            steps.push_back(
                {arcRad + partRad, std::clamp(radiusKm - pointRadiusKm, shell.topKm, shell.bottomKm)});
        }
        arcRad += part.arcRad;
        if (count == 0) {
            steps.push_back({arcRad, shell.bottomKm});
        }
    });
    return steps;
}

} // namespace hodos
