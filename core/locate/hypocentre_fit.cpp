#include "core/locate/hypocentre_fit.h"

namespace hodos {
namespace {

constexpr double cauchyWidth = 2.4;
constexpr double huberWidth = 2;
enum Unknown : std::uint8_t { East, North, Depth, Clock, UnknownCount };

double lossOf(Loss loss, double u) {
    if (loss == Loss::Cauchy) {
        return square(cauchyWidth) * std::log1p(square(u / cauchyWidth));
    }
    return std::abs(u) <= huberWidth ? square(u) : huberWidth * (2 * std::abs(u) - huberWidth);
}

/// The normal equations. A loose prior on each unknown keeps them solvable where the picks say nothing of it.
struct Equations {
    Matrix matrix{UnknownCount, UnknownCount};
    std::vector<double> rightSide = std::vector<double>(UnknownCount);

    explicit Equations(bool depthIsFree) : depthIsFree_(depthIsFree) {
        constexpr std::array priors{1e4, 1e4, 300.0, 1e4};
        for (std::size_t i = 0; i < UnknownCount; ++i) {
            matrix(i, i) = 1 / square(priors.at(i));
        }
    }

    void add(const Misfit& misfit, double weight) {
        std::array slopes = misfit.slopes;
        slopes[Depth] = depthIsFree_ ? slopes[Depth] : 0;
        for (std::size_t i = 0; i < UnknownCount; ++i) {
            rightSide[i] += weight * slopes.at(i) * *misfit.residualS;
            for (std::size_t j = 0; j < UnknownCount; ++j) {
                matrix(i, j) += weight * slopes.at(i) * slopes.at(j);
            }
        }
    }

    /// Depth is damped more, since the cusps of its curves at interfaces would otherwise stall the other
    /// unknowns.
    [[nodiscard]] std::vector<double> step(double damping) const {
        Matrix damped = matrix;
        for (std::size_t i = 0; i < UnknownCount; ++i) {
            damped(i, i) +=
                damping * (i == Depth ? 30 * matrix(East, East) + 30 * matrix(North, North) : matrix(i, i));
        }
        return inverse(damped) * rightSide;
    }

private:
    bool depthIsFree_;
};

Misfit misfitOf(const Observation& each, const Separation& path, const TrialSource& place,
                const SourceTimes::Source& source) {
    Misfit misfit{path};
    const auto start =
        each.lagFrom ? source.predict(each.lagFrom->phase, path.distance, 0, each.lagFrom->sensorDepthKm)
                     : Prediction();
    if (!start) {
        return misfit;
    }
    const double observedS = each.timeS + (each.lagFrom ? start->timeS : -place.timeS);
    if (const auto prediction = source.predict(each.phase, path.distance, observedS, each.sensorDepthKm)) {
        const double azimuth = radians(path.azimuthDeg);
        const double perKmAwayS = prediction->perKmAwayS - start->perKmAwayS;
        misfit.slopes = {-perKmAwayS * std::sin(azimuth), -perKmAwayS * std::cos(azimuth),
                         prediction->perKmDeeperS - start->perKmDeeperS, each.lagFrom ? 0.0 : 1.0};
        misfit.residualS = observedS - prediction->timeS;
        misfit.travelS = prediction->timeS - start->timeS;
    }
    return misfit;
}

std::vector<Misfit> misfitsAlong(std::span<const Observation> observations,
                                 const std::vector<Separation>& paths, const TrialSource& place,
                                 const SourceTimes::Source& source) {
    std::vector<Misfit> all;
    all.reserve(observations.size());
    for (const Observation& each : observations) {
        all.push_back(misfitOf(each, paths[all.size()], place, source));
    }
    return all;
}

std::vector<Separation> pathsFrom(const GeoPoint& epicentre, std::span<const Observation> observations) {
    std::vector<Separation> paths;
    paths.reserve(observations.size());
    for (const Observation& each : observations) {
        // A station's phases share one geodesic.
        const auto earlier = observations.first(paths.size());
        const auto same = std::ranges::find_if(
            earlier, [&](const Observation& other) { return other.site.position == each.site.position; });
        paths.push_back(same != earlier.end() ? paths[static_cast<std::size_t>(same - earlier.begin())]
                                              : separation(epicentre, each.site.position));
    }
    return paths;
}

/// Geodesics are the costliest part of a step. For a flat model they are solved from one epicentre, and moved
/// in the plane to those near it, which is good to a metre.
class MovingPaths {
public:
    MovingPaths(std::span<const Observation> observations, bool isFlat)
        : observations_(observations), isFlat_(isFlat) {}

    [[nodiscard]] std::vector<Separation> from(const GeoPoint& epicentre) {
        constexpr double nearKm = 10;
        // Nearer to a pole, north turns too fast from one epicentre to the next.
        constexpr double polarDeg = 80;
        const Separation move = separation(anchor_, epicentre);
        if (exact_.empty() || !isFlat_ || move.distance.km > nearKm ||
            std::abs(epicentre.latitudeDeg) > polarDeg) {
            anchor_ = epicentre;
            exact_ = pathsFrom(epicentre, observations_);
            return exact_;
        }
        const double movedEastKm = move.distance.km * std::sin(radians(move.azimuthDeg));
        const double movedNorthKm = move.distance.km * std::cos(radians(move.azimuthDeg));
        std::vector<Separation> paths = exact_;
        for (Separation& path : paths) {
            const double eastKm = path.distance.km * std::sin(radians(path.azimuthDeg)) - movedEastKm;
            const double northKm = path.distance.km * std::cos(radians(path.azimuthDeg)) - movedNorthKm;
            const double km = std::sqrt(square(eastKm) + square(northKm));
            path = {{km, km / kmPerDegree}, degrees(std::atan2(eastKm, northKm))};
        }
        return paths;
    }

private:
    std::span<const Observation> observations_;
    bool isFlat_;
    GeoPoint anchor_;
    std::vector<Separation> exact_;
};

/// A step covers at most three quarters of the way to the top, where the times lose their slope with depth.
double steppedDepthKm(double depthKm, double stepKm, const Interval& depthsKm) {
    constexpr double lastStepKm = 0.01;
    const double highestKm = std::max(depthsKm.low, std::lerp(depthKm, depthsKm.low, 0.75) - lastStepKm);
    return std::min(std::max(depthKm + stepKm, highestKm), depthsKm.high);
}

} // namespace

double HypocentreFit::keptWeight(Loss loss, double u) {
    return loss == Loss::Cauchy ? 1 / (1 + square(u / cauchyWidth))
                                : huberWidth / std::max(std::abs(u), huberWidth);
}

bool HypocentreFit::hasClock() const {
    return std::ranges::any_of(observations_, [](const Observation& each) { return !each.lagFrom; });
}

std::vector<Misfit> HypocentreFit::misfits(const TrialSource& place,
                                           const SourceTimes::Source& source) const {
    return misfitsAlong(observations_, pathsFrom(place.epicentre, observations_), place, source);
}

std::vector<double> HypocentreFit::scaledResiduals(const TrialSource& place) const {
    std::vector<double> scaled;
    for (const Misfit& misfit : misfits(place, times_.from(place.depthKm))) {
        scaled.push_back(misfit.residualS.value_or(infinity) / observations_[scaled.size()].errorS);
    }
    return scaled;
}

double HypocentreFit::costOf(const std::vector<Misfit>& misfits, Loss loss, double scale) const {
    // A phase that does not arrive counts as this many errors off.
    constexpr double absent = 30;
    double sum = 0;
    for (std::size_t i = 0; i < misfits.size(); ++i) {
        sum += lossOf(loss, misfits[i].residualS ? *misfits[i].residualS / (scale * observations_[i].errorS)
                                                 : absent);
    }
    return sum;
}

double HypocentreFit::cost(const TrialSource& place, Loss loss, double scale) const {
    return costOf(misfits(place, times_.from(place.depthKm)), loss, scale);
}

TrialSource HypocentreFit::refined(TrialSource place, Loss loss, double scale, double settledKm) const {
    constexpr int mostSteps = 60;
    MovingPaths paths(observations_, times_.model().flat() != nullptr);
    const auto misfitsAt = [&](const TrialSource& trial) {
        return misfitsAlong(observations_, paths.from(trial.epicentre), trial, times_.from(trial.depthKm));
    };
    std::vector<Misfit> now = misfitsAt(place);
    double damping = 1e-6;
    for (int count = 0; count < mostSteps && damping < 1e3; ++count) {
        Equations equations(depthsKm_.has_value());
        for (std::size_t i = 0; i < now.size(); ++i) {
            if (const double errorS = scale * observations_[i].errorS; now[i].residualS) {
                equations.add(now[i], keptWeight(loss, *now[i].residualS / errorS) / square(errorS));
            }
        }
        const std::vector<double> step = equations.step(damping);
        const double movedKm = std::hypot(step[East], step[North]);
        const TrialSource next{
            destination(place.epicentre, degrees(std::atan2(step[East], step[North])), movedKm),
            depthsKm_ ? steppedDepthKm(place.depthKm, step[Depth], *depthsKm_) : place.depthKm,
            place.timeS + step[Clock]};
        std::vector<Misfit> there = misfitsAt(next);
        if (!(costOf(there, loss, scale) <= costOf(now, loss, scale))) {
            damping = std::max(10 * damping, 1e-5);
            continue;
        }
        const bool settled =
            movedKm + std::abs(next.depthKm - place.depthKm) + std::abs(step[Clock]) < settledKm;
        place = next;
        now = std::move(there);
        damping /= 5;
        if (settled) {
            break;
        }
    }
    return place;
}

Matrix HypocentreFit::covariance(const TrialSource& place) const {
    Equations equations(depthsKm_.has_value());
    const std::vector<Misfit> all = misfits(place, times_.from(place.depthKm));
    for (std::size_t i = 0; i < all.size(); ++i) {
        if (all[i].residualS) {
            equations.add(all[i], 1 / square(observations_[i].errorS));
        }
    }
    return inverse(equations.matrix);
}

} // namespace hodos
