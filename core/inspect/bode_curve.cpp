#include "core/inspect/bode_curve.h"

namespace hodos {

BodePoint bodePoint(const Response& response, int derivative, double frequencyHz) {
    const bool isMotion = response.input.quantity == InputUnit::Quantity::Motion;
    const Complex value = isMotion
                              ? response.countsPerVelocity(frequencyHz) *
                                    std::pow(Complex(0, 2 * std::numbers::pi * frequencyHz), 1 - derivative)
                              : response.sensitivityAt(frequencyHz) / response.input.scale;
    return {frequencyHz, std::abs(value), degrees(std::arg(value))};
}

std::vector<BodePoint> bodeCurve(const Response& response, int derivative, std::optional<double> rateHz) {
    constexpr std::size_t count = 500;
    const double topHz = rateHz > 0 ? *rateHz / 2 : 100;
    std::vector<BodePoint> points;
    for (const double logHz :
         evenlySpaced({std::log10(std::min(1e-3, topHz / 1e3)), std::log10(topHz)}, count)) {
        if (const double frequencyHz = std::pow(10, logHz); response.knownBandHz().contains(frequencyHz)) {
            points.push_back(bodePoint(response, derivative, frequencyHz));
        }
    }
    return points;
}

} // namespace hodos
