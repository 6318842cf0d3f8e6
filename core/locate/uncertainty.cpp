#include "core/locate/uncertainty.h"

#include "core/locate/depth_profile.h"
#include "core/rays/phase_spelling.h"
#include "core/support/statistics.h"

namespace hodos {
namespace {

// No model is good enough for smaller errors than these, however well the picks fit.
constexpr double leastErrorKm = 0.1;
constexpr double leastTimeErrorS = 0.01;
/// A linear estimate stands unless the misfit itself shows it to be too small by this factor.
constexpr double linearTolerance = 1.25;

/// After Jordan and Sverdrup (1981): the stated errors count as two more residuals, so that the ellipse
/// neither vanishes for an exact fit nor ignores a bad one.
struct Scatter {
    double freedom = 0;
    double variance = 0; ///< In units of the stated ones.

    /// How far chi-squared may rise for one unknown, and for two.
    [[nodiscard]] double linear() const { return variance * square(studentT90(freedom)); }
    [[nodiscard]] double planar() const {
        return variance * freedom * (std::pow(1 - errorConfidencePercent / 100, -2 / freedom) - 1);
    }
};

Scatter scatterOf(const HypocentreFit& fit, const std::vector<Misfit>& misfits) {
    constexpr double priorCount = 2;
    double count = 0;
    double chiSquared = 0;
    for (std::size_t i = 0; i < misfits.size(); ++i) {
        count += misfits[i].residualS ? 1 : 0;
        chiSquared += square(misfits[i].residualS.value_or(0) / fit.observations()[i].errorS);
    }
    const double freedom = priorCount + std::max(count - static_cast<double>(fit.unknowns()), 0.0);
    return {freedom, (priorCount + chiSquared) / freedom};
}

/// Without a near station or a depth phase, the depth rests on the model's velocities. Its errors grow along
/// the rays, and a few unknowns absorb them, so the residuals show only a part.
bool restsOnTheModel(const HypocentreFit& fit, const std::vector<Misfit>& misfits, double depthKm) {
    constexpr double nearKm = 50;
    return std::ranges::none_of(
               misfits,
               [&](const Misfit& each) { return each.path.distance.km < std::max(nearKm, depthKm); }) &&
           std::ranges::none_of(fit.observations(),
                                [](const Observation& each) { return isDepthPhase(each.phase); });
}

std::vector<Observation> withModelErrors(std::vector<Observation> observations,
                                         const std::vector<Misfit>& misfits) {
    // The crust and upper mantle differ by about this much from region to region.
    constexpr double shareOfTravelTime = 0.05;
    // Long rays run through the deep mantle, which the models know well.
    constexpr double largestForPS = 1.5;
    constexpr double largestForOthersS = 3;
    for (std::size_t i = 0; i < observations.size(); ++i) {
        Observation& each = observations[i];
        const double largestS = arrivingWave(each.phase) == Wave::P ? largestForPS : largestForOthersS;
        each.errorS = std::hypot(each.errorS, std::min(shareOfTravelTime * misfits[i].travelS, largestS));
    }
    return observations;
}

/// An error ellipse as a covariance of east and north that puts its edge at 1.
class Spread {
public:
    Spread(const Matrix& covariance, double factor) {
        for (std::size_t i = 0; i < 4; ++i) {
            matrix_(i / 2, i % 2) = factor * covariance(i / 2, i % 2);
        }
    }

    /// How many times as far off as the edge the place is.
    [[nodiscard]] double radiiTo(const Separation& path) const {
        const std::array offset = offsetKm(path);
        const std::vector<double> solved = inverse(matrix_) * std::vector{offset[0], offset[1]};
        return std::sqrt(std::max(offset[0] * solved[0] + offset[1] * solved[1], 0.0));
    }

    /// Stretches it towards the place until that lies on the edge.
    void reach(const Separation& path) {
        if (const double radii = radiiTo(path); radii > linearTolerance) {
            const std::array offset = offsetKm(path);
            for (std::size_t i = 0; i < 4; ++i) {
                matrix_(i / 2, i % 2) += (1 - 1 / square(radii)) * offset.at(i / 2) * offset.at(i % 2);
            }
        }
    }

    [[nodiscard]] ErrorEllipse ellipse() const {
        const std::vector<PrincipalAxis> axes = principalAxes(matrix_);
        return {std::sqrt(std::max(axes[0].value, square(leastErrorKm))),
                std::sqrt(std::max(axes[1].value, square(leastErrorKm))),
                std::fmod(degrees(std::atan2(axes[0].direction[0], axes[0].direction[1])) + 360, 180)};
    }

private:
    [[nodiscard]] static std::array<double, 2> offsetKm(const Separation& path) {
        return {path.distance.km * std::sin(radians(path.azimuthDeg)),
                path.distance.km * std::cos(radians(path.azimuthDeg))};
    }

    Matrix matrix_{2, 2};
};

/// The linear estimate is kept where the profile bears it out, since it is the smoother of the two.
double depthErrorKm(double linearKm, double profiledKm) {
    const bool agree = profiledKm < linearTolerance * linearKm && linearKm < 2 * profiledKm;
    return std::max(agree ? linearKm : profiledKm, leastErrorKm);
}

/// The costs are taken with all errors `scale` times as large.
SourceErrors profiledErrors(const HypocentreFit& fit, const FittedSource& found, const Scatter& scatter,
                            double scale) {
    // With more observations than this, the search's own starts have found any other minimum.
    constexpr std::size_t mostToScan = 16;
    constexpr Interval firstStepsKm{0.05, 20};
    const TrialSource& place = found.place;
    const Matrix covariance = fit.covariance(place);
    Spread spread(covariance, scatter.planar());
    SourceErrors errors{.ellipse = spread.ellipse(),
                        .timeS = std::max(std::sqrt(scatter.linear() * covariance(3, 3)), leastTimeErrorS)};
    const double linearKm = fit.depthsKm() ? std::sqrt(scatter.linear() * covariance(2, 2)) : 0;
    const double linearAllowance = scatter.linear() / square(scale);
    const double planarAllowance = scatter.planar() / square(scale);

    DepthProfile profile(fit, place, scale);
    std::vector<ProfilePoint> rivals;
    for (const TrialSource& candidate : found.candidates) {
        if (separation(place.epicentre, candidate.epicentre).distance.km > errors.ellipse.majorKm ||
            std::abs(candidate.depthKm - place.depthKm) > std::max(linearKm, leastErrorKm)) {
            rivals.push_back(profile.tryFrom(candidate));
        }
    }
    if (fit.depthsKm()) {
        if (fit.observations().size() <= mostToScan) {
            profile.scan();
        }
        errors.depthsKm = profile.depthsWithin(
            linearAllowance, std::clamp(linearTolerance * linearKm, firstStepsKm.low, firstStepsKm.high));
        errors.depthsKm.include(place.depthKm);
        errors.depthKm = depthErrorKm(
            linearKm, std::max(place.depthKm - errors.depthsKm.low, errors.depthsKm.high - place.depthKm));
    }
    const double least = profile.best().cost;
    std::ranges::sort(rivals, {}, &ProfilePoint::cost);
    const auto rival = std::ranges::find_if(rivals, [&](const ProfilePoint& each) {
        return each.cost <= least + planarAllowance &&
               separation(place.epicentre, each.place.epicentre).distance.km > 2 * errors.ellipse.majorKm;
    });
    errors.rival = rival != rivals.end() ? std::optional(rival->place) : std::nullopt;
    for (const ProfilePoint& point : profile.points()) {
        if (point.cost <= least + planarAllowance) {
            spread.reach(separation(place.epicentre, point.place.epicentre));
        }
        if (point.cost <= least + linearAllowance) {
            errors.timeS = std::max(errors.timeS, std::abs(point.place.timeS - place.timeS));
        }
    }
    errors.ellipse = spread.ellipse();
    if (least < profile.points().front().cost - linearAllowance / 2) {
        errors.better = profile.best().place;
    }
    return errors;
}

} // namespace

SourceErrors errorsOf(const HypocentreFit& fit, const FittedSource& found) {
    // Residuals with this many times their stated variance show that the model does not suit the region.
    constexpr double unexplainedVariance = 3;
    // With fewer observations to spare than this, the residuals could not show it.
    constexpr std::size_t fewestSpare = 5;
    const std::vector<Misfit> misfits = fit.misfits(found.place);
    const Scatter scatter = scatterOf(fit, misfits);
    SourceErrors errors = profiledErrors(fit, found, scatter, found.scale);
    const bool modelIsBorneOut =
        scatter.variance < unexplainedVariance && misfits.size() >= fit.unknowns() + fewestSpare;
    if (modelIsBorneOut || !restsOnTheModel(fit, misfits, found.place.depthKm)) {
        return errors;
    }
    const HypocentreFit doubting = fit.with(withModelErrors(fit.observations(), misfits));
    Scatter doubted = scatterOf(doubting, misfits);
    doubted.variance = std::max(doubted.variance, 1.0);
    SourceErrors wider = profiledErrors(doubting, found, doubted, std::sqrt(doubted.variance));
    wider.better = errors.better;
    wider.rival = errors.rival ? errors.rival : wider.rival;
    return wider;
}

} // namespace hodos
