#include "core/surface/dispersion_fit.h"

#include <numeric>

namespace hodos {
namespace {

std::vector<double> departuresKmS(const FlatModel& model, const FlatModel& start) {
    std::vector<double> departures(model.layers.size());
    std::transform(model.layers.begin(), model.layers.end(), start.layers.begin(), departures.begin(),
                   [](const Layer& now, const Layer& then) { return now.medium.vsKmS - then.medium.vsKmS; });
    return departures;
}

} // namespace

DispersionFit::DispersionFit(const DispersionCurve& curve, const InversionSettings& settings)
    : curve_(curve), settings_(settings), covariance_(curve.size(), curve.size()),
      tradeOff_(settings.damping / (1 - settings.damping)) {
    // Neighbouring periods come from the same windows, and so share their errors.
    constexpr double sharedWidth = 0.1;
    for (std::size_t i = 0; i < curve.size(); ++i) {
        for (std::size_t j = 0; j < curve.size(); ++j) {
            const double correlation =
                i == j ? 1
                       : 0.9 * std::exp(-square(std::log(curve[i].periodS / curve[j].periodS) / sharedWidth) /
                                        2);
            covariance_(i, j) = (curve[i].kind() == curve[j].kind() ? correlation : 0) * curve[i].errorKmS *
                                curve[j].errorKmS;
        }
    }
}

std::vector<double> DispersionFit::misfitsKmS(const FlatModel& model) const {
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

std::pair<Matrix, Matrix> DispersionFit::linearised(FlatModel model,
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

std::optional<FlatModel> DispersionFit::solve(const FlatModel& start) const {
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

double DispersionFit::chiSquared(const std::vector<double>& misfits) const {
    const std::vector<double> weighted = inverse(covariance_) * misfits;
    return std::inner_product(misfits.begin(), misfits.end(), weighted.begin(), 0.0);
}

Medium DispersionFit::movedFrom(const Medium& start, double vsKmS) const {
    // Under a vp that is held, Poisson's ratio stays above zero.
    return withShear(start, std::clamp(vsKmS, start.vsKmS / 4,
                                       settings_.holdsRatio ? 2 * start.vsKmS
                                                            : std::max(start.vpKmS / 1.42, start.vsKmS)));
}

Medium DispersionFit::withShear(Medium medium, double vsKmS) const {
    if (medium.vsKmS > 0) {
        medium.vpKmS *= settings_.holdsRatio ? vsKmS / medium.vsKmS : 1;
        medium.vsKmS = vsKmS;
    }
    return medium;
}

ModeRequest DispersionFit::requestFor(const DispersionPoint& point) const {
    return {point.wave, 0, settings_.isSpherical};
}

std::optional<double> DispersionFit::predictedKmS(const FlatModel& model, const DispersionPoint& point,
                                                  std::optional<double> nearKmS) const {
    if (!point.isGroup) {
        return phaseVelocityKmS(model, requestFor(point), point.periodS, nearKmS);
    }
    const auto mode = modeOf(model, requestFor(point), point.periodS, nearKmS);
    return mode ? std::optional(mode->groupKmS) : std::nullopt;
}

double DispersionFit::cost(const FlatModel& model, const std::vector<double>& misfits,
                           const FlatModel& start) const {
    const std::vector<double> departures = departuresKmS(model, start);
    return chiSquared(misfits) +
           tradeOff_ * std::inner_product(departures.begin(), departures.end(), departures.begin(), 0.0);
}

double DispersionFit::stepToward(FlatModel& model, std::vector<double>& misfits, const FlatModel& start,
                                 const std::vector<double>& wantedKmS) const {
    for (int halvings = 0; halvings < 8; ++halvings) {
        FlatModel next = model;
        double movedKmS = 0;
        for (std::size_t i = 0; i < next.layers.size(); ++i) {
            Medium& medium = next.layers[i].medium;
            const Medium& first = start.layers[i].medium;
            medium = movedFrom(first,
                               std::lerp(medium.vsKmS, first.vsKmS + wantedKmS[i], std::ldexp(1, -halvings)));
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

} // namespace hodos
