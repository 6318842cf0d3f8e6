#include "core/rays/zoeppritz.h"

#include <complex>

namespace hodos {
namespace {

using Complex = std::complex<double>;

/// Imaginary where the wave cannot propagate.
Complex verticalSlowness(double velocityKmS, double slownessSPerKm) {
    const double squared = 1 / square(velocityKmS) - square(slownessSPerKm);
    return squared < 0 ? Complex(0, std::sqrt(-squared)) : Complex(std::sqrt(squared));
}

struct Side {
    Side(const Medium& medium, double slownessSPerKm)
        : density(medium.densityOrTypicalGCm3()), rigidity(density * square(medium.vsKmS)),
          qP(verticalSlowness(medium.vpKmS, slownessSPerKm)),
          qS(verticalSlowness(medium.vsKmS, slownessSPerKm)) {}

    double density;
    double rigidity;
    Complex qP;
    Complex qS;
};

/// Without density a medium takes no energy, whatever its velocities.
constexpr Medium vacuum{0.2, 0.1, 0.0};

} // namespace

double EnergyFractions::of(Wave wave, bool reflected) const {
    if (reflected) {
        return wave == Wave::P ? reflectedP : reflectedS;
    }
    return wave == Wave::P ? transmittedP : transmittedS;
}

EnergyFractions pSvFractions(Wave incident, double slownessSPerKm, const Medium& near,
                             const std::optional<Medium>& far) {
    const Side one(near, slownessSPerKm);
    const Side two(far.value_or(vacuum), slownessSPerKm);
    const double p2 = square(slownessSPerKm);
    const double d = 2 * (two.rigidity - one.rigidity);
    const double a = two.density - one.density - d * p2;
    const double b = two.density - d * p2;
    const double c = one.density + d * p2;
    const Complex e = b * one.qP + c * two.qP;
    const Complex f = b * one.qS + c * two.qS;
    const Complex g = a - d * one.qP * two.qS;
    const Complex h = a - d * two.qP * one.qS;
    const double scale = 1 / std::norm(e * f + g * h * p2);

    // Each is a squared coefficient times the ratio of vertical energy fluxes, with the velocities cancelled.
    const double converted =
        4 * one.qP.real() * one.qS.real() * p2 * std::norm(a * b + c * d * two.qP * two.qS) * scale;
    const double through = 4 * one.density * two.density * scale;
    if (incident == Wave::P) {
        return {.reflectedP =
                    std::norm((b * one.qP - c * two.qP) * f - (a + d * one.qP * two.qS) * h * p2) * scale,
                .reflectedS = converted,
                .transmittedP = through * one.qP.real() * two.qP.real() * std::norm(f),
                .transmittedS = through * one.qP.real() * two.qS.real() * std::norm(h) * p2};
    }
    return {.reflectedP = converted,
            .reflectedS =
                std::norm((b * one.qS - c * two.qS) * e - (a + d * two.qP * one.qS) * g * p2) * scale,
            .transmittedP = through * one.qS.real() * two.qP.real() * std::norm(g) * p2,
            .transmittedS = through * one.qS.real() * two.qS.real() * std::norm(e)};
}

EnergyFractions shFractions(double slownessSPerKm, const Medium& near, const std::optional<Medium>& far) {
    const Side one(near, slownessSPerKm);
    const Side two(far.value_or(vacuum), slownessSPerKm);
    const Complex nearImpedance = one.rigidity * one.qS;
    const Complex farImpedance = two.rigidity * two.qS;
    const double scale = 1 / std::norm(nearImpedance + farImpedance);
    return {.reflectedS = std::norm(nearImpedance - farImpedance) * scale,
            .transmittedS = 4 * nearImpedance.real() * farImpedance.real() * scale};
}

double horizontalSurfaceResponse(Wave incident, double slownessSPerKm, const Medium& medium) {
    const Side side(medium, slownessSPerKm);
    const double shear = 1 / square(medium.vsKmS) - 2 * square(slownessSPerKm);
    const Complex rayleigh = square(shear) + 4 * square(slownessSPerKm) * side.qP * side.qS;
    const Complex motion = incident == Wave::P
                               ? 4 * medium.vpKmS * slownessSPerKm / square(medium.vsKmS) * side.qP * side.qS
                               : 2 / medium.vsKmS * shear * side.qS;
    return std::abs(motion / rayleigh);
}

} // namespace hodos
