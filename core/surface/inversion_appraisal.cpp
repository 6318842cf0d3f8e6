#include "core/surface/inversion_appraisal.h"

#include "core/support/text.h"

#include <fmt/format.h>

namespace hodos {
namespace {

/// A larger fall of vs from one layer to the next is more likely the fit's than the Earth's.
constexpr double largestFallKmS = 0.7;

std::string oddityOf(const FlatModel& model, std::size_t layer, double poisson) {
    // Only loose, wet sediments have a higher ratio, and they are slow.
    constexpr Interval rockRatios{0.15, 0.4};
    constexpr double slowestRockKmS = 2;
    const auto& [topKm, medium] = model.layers[layer];
    if (poisson < rockRatios.low || (poisson > rockRatios.high && medium.vsKmS > slowestRockKmS)) {
        return "Poisson's ratio " + fixed(poisson, 3) + " is no rock's";
    }
    const bool isCrust = layer < model.mantleLayer;
    constexpr double slowestMantleKmS = 3.8;

    if (!isCrust && layer > 0 && topKm > 10 && medium.vsKmS < slowestMantleKmS && medium.vpKmS > 7.6) {
        return "vs " + fixed(medium.vsKmS, 2) + " is too slow for the mantle";
    }
    if (const double fallKmS = layer > 0 ? model.layers[layer - 1].medium.vsKmS - medium.vsKmS : 0;
        fallKmS > largestFallKmS) {
        return "vs falls by " + fixed(fallKmS, 2) + " here: the fit may oscillate for want of damping";
    }
    return topKm < 200 && medium.vsKmS > (isCrust ? 4.35 : 5)
               ? "vs " + fixed(medium.vsKmS, 2) + " is too fast for " +
                     (isCrust ? "crust" : "the upper mantle")
               : "";
}

InvertedLayer appraised(const FlatModel& model, std::size_t layer, const Matrix& kernels,
                        double errorVariance, double reachKm) {
    constexpr double startShare = 0.05;

    const auto& [topKm, medium] = model.layers[layer];
    double variance = errorVariance;
    for (std::size_t other = 0; other < model.layers.size(); ++other) {
        variance += square((kernels(layer, other) - (other == layer ? 1 : 0)) * startShare *
                           model.layers[other].medium.vsKmS);
    }
    const double poisson = (square(medium.vpKmS) - 2 * square(medium.vsKmS)) /
                           (2 * (square(medium.vpKmS) - square(medium.vsKmS)));
    const bool isWater = medium.vsKmS == 0;
    const bool isReached = isWater || topKm <= reachKm;
    // The mean of a half-space can be well fitted while the velocity at any one depth in it is unknown.
    return {std::sqrt(errorVariance),
            poisson,
            kernels(layer, layer),
            {medium.vsKmS, medium.vsKmS},
            std::max(std::sqrt(variance), isReached ? 0 : startShare * medium.vsKmS),
            isReached,
            isWater ? "" : oddityOf(model, layer, poisson)};
}

/// Down to half of `feltKm`, and beyond that to the top of the last layer within it that is resolved at all.
double reachedKm(const FlatModel& model, const Matrix& kernels, double feltKm) {
    constexpr double leastResolution = 0.1;
    double deepestKm = feltKm / 2;
    for (std::size_t i = 0; i < model.layers.size() && model.layers[i].topKm < feltKm; ++i) {
        deepestKm = kernels(i, i) > leastResolution ? std::max(deepestKm, model.layers[i].topKm) : deepestKm;
    }
    return deepestKm;
}

/// Rayleigh waves feel most at a third of their wavelength, and Love waves less deep.
double reachKmOf(const DispersionCurve& curve) {
    double reachKm = 0;
    for (const DispersionPoint& point : curve) {
        reachKm =
            std::max(reachKm, point.periodS * point.velocityKmS / (point.wave == SurfaceWave::Love ? 4 : 3));
    }
    return reachKm;
}

} // namespace

std::vector<InvertedLayer> appraisedLayers(const FlatModel& model, const DispersionCurve& data,
                                           const Matrix& kernels, const Matrix& errors) {
    const double reachKm = reachedKm(model, kernels, reachKmOf(data));
    std::vector<InvertedLayer> layers;
    for (std::size_t i = 0; i < model.layers.size(); ++i) {
        layers.push_back(appraised(model, i, kernels, errors(i, i), reachKm));
    }
    return layers;
}

bool oscillates(const FlatModel& model, const FlatModel& start) {
    for (std::size_t i = 1; i < model.layers.size(); ++i) {
        const auto fallKmS = [i](const FlatModel& each) {
            return each.layers[i - 1].medium.vsKmS - each.layers[i].medium.vsKmS;
        };
        if (fallKmS(model) - std::max(0.0, fallKmS(start)) > largestFallKmS / 2) {
            return true;
        }
    }
    return false;
}

std::vector<std::string> cautionsOn(const DispersionCurve& data, const std::vector<double>& misfitsKmS,
                                    double errorFactor) {
    constexpr double mostErrors = 4;
    // One layered model is not expected to fit real ground more closely than this.
    constexpr double closeKmS = 0.05;
    std::vector<std::string> cautions;
    if (errorFactor > 1) {
        cautions.push_back(fmt::format("no smooth model fits all the curves within their errors, which are "
                                       "therefore taken {:.1f} times as large",
                                       errorFactor));
    }
    std::size_t worst = 0;
    const auto inErrors = [&](std::size_t i) {
        return std::abs(misfitsKmS[i]) > closeKmS ? std::abs(misfitsKmS[i]) / data[i].errorKmS : 0;
    };
    for (std::size_t i = 1; i < data.size(); ++i) {
        worst = inErrors(i) > inErrors(worst) ? i : worst;
    }
    if (const DispersionPoint& point = data[worst]; inErrors(worst) > mostErrors) {
        cautions.push_back(fmt::format("the model misses the {} {} velocity at {} s by {:.2f} km/s, {:.0f} "
                                       "times its error, so its uncertainties are too small",
                                       point.wave == SurfaceWave::Love ? "Love" : "Rayleigh",
                                       point.isGroup ? "group" : "phase", point.periodS,
                                       std::abs(misfitsKmS[worst]), inErrors(worst)));
    }
    // Points that scatter widely get wide errors, and so would pass the test above.
    constexpr double farKmS = 0.3;
    if (const double largestKmS =
            std::abs(std::ranges::max(misfitsKmS, {}, [](double each) { return std::abs(each); }));
        inErrors(worst) <= mostErrors && largestKmS > farKmS) {
        cautions.push_back(fmt::format("the model misses the curve by up to {:.2f} km/s, so these may not be "
                                       "the velocities of one surface wave",
                                       largestKmS));
    }
    if (std::ranges::any_of(data, &DispersionPoint::isGroup) &&
        !std::ranges::all_of(data, &DispersionPoint::isGroup)) {
        cautions.emplace_back("group velocities average the whole path, and an array's phase velocities only "
                              "the ground under it");
    }
    return cautions;
}

} // namespace hodos
