#include "core/surface/inversion.h"

#include "core/formats/models/model_file.h"
#include "core/gather/defaults.h"
#include "core/io/table_writer.h"
#include "core/support/diagnostic.h"
#include "core/support/text.h"
#include "core/surface/modes.h"

#include <fmt/format.h>

#include <numeric>

namespace hodos {
namespace {

/// No measurement's error is taken to be smaller, or one period with a tiny error would dominate the fit.
constexpr double leastErrorKmS = 0.003;

/// A larger fall of vs from one layer to the next is more likely the fit's than the Earth's.
constexpr double largestFallKmS = 0.7;

Interval wavelengthsKm(const DispersionCurve& curve) {
    Interval range;
    std::ranges::for_each(
        curve, [&](const DispersionPoint& point) { range.include(point.periodS * point.velocityKmS); });
    return range;
}

/// Layers no thicker than the shortest wave can tell apart at their depth, down to where the longest still
/// feels.
FlatModel subdivided(const FlatModel& model, const DispersionCurve& curve) {
    const double thinnestKm = wavelengthsKm(curve).low / 8;
    const double deepestKm = wavelengthsKm(curve).high / 2;
    FlatModel fine;
    for (std::size_t i = 0; i < model.layers.size(); ++i) {
        const Layer& layer = model.layers[i];
        const bool isLast = i + 1 == model.layers.size();
        const double bottomKm = isLast ? deepestKm : model.layers[i + 1].topKm;
        fine.mantleLayer = i == model.mantleLayer ? fine.layers.size() : fine.mantleLayer;
        fine.layers.push_back({layer.topKm,
                               {layer.medium.vpKmS, layer.medium.vsKmS,
                                std::round(1000 * layer.medium.densityOrTypicalGCm3()) / 1000,
                                layer.medium.qp, layer.medium.qs}});
        for (double topKm = layer.topKm; topKm < deepestKm && i >= model.topSolidLayer();) {
            const double parts = std::round((bottomKm - topKm) / std::max(thinnestKm, 0.4 * topKm));
            if (parts < 2) {
                break;
            }
            topKm = std::round(1000 * (topKm + (bottomKm - topKm) / parts)) / 1000;
            fine.layers.push_back({topKm, fine.layers.back().medium});
        }
    }
    return fine;
}

class Problem {
public:
    Problem(const DispersionCurve& curve, const InversionSettings& settings)
        : curve_(curve), settings_(settings), covariance_(curve.size(), curve.size()),
          tradeOff_(settings.damping / (1 - settings.damping)) {
        // Neighbouring periods come from the same windows, and so share their errors.
        constexpr double sharedWidth = 0.1;
        for (std::size_t i = 0; i < curve.size(); ++i) {
            for (std::size_t j = 0; j < curve.size(); ++j) {
                const double correlation =
                    i == j
                        ? 1
                        : 0.9 * std::exp(
                                    -square(std::log(curve[i].periodS / curve[j].periodS) / sharedWidth) / 2);
                covariance_(i, j) = (curve[i].kind() == curve[j].kind() ? correlation : 0) *
                                    curve[i].errorKmS * curve[j].errorKmS;
            }
        }
    }

    /// Observed minus predicted; empty if a period has no mode.
    [[nodiscard]] std::vector<double> misfitsKmS(const FlatModel& model) const {
        std::vector<double> misfits;
        for (const DispersionPoint& point : curve_) {
            const auto predicted = predictedKmS(model, point, std::nullopt);
            if (!predicted) {
                return {};
            }
            misfits.push_back(point.velocityKmS - *predicted);
        }
        return misfits;
    }

    /// The partial derivatives A, and the operator Aᵀ(AAᵀ + r/(1−r)·V)⁻¹.
    [[nodiscard]] std::pair<Matrix, Matrix> linearised(FlatModel model,
                                                       const std::vector<double>& misfits) const {
        constexpr double nudgeKmS = 1e-4;
        Matrix partials(curve_.size(), model.layers.size());
        std::vector<std::optional<double>> phasesKmS;
        for (std::size_t i = 0; i < curve_.size(); ++i) {
            phasesKmS.push_back(curve_[i].isGroup
                                    ? phaseVelocityKmS(model, requestFor(curve_[i]), curve_[i].periodS)
                                    : curve_[i].velocityKmS - misfits[i]);
        }
        for (std::size_t layer = model.topSolidLayer(); layer < model.layers.size(); ++layer) {
            const Medium before = model.layers[layer].medium;
            model.layers[layer].medium = withShear(before, before.vsKmS + nudgeKmS);
            for (std::size_t i = 0; i < curve_.size(); ++i) {
                const double nowKmS = curve_[i].velocityKmS - misfits[i];
                partials(i, layer) =
                    (predictedKmS(model, curve_[i], phasesKmS[i]).value_or(nowKmS) - nowKmS) / nudgeKmS;
            }
            model.layers[layer].medium = before;
        }
        Matrix damped = partials * transposed(partials);
        for (std::size_t i = 0; i < damped.values().size(); ++i) {
            damped(i / curve_.size(), i % curve_.size()) += tradeOff_ * covariance_.values()[i];
        }
        return {partials, transposed(partials) * inverse(damped)};
    }

    /// Each step is measured from the start, not from the step before, so that the damping holds however many
    /// are taken.
    [[nodiscard]] std::optional<FlatModel> solve(const FlatModel& start) const {
        constexpr int mostSteps = 30;
        FlatModel model = start;
        std::vector<double> misfits = misfitsKmS(model);
        if (misfits.empty()) {
            return std::nullopt;
        }
        double movedKmS = infinity;
        for (int step = 0; step < mostSteps && movedKmS > 1e-4; ++step) {
            const auto [partials, toModel] = linearised(model, misfits);
            std::vector<double> data = partials * departuresKmS(model, start);
            std::transform(data.begin(), data.end(), misfits.begin(), data.begin(), std::plus());
            movedKmS = stepToward(model, misfits, start, toModel * data);
        }
        return model;
    }

    [[nodiscard]] const Matrix& covariance() const { return covariance_; }

    [[nodiscard]] double chiSquared(const std::vector<double>& misfits) const {
        const std::vector<double> weighted = inverse(covariance_) * misfits;
        return std::inner_product(misfits.begin(), misfits.end(), weighted.begin(), 0.0);
    }

    /// With that vs, as far as it may go from `start`.
    [[nodiscard]] Medium movedFrom(const Medium& start, double vsKmS) const {
        // Under a vp that is held, Poisson's ratio stays above zero.
        return withShear(start, std::clamp(vsKmS, start.vsKmS / 4,
                                           settings_.holdsRatio ? 2 * start.vsKmS
                                                                : std::max(start.vpKmS / 1.42, start.vsKmS)));
    }

private:
    [[nodiscard]] Medium withShear(Medium medium, double vsKmS) const {
        if (medium.vsKmS > 0) {
            medium.vpKmS *= settings_.holdsRatio ? vsKmS / medium.vsKmS : 1;
            medium.vsKmS = vsKmS;
        }
        return medium;
    }

    [[nodiscard]] ModeRequest requestFor(const DispersionPoint& point) const {
        return {point.wave, 0, settings_.isSpherical};
    }

    [[nodiscard]] std::optional<double> predictedKmS(const FlatModel& model, const DispersionPoint& point,
                                                     std::optional<double> nearKmS) const {
        if (!point.isGroup) {
            return phaseVelocityKmS(model, requestFor(point), point.periodS, nearKmS);
        }
        const auto mode = modeOf(model, requestFor(point), point.periodS, nearKmS);
        return mode ? std::optional(mode->groupKmS) : std::nullopt;
    }

    static std::vector<double> departuresKmS(const FlatModel& model, const FlatModel& start) {
        std::vector<double> departures(model.layers.size());
        std::transform(
            model.layers.begin(), model.layers.end(), start.layers.begin(), departures.begin(),
            [](const Layer& now, const Layer& then) { return now.medium.vsKmS - then.medium.vsKmS; });
        return departures;
    }

    [[nodiscard]] double cost(const FlatModel& model, const std::vector<double>& misfits,
                              const FlatModel& start) const {
        const std::vector<double> departures = departuresKmS(model, start);
        return chiSquared(misfits) +
               tradeOff_ * std::inner_product(departures.begin(), departures.end(), departures.begin(), 0.0);
    }

    /// Moves the model toward `wantedKmS`, halving the step until the fit improves. Returns the largest
    /// change.
    double stepToward(FlatModel& model, std::vector<double>& misfits, const FlatModel& start,
                      const std::vector<double>& wantedKmS) const {
        for (int halvings = 0; halvings < 8; ++halvings) {
            FlatModel next = model;
            double movedKmS = 0;
            for (std::size_t i = 0; i < next.layers.size(); ++i) {
                Medium& medium = next.layers[i].medium;
                const Medium& first = start.layers[i].medium;
                medium = movedFrom(
                    first, std::lerp(medium.vsKmS, first.vsKmS + wantedKmS[i], std::ldexp(1, -halvings)));
                movedKmS = std::max(movedKmS, std::abs(medium.vsKmS - model.layers[i].medium.vsKmS));
            }
            if (std::vector<double> there = misfitsKmS(next);
                !there.empty() && cost(next, there, start) < cost(model, misfits, start)) {
                model = std::move(next);
                misfits = std::move(there);
                return movedKmS;
            }
        }
        return 0;
    }

    const DispersionCurve& curve_;
    InversionSettings settings_;
    Matrix covariance_;
    double tradeOff_;
};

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

DispersionCurve withErrorsTimes(DispersionCurve curve, double factor) {
    for (DispersionPoint& point : curve) {
        point.errorKmS *= factor;
    }
    return curve;
}

/// Love and Rayleigh waves, or phase and group velocities, sample different rock and often disagree by more
/// than their errors. A model can please both only by oscillating, so the errors are raised until it stops.
double errorFactorFor(const DispersionCurve& data, const FlatModel& start,
                      const InversionSettings& settings) {
    constexpr double step = 1.5;
    constexpr int mostSteps = 5;
    if (data.front().kind() == data.back().kind()) {
        return 1;
    }
    double factor = 1;
    for (int i = 0; i < mostSteps; ++i) {
        const DispersionCurve widened = withErrorsTimes(data, factor);
        const Problem problem(widened, settings);
        const auto model = problem.solve(start);
        if (!model || !oscillates(*model, start) ||
            (i == 0 && problem.chiSquared(problem.misfitsKmS(*model)) < static_cast<double>(data.size()))) {
            break;
        }
        factor *= step;
    }
    return factor;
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

/// From starts whose crust and mantle are each 5% slower or faster.
void addBounds(Inversion& inversion, const Problem& problem) {
    for (const auto& [crust, mantle] : {std::pair(0.95, 0.95), {0.95, 1.05}, {1.05, 0.95}, {1.05, 1.05}}) {
        FlatModel start = inversion.start;
        for (std::size_t i = 0; i < start.layers.size(); ++i) {
            Medium& medium = start.layers[i].medium;
            medium = problem.movedFrom(medium, medium.vsKmS * (i < start.mantleLayer ? crust : mantle));
        }
        const auto other = problem.solve(start);
        for (std::size_t i = 0; other && i < start.layers.size(); ++i) {
            inversion.layers[i].vsBoundsKmS.include(other->layers[i].medium.vsKmS);
        }
    }
}

} // namespace

DispersionCurve combinedCurve(const DispersionCurve& points) {
    std::map<std::pair<std::pair<SurfaceWave, bool>, double>, DispersionCurve> byPeriod;
    for (const DispersionPoint& point : points) {
        byPeriod[{point.kind(), point.periodS}].emplace_back(point).errorKmS =
            std::max(point.errorKmS, leastErrorKmS);
    }
    DispersionCurve curve;
    for (const auto& [key, group] : byPeriod) {
        double weights = 0;
        double sum = 0;
        for (const DispersionPoint& point : group) {
            weights += 1 / square(point.errorKmS);
            sum += point.velocityKmS / square(point.errorKmS);
        }
        double chiSquared = 0;
        for (const DispersionPoint& point : group) {
            chiSquared += square((point.velocityKmS - sum / weights) / point.errorKmS);
        }
        curve.push_back(
            {key.second, sum / weights,
             std::sqrt(std::max(1.0, chiSquared / std::max(static_cast<double>(group.size()) - 1, 1.0)) /
                       weights),
             key.first.first, key.first.second});
    }
    return curve;
}

VelocityModel startingModelOf(const SurfaceStudy& study) {
    return study.startingModel ? *study.startingModel : loadModel(defaultModelName({}));
}

VelocityModel comparisonModel(const SurfaceStudy& study, const std::optional<VelocityModel>& chosen) {
    return chosen && chosen->flat() != nullptr ? *chosen : startingModelOf(study);
}

Inversion invertCurve(const DispersionCurve& curve, const VelocityModel& start,
                      const InversionSettings& settings) {
    constexpr std::size_t mostPeriods = 300;
    const DispersionCurve data = combinedCurve(curve);
    if (!start.flat()) {
        throw Error("an inversion starts from flat layers, and " + start.name + " is not that");
    }
    if (data.size() < 2 || data.size() > mostPeriods) {
        throw Error("an inversion takes from 2 to " + counted(mostPeriods, "period") +
                    ", and the curve has " + std::to_string(data.size()));
    }
    Inversion inversion{.start = subdivided(*start.flat(), data), .isSpherical = settings.isSpherical};
    const double errorFactor = errorFactorFor(data, inversion.start, settings);
    const DispersionCurve weighed = withErrorsTimes(data, errorFactor);
    const Problem problem(weighed, settings);
    auto solved = problem.solve(inversion.start);
    if (!solved) {
        throw Error(
            start.name +
            " traps no such wave at some of the periods; its half-space must be faster than its layers");
    }
    const std::vector<double> misfits = problem.misfitsKmS(*solved);
    inversion.rmsKmS = std::sqrt(std::inner_product(misfits.begin(), misfits.end(), misfits.begin(), 0.0) /
                                 static_cast<double>(misfits.size()));
    inversion.cautions = cautionsOn(data, misfits, errorFactor);
    const auto [partials, toModel] = problem.linearised(*solved, misfits);
    inversion.kernels = toModel * partials;
    const Matrix errors = toModel * problem.covariance() * transposed(toModel);
    for (std::size_t i = 0; i < solved->layers.size(); ++i) {
        Medium& medium = solved->layers[i].medium;
        medium.vsKmS = std::round(1e4 * medium.vsKmS) / 1e4;
        medium.vpKmS = settings.holdsRatio ? std::round(1e4 * medium.vpKmS) / 1e4 : medium.vpKmS;
        inversion.layers.push_back(appraised(*solved, i, inversion.kernels, errors(i, i),
                                             reachedKm(*solved, inversion.kernels, reachKmOf(data))));
    }
    inversion.model = {"inverted from " + start.name, std::move(*solved)};
    addBounds(inversion, problem);
    return inversion;
}

std::vector<std::string> Inversion::warnings() const {
    std::vector<std::string> sentences;
    for (std::size_t i = 0; i < layers.size(); ++i) {
        if (!layers[i].oddity.empty()) {
            sentences.push_back(fmt::format("from {:.3g} km, {}", start.layers[i].topKm, layers[i].oddity));
        }
    }
    return sentences;
}

void writeInversion(std::ostream& stream, const Inversion& inversion) {
    TableWriter table(stream, TableStyle::Csv,
                      {{"top_km"},
                       {"vp"},
                       {"vs"},
                       {"density"},
                       {"name"},
                       {"vs_error"},
                       {"poisson"},
                       {"resolution"},
                       {"vs_low"},
                       {"vs_high"},
                       {"vs_uncertainty"},
                       {"reached"},
                       {"remark", true},
                       {"qp"},
                       {"qs"}});
    const FlatModel& model = *inversion.model.flat();
    for (std::size_t i = 0; i < model.layers.size(); ++i) {
        const auto& [topKm, medium] = model.layers[i];
        const InvertedLayer& layer = inversion.layers[i];
        table.addRow({exact(topKm), exact(medium.vpKmS), exact(medium.vsKmS), exact(medium.densityGCm3),
                      i == model.mantleLayer && i > 0 ? "mantle" : "", fixed(layer.vsErrorKmS, 4),
                      fixed(layer.poisson, 3), fixed(layer.resolution, 3), fixed(layer.vsBoundsKmS.low, 4),
                      fixed(layer.vsBoundsKmS.high, 4), fixed(layer.vsUncertaintyKmS, 4),
                      layer.isReached ? "yes" : "no", layer.oddity, exact(medium.qp), exact(medium.qs)});
    }
}

} // namespace hodos
