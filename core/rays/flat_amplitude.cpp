#include "core/rays/flat_amplitude.h"

#include "core/rays/zoeppritz.h"

#include <algorithm>
#include <array>
#include <functional>
#include <span>

namespace hodos {
namespace {

using Legs = std::span<const FlatLeg>;

// log CT of equation 1.
constexpr double sourceTermP = 2.0;
constexpr double sourceTermSv = 3.0;
constexpr double sourceTermSh = 2.6;

// Table 4 of Gutenberg (1944).
constexpr double none = notANumber;
constexpr std::array<double, 10> observedRangesKm{100, 150, 200, 250, 300, 350, 400, 500, 600, 800};
struct ObservedRow {
    Wave wave;
    char letter;
    std::array<double, 10> logAmplitudes;
};
constexpr std::array observedRows{
    ObservedRow{Wave::P, 'g', {1.2, 1.0, 0.7, 0.6, 0.5, 0.1, 0.0, -0.4, none, none}},
    ObservedRow{Wave::P, 'y', {0.5, 0.8, 0.6, 0.5, 0.2, 0.0, -0.2, -0.5, none, none}},
    ObservedRow{Wave::P, 'm', {none, none, 0.4, 0.0, -0.6, -0.7, -0.7, none, none, none}},
    ObservedRow{Wave::P, 'n', {none, 0.2, 0.0, -0.3, -0.5, -0.5, -0.7, -1.0, -1.2, -1.7}},
    ObservedRow{Wave::S, 'g', {1.9, 1.8, 1.4, 1.2, 1.1, 0.7, 0.6, 0.3, none, none}},
    ObservedRow{Wave::S, 'y', {1.7, 1.5, 1.3, 1.2, 1.0, 0.5, 0.3, 0.1, none, none}},
    ObservedRow{Wave::S, 'm', {none, none, 0.8, 0.8, 0.5, 0.2, 0.1, none, none, none}},
    ObservedRow{Wave::S, 'n', {none, 1.2, 1.0, 0.7, 0.3, 0.2, 0.1, -0.1, none, none}}};

std::optional<double> known(double value) {
    return std::isfinite(value) ? std::optional(value) : std::nullopt;
}

std::optional<double> observed(Wave wave, std::optional<char> letter, double rangeKm) {
    for (const ObservedRow& row : observedRows) {
        for (std::size_t i = 1; row.wave == wave && row.letter == letter && i < observedRangesKm.size();
             ++i) {
            const Interval step{observedRangesKm.at(i - 1), observedRangesKm.at(i)};
            const double before = row.logAmplitudes.at(i - 1);
            const double after = row.logAmplitudes.at(i);
            if (step.contains(rangeKm) && std::isfinite(before + after)) {
                return std::lerp(before, after, (rangeKm - step.low) / step.size());
            }
        }
    }
    return std::nullopt;
}

bool neverConverts(Legs route) {
    return std::all_of(route.begin(), route.end(),
                       [&](const FlatLeg& leg) { return leg.wave == route[0].wave; });
}

/// The table serves a plain head wave, and an S head wave that is repeated after reflections at the surface.
std::optional<double> headWaveAmplitude(const FlatModel& model, const FlatRoute& route, double rangeKm) {
    int heads = 0;
    int surfaceReflections = 0;
    std::size_t refractor = 0;
    for (std::size_t i = 0; i < route.size(); ++i) {
        if (route[i].isHeadWave()) {
            ++heads;
            refractor = route[i].layer;
        } else if (i > 0 && !route[i - 1].isHeadWave() && route[i - 1].goesDown() != route[i].goesDown()) {
            if (route[i].fromKm > 0) {
                return std::nullopt;
            }
            ++surfaceReflections;
        }
    }
    const Wave wave = route.front().wave;
    if (!neverConverts(route) || heads != surfaceReflections + 1 || (heads > 1 && wave == Wave::P)) {
        return std::nullopt;
    }
    const auto single = observed(wave, headWaveLetter(model, refractor), rangeKm / heads);
    return single ? std::optional(*single - std::log10(heads)) : std::nullopt;
}

/// The product of the factors f. NaN if the ray reflects or converts where the model has no interface.
double interfaceFactor(const FlatModel& model, Legs route, double slownessSPerKm, bool asSh) {
    double energy = 1;
    for (std::size_t i = 1; i < route.size(); ++i) {
        const FlatLeg& in = route[i - 1];
        const FlatLeg& out = route[i];
        const bool reflected = in.goesDown() != out.goesDown();
        const std::size_t lowerLayer = in.goesDown() ? in.layer + 1 : in.layer;
        if (lowerLayer >= model.layers.size() || model.layers[lowerLayer].topKm != in.toKm) {
            energy *= reflected || in.wave != out.wave ? notANumber : 1;
            continue;
        }
        const Medium& near = model.layers[in.layer].medium;
        std::optional<Medium> far;
        if (lowerLayer > 0) {
            far = model.layers[in.goesDown() ? lowerLayer : lowerLayer - 1].medium;
        }
        energy *=
            (asSh ? shFractions(slownessSPerKm, near, far) : pSvFractions(in.wave, slownessSPerKm, near, far))
                .of(out.wave, reflected);
    }
    return std::sqrt(energy);
}

/// sqrt(|d cos i_h / dΔ| / (Δ cos i_0)), with the derivative per 100 km.
double spreading(Legs route, std::span<const double> cosines) {
    double rangePerSlowness = 0; // Δ/p, which stays finite at the epicentre.
    double rangeDerivative = 0;  // dΔ/dp
    for (std::size_t i = 0; i < route.size(); ++i) {
        const double term = route[i].thicknessKm() * route[i].velocityKmS / cosines[i];
        rangePerSlowness += term;
        rangeDerivative += term / square(cosines[i]);
    }
    return std::sqrt(100 * square(route.front().velocityKmS) /
                     (cosines.front() * cosines.back() * rangeDerivative * rangePerSlowness));
}

/// A source on an interface sends its downgoing rays straight into the layer below, as in Gutenberg's
/// examples.
bool startsAboveOwnInterface(Legs route) {
    constexpr double onInterfaceKm = 1e-6;
    return route.size() > 1 && route[0].thicknessKm() < onInterfaceKm && route[0].goesDown() &&
           route[1].goesDown() && route[0].wave == route[1].wave;
}

std::optional<double> rayTheoryAmplitude(const FlatModel& model, Legs wholeRoute, const FlatRay& ray) {
    const std::size_t firstLeg = startsAboveOwnInterface(wholeRoute) ? 1 : 0;
    const Legs route = wholeRoute.subspan(firstLeg);
    const double p = ray.slownessSPerKm;
    const double surface = horizontalSurfaceResponse(route.back().wave, p, model.layers.front().medium);
    const bool startsAsP = route.front().wave == Wave::P;
    double logAmplitude = (startsAsP ? sourceTermP : sourceTermSv) +
                          std::log10(surface * interfaceFactor(model, route, p, false));
    if (!startsAsP && neverConverts(route)) {
        // A phase that is S throughout is seen by the larger of its two polarisations.
        logAmplitude =
            std::max(logAmplitude, sourceTermSh + std::log10(2 * interfaceFactor(model, route, p, true)));
    }
    return known(logAmplitude + std::log10(spreading(route, std::span(ray.cosines).subspan(firstLeg))));
}

} // namespace

std::optional<double> flatLogAmplitude(const FlatModel& model, const FlatRoute& route, const FlatRay& ray,
                                       double rangeKm) {
    // Both the observations and the equation are for a free surface.
    if (model.topSolidLayer() > 0) {
        return std::nullopt;
    }
    if (std::any_of(route.begin(), route.end(), std::mem_fn(&FlatLeg::isHeadWave))) {
        return headWaveAmplitude(model, route, rangeKm);
    }
    const bool direct =
        neverConverts(route) && std::none_of(route.begin(), route.end(), std::mem_fn(&FlatLeg::goesDown));
    const bool crustalSource = model.mantleLayer == 0 || route.front().layer < model.mantleLayer;
    const auto seen = direct && crustalSource ? observed(route.front().wave, 'g', rangeKm) : std::nullopt;
    return seen ? seen : rayTheoryAmplitude(model, route, ray);
}

} // namespace hodos
