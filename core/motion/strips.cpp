#include "core/motion/strips.h"

#include "core/signal/running_mean.h"

namespace hodos {
namespace {

double valueAt(const Analytic& signal, double position) {
    if (!(position >= 0 && position + 1 < static_cast<double>(signal.size()))) {
        return notANumber;
    }
    const auto below = static_cast<std::size_t>(position);
    return std::lerp(signal[below].real(), signal[below + 1].real(), position - std::floor(position));
}

Interval periodsOf(const Orbit& orbit) {
    const double shortestS = 1 / std::min(orbit.band.highHz.value_or(infinity), orbit.record.grid.rateHz / 5);
    return {shortestS, std::max(orbit.band.lowHz ? 1 / *orbit.band.lowHz : 4 * shortestS, shortestS)};
}

} // namespace

MotionStrip stripAt(const Orbit& orbit, Time time) {
    using Products = CrossProducts;
    const double periodS = std::sqrt(periodsOf(orbit).low * periodsOf(orbit).high);
    const Products products(
        orbit, orbit.record.grid.indicesWithin({time.plusSeconds(-periodS), time.plusSeconds(periodS)}));
    const auto power = [&](const Products::Axis& axis) { return products.between(axis, axis).real(); };
    const Products::Axis north = Products::turned(-orbit.forwardDeg());
    const Products::Axis east = Products::turned(90 - orbit.forwardDeg());
    const FittedEllipse ellipse(products, Products::r, Products::z);
    return {2 * products.between(Products::r, Products::z).imag() / (power(Products::r) + power(Products::z)),
            ellipse.minor / ellipse.major,
            products.between(north, east).real() / std::sqrt(power(north) * power(east))};
}

SenseImage senseImage(const Orbit& orbit, std::size_t columns, std::size_t rows) {
    constexpr double sharpness = 20;
    // Motion with this share of a period's greatest energy is drawn at half strength.
    constexpr double faintShare = 0.01;
    const SampleGrid& grid = orbit.record.grid;
    SenseImage image{{std::max(periodsOf(orbit).low / 2, 3 / grid.rateHz), 3 * periodsOf(orbit).high},
                     columns};
    const AnalyticSource vertical(orbit.record.components[0], grid.rateHz, 0.5);
    const AnalyticSource radial(orbit.record.components[1], grid.rateHz, 0.5);
    std::vector<double> turning(grid.count);
    std::vector<double> energy(grid.count);
    for (std::size_t row = 0; row < rows; ++row) {
        const double periodS =
            image.periodsS.low * std::pow(image.periodsS.high / image.periodsS.low,
                                          (static_cast<double>(row) + 0.5) / static_cast<double>(rows));
        const Analytic z = vertical.narrowBand(periodS, sharpness);
        const Analytic r = radial.narrowBand(periodS, sharpness);
        for (std::size_t i = 0; i < grid.count; ++i) {
            turning[i] = 2 * (r[i] * std::conj(z[i])).imag();
            energy[i] = std::norm(r[i]) + std::norm(z[i]);
        }
        const double faint = faintShare * *std::max_element(energy.begin(), energy.end());
        const RunningMean meanTurning(turning);
        const RunningMean meanEnergy(energy);
        const double perColumn = static_cast<double>(grid.count) / static_cast<double>(columns);
        const std::ptrdiff_t half = std::lround(std::max(periodS * grid.rateHz, perColumn) / 2) + 1;
        for (std::size_t column = 0; column < columns; ++column) {
            const std::ptrdiff_t middle = std::lround((static_cast<double>(column) + 0.5) * perColumn);
            image.values.push_back(static_cast<float>(meanTurning(middle - half, middle + half) /
                                                      (meanEnergy(middle - half, middle + half) + faint)));
        }
    }
    return image;
}

double correlation(const Orbit& first, const Orbit& second, std::size_t component, const TimeSpan& window,
                   double laterS) {
    const auto [from, end] = first.record.grid.indicesWithin(window);
    const double start = second.record.grid.positionOf(first.record.grid.start.plusSeconds(laterS));
    const double step = second.record.grid.rateHz / first.record.grid.rateHz;
    double product = 0;
    double firstEnergy = 0;
    double secondEnergy = 0;
    for (std::size_t i = from; i < end; ++i) {
        const double a = first.zrt.at(component)[i].real();
        const double b = valueAt(second.zrt.at(component), start + step * static_cast<double>(i));
        firstEnergy += square(a);
        product += std::isnan(b) ? 0 : a * b;
        secondEnergy += std::isnan(b) ? 0 : square(b);
    }
    return product == 0 ? 0 : product / std::sqrt(firstEnergy * secondEnergy);
}

double bestLagS(const Orbit& first, const Orbit& second, std::size_t component, const TimeSpan& window,
                const Interval& rangeS) {
    constexpr double mostTrials = 4000;
    const double stepS = std::max(periodsOf(first).low / 10, rangeS.size() / mostTrials);
    const auto at = [&](double laterS) { return correlation(first, second, component, window, laterS); };
    std::pair<double, double> best{-infinity, rangeS.middle()};
    for (const double laterS : evenlySpaced(rangeS, static_cast<std::size_t>(rangeS.size() / stepS) + 2)) {
        best = std::max(best, {at(laterS), laterS});
    }
    return best.second +
           stepS *
               std::clamp(parabolicPeak(at(best.second - stepS), best.first, at(best.second + stepS)).first,
                          -1.0, 1.0);
}

double motionAt(const Orbit& orbit, std::size_t component, Time time) {
    const Analytic& signal = orbit.zrt.at(component);
    const double position = orbit.record.grid.positionOf(time);
    if (std::isnan(valueAt(signal, position))) {
        return notANumber;
    }
    // Amplitude and phase change slowly even where a cycle has few samples.
    const Complex before = signal[static_cast<std::size_t>(position)];
    const Complex after = signal[static_cast<std::size_t>(position) + 1];
    const double share = position - std::floor(position);
    return std::lerp(std::abs(before), std::abs(after), share) *
           std::cos(std::arg(before) + share * std::arg(after * std::conj(before)));
}

std::vector<std::array<double, 3>> orbitPath(const Orbit& orbit, const TimeSpan& window) {
    // More points than this add nothing that can be seen.
    constexpr double mostPoints = 1200;
    constexpr Interval pointsPerCycle{6, 20};
    const SampleGrid& grid = orbit.record.grid;
    const auto [first, end] = grid.indicesWithin(window);
    const double perCycle = grid.rateHz / std::min(orbit.band.highHz.value_or(infinity), grid.rateHz / 2);
    const double step = std::clamp(static_cast<double>(end - first) / mostPoints,
                                   perCycle / pointsPerCycle.high, perCycle / pointsPerCycle.low);
    const auto stride = static_cast<std::size_t>(std::max(step, 1.0));
    const auto parts = static_cast<int>(std::max(1 / step, 1.0));
    std::vector<std::array<double, 3>> path;
    for (std::size_t i = first; i < end; i += stride) {
        path.push_back({orbit.zrt[0][i].real(), orbit.zrt[1][i].real(), orbit.zrt[2][i].real()});
        for (int part = 1; part < parts && i + 1 < end; ++part) {
            const Time time = grid.timeOf(i).plusSeconds(part / (parts * grid.rateHz));
            path.push_back({motionAt(orbit, 0, time), motionAt(orbit, 1, time), motionAt(orbit, 2, time)});
        }
    }
    return path;
}

} // namespace hodos
