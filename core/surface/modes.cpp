#include "core/surface/modes.h"

#include "core/surface/flattening.h"

#include <array>
#include <numeric>
#include <utility>

// Motion and stress are carried up from the half-space (Aki and Richards, section 7.2), with depths in
// radians of the horizontal wavenumber. The two Rayleigh solutions are made orthogonal again every few
// radians, which keeps the faster growing one from swamping the other at short periods.

namespace hodos {
namespace {

using Vector = std::array<double, 4>;

/// Stresses are in units of a typical rigidity, so that they are about as large as displacements.
constexpr double typicalGPa = 30;
/// A layer in which the wave has died away by this many e-folds hides what is below it.
constexpr double opaque = 30;

double slowestWaveKmS(const Medium& medium) {
    return medium.vsKmS > 0 ? medium.vsKmS : medium.vpKmS;
}

struct Elastic {
    Elastic(const Medium& medium, double phaseKmS)
        : inertia(medium.densityOrTypicalGCm3() / typicalGPa * square(phaseKmS)),
          shear(inertia * square(medium.vsKmS / phaseKmS)), bulk(inertia * square(medium.vpKmS / phaseKmS)),
          pSquared(1 - square(phaseKmS / medium.vpKmS)), sSquared(1 - square(phaseKmS / medium.vsKmS)) {}

    [[nodiscard]] Vector derivative(const Vector& r) const {
        const double coupling = 1 - 2 * shear / bulk;
        return {r[1] + r[2] / shear, -coupling * r[0] + r[3] / bulk,
                (4 * shear * (1 - shear / bulk) - inertia) * r[0] + coupling * r[3], -inertia * r[1] - r[2]};
    }

    double inertia;
    double shear;
    double bulk; ///< λ + 2μ
    /// Of the vertical decay rates; negative where the wave oscillates with depth.
    double pSquared;
    double sSquared;
};

/// cosh(νz) and sinh(νz)/ν, from ν².
std::pair<double, double> waves(double squared, double z) {
    const double rate = std::max(std::sqrt(std::abs(squared)), 1e-12);
    return squared >= 0 ? std::pair(std::cosh(rate * z), std::sinh(rate * z) / rate)
                        : std::pair(std::cos(rate * z), std::sin(rate * z) / rate);
}

void normalise(Vector& vector) {
    const double size = std::sqrt(std::inner_product(vector.begin(), vector.end(), vector.begin(), 0.0));
    std::transform(vector.begin(), vector.end(), vector.begin(),
                   [size](double value) { return value / size; });
}

void raiseRayleigh(std::array<Vector, 2>& pair, const Elastic& layer, double height) {
    const auto [coshP, sinhP] = waves(layer.pSquared, -height);
    const auto [coshS, sinhS] = waves(layer.sSquared, -height);
    // The matrix exponential, by Cayley and Hamilton.
    const double apart = layer.pSquared - layer.sSquared;
    const std::array weights{(layer.pSquared * coshS - layer.sSquared * coshP) / apart,
                             (layer.pSquared * sinhS - layer.sSquared * sinhP) / apart,
                             (coshP - coshS) / apart, (sinhP - sinhS) / apart};
    for (Vector& vector : pair) {
        Vector power = std::exchange(vector, {});
        for (const double weight : weights) {
            std::transform(vector.begin(), vector.end(), power.begin(), vector.begin(),
                           [weight](double sum, double term) { return sum + weight * term; });
            power = layer.derivative(power);
        }
    }
    normalise(pair[0]);
    const double shared = std::inner_product(pair[0].begin(), pair[0].end(), pair[1].begin(), 0.0);
    std::transform(pair[1].begin(), pair[1].end(), pair[0].begin(), pair[1].begin(),
                   [shared](double own, double other) { return own - shared * other; });
    normalise(pair[1]);
}

void raiseLove(Vector& vector, const Elastic& layer, double height) {
    const auto [coshS, sinhS] = waves(layer.sSquared, -height);
    vector = {coshS * vector[0] + sinhS / layer.shear * vector[2], 0,
              layer.shear * layer.sSquared * sinhS * vector[0] + coshS * vector[2], 0};
    normalise(vector);
}

class Secular {
public:
    Secular(const FlatModel& model, SurfaceWave wave, double periodS)
        : layers_(model.layers), topSolid_(model.topSolidLayer()), wave_(wave),
          radiansPerS_(2 * std::numbers::pi / periodS) {}

    /// Zero where the surface is free of stress.
    [[nodiscard]] double operator()(double phaseKmS) const {
        const std::array pair = atSurface(phaseKmS);
        if (wave_ == SurfaceWave::Love) {
            return pair[0][2];
        }
        // The mixture of the two that is free of shear stress.
        const auto mixed = [&pair](std::size_t i) {
            return pair[0][2] * pair[1].at(i) - pair[0].at(i) * pair[1][2];
        };
        if (topSolid_ == 0) {
            return mixed(3);
        }
        // Its vertical motion and pressure go on up through the water.
        const Medium& water = layers_.front().medium;
        const double squared = 1 - square(phaseKmS / water.vpKmS);
        const double height = radiansPerS_ / phaseKmS * layers_[1].topKm;
        const auto [coshP, sinhP] =
            waves(squared, squared > 0 ? std::min(height, opaque / std::sqrt(squared)) : height);
        return coshP * mixed(3) +
               water.densityOrTypicalGCm3() / typicalGPa * square(phaseKmS) * sinhP * mixed(1);
    }

    [[nodiscard]] double zOverH(double phaseKmS) const {
        const auto [a, b] = atSurface(phaseKmS);
        const std::size_t stress = topSolid_ > 0 || std::hypot(a[2], b[2]) > std::hypot(a[3], b[3]) ? 2 : 3;
        return std::abs((a[1] * b.at(stress) - b[1] * a.at(stress)) /
                        (a[0] * b.at(stress) - b[0] * a.at(stress)));
    }

    /// The phase across all layers, of S or of sound in the water; modes lie about π apart in it.
    [[nodiscard]] double verticalPhase(double phaseKmS) const {
        double sum = 0;
        for (std::size_t i = wave_ == SurfaceWave::Love ? topSolid_ : 0; i + 1 < layers_.size(); ++i) {
            sum += radiansPerS_ * (layers_[i + 1].topKm - layers_[i].topKm) *
                   std::sqrt(
                       std::max(0.0, 1 / square(slowestWaveKmS(layers_[i].medium)) - 1 / square(phaseKmS)));
        }
        return sum;
    }

private:
    [[nodiscard]] std::array<Vector, 2> atSurface(double phaseKmS) const {
        constexpr double longestStep = 4;

        const Elastic deep(layers_.back().medium, phaseKmS);
        const double p = std::sqrt(deep.pSquared);
        const double s = std::sqrt(std::max(deep.sSquared, 0.0));
        std::array<Vector, 2> pair{{{1, p, -2 * deep.shear * p, -deep.shear * (1 + s * s)},
                                    {s, 1, -deep.shear * (1 + s * s), -2 * deep.shear * s}}};
        if (wave_ == SurfaceWave::Love) {
            pair[0] = {1, 0, -deep.shear * s, 0};
        }
        for (std::size_t i = layers_.size() - 1; i-- > topSolid_;) {
            const Elastic layer(layers_[i].medium, phaseKmS);
            const double height =
                std::min(radiansPerS_ / phaseKmS * (layers_[i + 1].topKm - layers_[i].topKm),
                         layer.sSquared > 0 ? opaque / std::sqrt(layer.sSquared) : infinity);
            const auto steps = static_cast<int>(std::min(height / longestStep, 1e5)) + 1;
            for (int step = 0; step < steps; ++step) {
                if (wave_ == SurfaceWave::Love) {
                    raiseLove(pair[0], layer, height / steps);
                } else {
                    raiseRayleigh(pair, layer, height / steps);
                }
            }
        }
        return pair;
    }

    const std::vector<Layer>& layers_;
    std::size_t topSolid_;
    SurfaceWave wave_;
    double radiansPerS_;
};

/// False position, with a halving every third step for roots that are more like jumps.
std::optional<double> rootWithin(const Secular& secular, Interval range, double atLow, double atHigh) {
    if (!(atLow * atHigh <= 0)) {
        return std::nullopt;
    }
    for (int step = 1; step < 150 && range.size() > 1e-11; ++step) {
        const double share =
            step % 3 == 0 || atLow == atHigh ? 0.5 : std::clamp(atLow / (atLow - atHigh), 1e-3, 1 - 1e-3);
        const double middle = std::lerp(range.low, range.high, share);
        const double value = secular(middle);
        (value * atLow > 0 ? std::tie(range.low, atLow) : std::tie(range.high, atHigh)) =
            std::pair(middle, value);
    }
    return range.middle();
}

std::optional<double> flatPhaseKmS(const FlatModel& model, const ModeRequest& request, double periodS,
                                   std::optional<double> nearKmS) {
    const SurfaceWave wave = request.wave;
    const Secular secular(model, wave, periodS);
    const double highestKmS = model.layers.back().medium.vsKmS * (1 - 1e-9);
    if (nearKmS) {
        const Interval near{*nearKmS * 0.999, std::min(*nearKmS * 1.001, highestKmS)};
        if (const auto root =
                near.empty() || secular.verticalPhase(near.high) - secular.verticalPhase(near.low) > 0.5
                    ? std::nullopt
                    : rootWithin(secular, near, secular(near.low), secular(near.high))) {
            return root;
        }
    }
    double lowKmS = infinity;
    for (const Layer& layer : model.layers) {
        lowKmS = std::min(lowKmS, slowestWaveKmS(layer.medium) * (wave == SurfaceWave::Love ? 1 : 0.65));
    }
    int passed = 0;
    for (double atLow = secular(lowKmS); lowKmS < highestKmS;) {
        double stepKmS = 0.004 * lowKmS;
        while (secular.verticalPhase(lowKmS + stepKmS) - secular.verticalPhase(lowKmS) > 0.4 &&
               stepKmS > 1e-12) {
            stepKmS /= 2;
        }
        const double highKmS = std::min(lowKmS + stepKmS, highestKmS);
        const double atHigh = secular(highKmS);
        if (atLow * atHigh <= 0 && atLow != 0 && passed++ == request.overtone) {
            return rootWithin(secular, {lowKmS, highKmS}, atLow, atHigh);
        }
        std::tie(lowKmS, atLow) = std::pair(highKmS, atHigh);
    }
    return std::nullopt;
}

} // namespace

std::optional<double> phaseVelocityKmS(const FlatModel& model, const ModeRequest& request, double periodS,
                                       std::optional<double> nearKmS) {
    return request.isSpherical
               ? flatPhaseKmS(flattenedEarth(model, request, periodS), request, periodS, nearKmS)
               : flatPhaseKmS(model, request, periodS, nearKmS);
}

std::optional<Mode> modeOf(const FlatModel& model, const ModeRequest& request, double periodS,
                           std::optional<double> nearKmS) {
    const FlatModel flat = request.isSpherical ? flattenedEarth(model, request, periodS) : model;
    constexpr double share = 5e-4;
    const auto phaseKmS = flatPhaseKmS(flat, request, periodS, nearKmS);
    const auto shorterKmS =
        phaseKmS ? flatPhaseKmS(flat, request, periodS * (1 - share), phaseKmS) : std::nullopt;
    const auto longerKmS =
        shorterKmS ? flatPhaseKmS(flat, request, periodS * (1 + share), phaseKmS) : std::nullopt;
    if (!longerKmS) {
        return std::nullopt;
    }
    Mode mode{*phaseKmS, *phaseKmS / (1 + (*longerKmS - *shorterKmS) / (2 * share * *phaseKmS))};
    if (request.wave == SurfaceWave::Rayleigh) {
        mode.zOverH = Secular(flat, request.wave, periodS).zOverH(*phaseKmS);
    }
    return mode;
}

} // namespace hodos
