#include "core/surface/inversion.h"

#include "core/formats/models/model_file.h"
#include "core/gather/defaults.h"
#include "core/io/table_writer.h"
#include "core/support/diagnostic.h"
#include "core/support/text.h"
#include "core/surface/modes.h"

#include <numeric>

namespace hodos {
namespace {

/// No measurement's error is taken to be smaller, or one period with a tiny error would dominate the fit.
constexpr double leastErrorKmS = 0.003;

/// Layers no thicker than the shortest wave can tell apart at their depth, down to where the longest still
/// feels.
FlatModel subdivided(const FlatModel& model, const DispersionCurve& curve) {
    const double thinnestKm = curve.front().periodS * curve.front().velocityKmS / 8;
    const double deepestKm = curve.back().periodS * curve.back().velocityKmS / 2;
    FlatModel fine;
    for (std::size_t i = 0; i < model.layers.size(); ++i) {
        const Layer& layer = model.layers[i];
        const bool isLast = i + 1 == model.layers.size();
        const double bottomKm = isLast ? deepestKm : model.layers[i + 1].topKm;
        fine.mantleLayer = i == model.mantleLayer ? fine.layers.size() : fine.mantleLayer;
        fine.layers.push_back({layer.topKm,
                               {layer.medium.vpKmS, layer.medium.vsKmS,
                                std::round(1000 * layer.medium.densityOrTypicalGCm3()) / 1000}});
        for (double topKm = layer.topKm; topKm < deepestKm;) {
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
    Problem(const DispersionCurve& curve, double damping)
        : curve_(curve), covariance_(curve.size(), curve.size()), tradeOff_(damping / (1 - damping)) {
        // Neighbouring periods come from the same windows, and so share their errors.
        constexpr double sharedWidth = 0.1;
        for (std::size_t i = 0; i < curve.size(); ++i) {
            for (std::size_t j = 0; j < curve.size(); ++j) {
                const double correlation =
                    i == j
                        ? 1
                        : 0.9 * std::exp(
                                    -square(std::log(curve[i].periodS / curve[j].periodS) / sharedWidth) / 2);
                covariance_(i, j) = correlation * curve[i].errorKmS * curve[j].errorKmS;
            }
        }
    }

    /// Observed minus predicted; empty if a period has no mode.
    [[nodiscard]] std::vector<double> misfitsKmS(const FlatModel& model) const {
        std::vector<double> misfits;
        for (const PhaseVelocity& point : curve_) {
            const auto predicted = phaseVelocityKmS(model, SurfaceWave::Rayleigh, point.periodS);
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
        for (std::size_t layer = 0; layer < model.layers.size(); ++layer) {
            model.layers[layer].medium.vsKmS += nudgeKmS;
            for (std::size_t i = 0; i < curve_.size(); ++i) {
                const double nowKmS = curve_[i].velocityKmS - misfits[i];
                partials(i, layer) =
                    (phaseVelocityKmS(model, SurfaceWave::Rayleigh, curve_[i].periodS, nowKmS)
                         .value_or(nowKmS) -
                     nowKmS) /
                    nudgeKmS;
            }
            model.layers[layer].medium.vsKmS -= nudgeKmS;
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

private:
    static std::vector<double> departuresKmS(const FlatModel& model, const FlatModel& start) {
        std::vector<double> departures(model.layers.size());
        std::transform(
            model.layers.begin(), model.layers.end(), start.layers.begin(), departures.begin(),
            [](const Layer& now, const Layer& then) { return now.medium.vsKmS - then.medium.vsKmS; });
        return departures;
    }

    [[nodiscard]] double cost(const FlatModel& model, const std::vector<double>& misfits,
                              const FlatModel& start) const {
        const std::vector<double> weighted = inverse(covariance_) * misfits;
        const std::vector<double> departures = departuresKmS(model, start);
        return std::inner_product(misfits.begin(), misfits.end(), weighted.begin(), 0.0) +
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
                const double startKmS = start.layers[i].medium.vsKmS;
                // Poisson's ratio stays above zero.
                medium.vsKmS =
                    std::clamp(std::lerp(medium.vsKmS, startKmS + wantedKmS[i], std::ldexp(1, -halvings)),
                               startKmS / 4, std::max(medium.vpKmS / 1.42, startKmS));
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
    Matrix covariance_;
    double tradeOff_;
};

/// From starts whose crust and mantle are each 5% slower or faster.
void addBounds(Inversion& inversion, const Problem& problem) {
    for (const auto& [crust, mantle] : {std::pair(0.95, 0.95), {0.95, 1.05}, {1.05, 0.95}, {1.05, 1.05}}) {
        FlatModel start = inversion.start;
        for (std::size_t i = 0; i < start.layers.size(); ++i) {
            Medium& medium = start.layers[i].medium;
            medium.vsKmS = std::min(medium.vsKmS * (i < start.mantleLayer ? crust : mantle),
                                    std::max(medium.vsKmS, medium.vpKmS / 1.42));
        }
        const auto other = problem.solve(start);
        for (std::size_t i = 0; other && i < start.layers.size(); ++i) {
            inversion.layers[i].vsBoundsKmS.include(other->layers[i].medium.vsKmS);
        }
    }
}

} // namespace

DispersionCurve combinedCurve(const DispersionCurve& points) {
    std::map<double, DispersionCurve> byPeriod;
    for (const PhaseVelocity& point : points) {
        byPeriod[point.periodS].push_back(
            {point.periodS, point.velocityKmS, std::max(point.errorKmS, leastErrorKmS)});
    }
    DispersionCurve curve;
    for (const auto& [periodS, group] : byPeriod) {
        double weights = 0;
        double sum = 0;
        for (const PhaseVelocity& point : group) {
            weights += 1 / square(point.errorKmS);
            sum += point.velocityKmS / square(point.errorKmS);
        }
        double chiSquared = 0;
        for (const PhaseVelocity& point : group) {
            chiSquared += square((point.velocityKmS - sum / weights) / point.errorKmS);
        }
        curve.push_back(
            {periodS, sum / weights,
             std::sqrt(std::max(1.0, chiSquared / std::max(static_cast<double>(group.size()) - 1, 1.0)) /
                       weights)});
    }
    return curve;
}

VelocityModel startingModelOf(const SurfaceStudy& study) {
    return study.startingModel ? *study.startingModel : loadModel(defaultModelName({}));
}

VelocityModel comparisonModel(const SurfaceStudy& study, const VelocityModel& current) {
    return current.flat() ? current : startingModelOf(study);
}

Inversion invertCurve(const DispersionCurve& curve, const VelocityModel& start, double damping) {
    constexpr std::size_t mostPeriods = 300;
    const DispersionCurve data = combinedCurve(curve);
    if (!start.flat()) {
        throw Error("an inversion starts from flat layers, and " + start.name + " is not that");
    }
    if (data.size() < 2 || data.size() > mostPeriods) {
        throw Error("an inversion takes from 2 to " + counted(mostPeriods, "period") +
                    ", and the curve has " + std::to_string(data.size()));
    }
    const Problem problem(data, damping);
    Inversion inversion{.start = subdivided(*start.flat(), data)};
    auto solved = problem.solve(inversion.start);
    if (!solved) {
        throw Error(start.name +
                    " traps no Rayleigh wave at some of the periods; its half-space is too slow");
    }
    const std::vector<double> misfits = problem.misfitsKmS(*solved);
    inversion.rmsKmS = std::sqrt(std::inner_product(misfits.begin(), misfits.end(), misfits.begin(), 0.0) /
                                 static_cast<double>(misfits.size()));
    const auto [partials, toModel] = problem.linearised(*solved, misfits);
    inversion.kernels = toModel * partials;
    const Matrix errors = toModel * problem.covariance() * transposed(toModel);
    for (std::size_t i = 0; i < solved->layers.size(); ++i) {
        Medium& medium = solved->layers[i].medium;
        medium.vsKmS = std::round(1e4 * medium.vsKmS) / 1e4;
        const double ratio = square(medium.vpKmS / medium.vsKmS);
        inversion.layers.push_back({std::sqrt(errors(i, i)),
                                    (ratio - 2) / (2 * ratio - 2),
                                    inversion.kernels(i, i),
                                    {medium.vsKmS, medium.vsKmS}});
    }
    inversion.model = {"inverted from " + start.name, std::move(*solved)};
    addBounds(inversion, problem);
    return inversion;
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
                       {"vs_high"}});
    const FlatModel& model = *inversion.model.flat();
    for (std::size_t i = 0; i < model.layers.size(); ++i) {
        const auto& [topKm, medium] = model.layers[i];
        const InvertedLayer& layer = inversion.layers[i];
        table.addRow({exact(topKm), exact(medium.vpKmS), exact(medium.vsKmS), exact(medium.densityGCm3),
                      i == model.mantleLayer && i > 0 ? "mantle" : "", fixed(layer.vsErrorKmS, 4),
                      fixed(layer.poisson, 3), fixed(layer.resolution, 3), fixed(layer.vsBoundsKmS.low, 4),
                      fixed(layer.vsBoundsKmS.high, 4)});
    }
}

} // namespace hodos
