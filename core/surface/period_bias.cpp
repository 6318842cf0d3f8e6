#include "core/surface/period_bias.h"

#include "core/support/linear_algebra.h"
#include "core/support/numbers.h"

#include <numeric>

namespace hodos {

namespace {

/// How something grows along the front's way, with its standard error.
std::pair<double, double> slopeAhead(std::span<const StationPhases> stations,
                                     const std::vector<double>& values) {
    Matrix design(stations.size(), 3);
    for (std::size_t i = 0; i < stations.size(); ++i) {
        std::tie(design(i, 0), design(i, 1), design(i, 2)) =
            std::tuple(stations[i].aheadKm, stations[i].acrossKm, 1);
    }
    const Matrix covariance = inverse(transposed(design) * design);
    const std::vector<double> fit = covariance * (transposed(design) * values);
    const std::vector<double> fitted = design * fit;
    const double squares =
        std::transform_reduce(values.begin(), values.end(), fitted.begin(), 0.0, std::plus(),
                              [](double a, double b) { return square(a - b); });
    return {fit[0], std::sqrt(covariance(0, 0) * squares / static_cast<double>(stations.size() - 3))};
}

std::array<double, 3> usualOf(std::span<const StationPhases> stations, double BandPhase::*field) {
    std::array<double, 3> usual{};
    for (std::size_t band = 0; band < usual.size(); ++band) {
        std::vector<double> values;
        for (const StationPhases& station : stations) {
            if (std::isfinite(station.bands.at(band).*field)) {
                values.push_back(station.bands.at(band).*field);
            }
        }
        usual.at(band) = values.empty() ? notANumber : median(values);
    }
    return usual;
}

} // namespace

PeriodCorrection correctionToPeriod(std::span<const StationPhases> stations, double periodS) {
    // The wavenumber is taken as a parabola in frequency. These are the usual sizes of its unexpected slope,
    // in s/km, and of its bend.
    constexpr double usualSlope = 0.03;
    const double usualBend = 0.05 * periodS / (2 * std::numbers::pi);
    const auto [p, pBelow, pAbove] = usualOf(stations, &BandPhase::offset);
    const auto [q, qBelow, qAbove] = usualOf(stations, &BandPhase::squareOffset);
    const double bendInSlope = (qAbove - qBelow) / (pAbove - pBelow);
    const double bendInSag = q - qBelow - (p - pBelow) * bendInSlope;

    std::vector<double> slopes;
    std::vector<double> bends;
    for (const StationPhases& station : stations) {
        const auto& [own, below, above] = station.bands;
        slopes.push_back((above.lagRad - below.lagRad) / (pAbove - pBelow));
        bends.push_back((own.lagRad - below.lagRad - (p - pBelow) * slopes.back()) / bendInSag);
    }
    const auto [slope, slopeError] = slopeAhead(stations, slopes);
    const auto [bend, bendError] = slopeAhead(stations, bends);
    PeriodCorrection correction{std::vector<double>(stations.size())};
    if (!std::isfinite(slopeError + bendError)) {
        correction.errorRadPerKm = std::isfinite(p) ? std::abs(p) * usualSlope : 0;
        return correction;
    }

    // Each term is trusted as far as it is measured better than it is known beforehand.
    const double slopeTrust = 1 / (1 + square(slopeError / usualSlope));
    const double bendTrust = 1 / (1 + square(bendError / usualBend));
    const double bendLeft = q - slopeTrust * p * bendInSlope;
    for (std::size_t i = 0; i < stations.size(); ++i) {
        correction.lagsRad[i] = -slopeTrust * p * slopes[i] - bendTrust * bendLeft * bends[i];
    }
    // What is not trusted stays as an error, and so does a share of what is, since a parabola is only near
    // the truth.
    correction.errorRadPerKm =
        std::hypot(std::hypot((1 - slopeTrust) * p * usualSlope, (1 - bendTrust) * bendLeft * usualBend),
                   0.05 * slopeTrust * p * slope, 0.25 * bendTrust * bendLeft * bend);
    return correction;
}

} // namespace hodos
