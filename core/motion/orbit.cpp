#include "core/motion/orbit.h"

#include "core/signal/spectrum.h"
#include "core/support/text.h"

namespace hodos {
namespace {

Filter bandForDistance(double distanceKm) {
    for (const auto& [withinKm, shortestS, longestS] :
         std::array<std::array<double, 3>, 4>{{{60, 0.7, 2}, {300, 3, 8}, {1200, 10, 25}, {4000, 20, 50}}}) {
        if (distanceKm < withinKm) {
            return {1 / longestS, 1 / shortestS, true};
        }
    }
    return {1 / 60.0, 1 / 30.0, true};
}

/// The octave about the peak of power times frequency. Displacement is weighted as velocity, so that
/// long-period drift is not chosen.
Filter strongestOctave(const GroundRecord& record, const TimeSpan& window) {
    const PowerSpectrum spectrum = smoothedSpectrum(
        std::vector{Trace({}, record.grid.start, record.grid.rateHz, record.components[0])}, window);
    const double lowestHz = 5 / record.grid.span().intersection(window).seconds();
    std::pair<double, double> best{-infinity, record.grid.rateHz / 10};
    for (std::size_t i = 0; i < spectrum.frequenciesHz.size(); ++i) {
        if (const double hertz = spectrum.frequenciesHz[i];
            hertz >= lowestHz && hertz < record.grid.rateHz / 5) {
            best = std::max(
                best, {spectrum.densitiesDb[i] +
                           (record.units.kind == Units::Kind::Displacement ? 30 : 10) * std::log10(hertz),
                       hertz});
        }
    }
    const auto twoDigits = [](double value) {
        return std::round(value / std::pow(10, std::floor(std::log10(value)) - 1)) *
               std::pow(10, std::floor(std::log10(value)) - 1);
    };
    return {1 / twoDigits(1.5 / best.second), 1 / twoDigits(0.67 / best.second), true};
}

/// About the largest vertical motion within `sought`; the whole record if that holds no sample.
TimeSpan largestTrain(const Orbit& orbit, const TimeSpan& sought, double periodS) {
    constexpr double edgeShare = 0.3;
    const SampleGrid& grid = orbit.record.grid;
    const auto [first, end] = grid.indicesWithin(sought);
    if (first >= end) {
        return grid.span();
    }
    const auto at = [&](std::size_t index) {
        return orbit.zrt[0].begin() + static_cast<std::ptrdiff_t>(index);
    };
    const auto peak = std::max_element(at(first), at(end),
                                       [](Complex a, Complex b) { return std::norm(a) < std::norm(b); });
    const auto isQuiet = [&](Complex value) {
        return std::norm(value) < square(edgeShare) * std::norm(*peak);
    };
    const auto timeAt = [&](auto position) {
        return grid.timeOf(static_cast<std::size_t>(position - at(0)));
    };
    // The window must hold several cycles, or noise would look coherent by chance.
    TimeSpan window{timeAt(peak).plusSeconds(-2.5 * periodS), timeAt(peak).plusSeconds(2.5 * periodS)};
    window.include(
        {timeAt(std::find_if(std::reverse_iterator(peak), std::reverse_iterator(at(first)), isQuiet).base()),
         timeAt(std::find_if(peak, at(end), isQuiet))});
    return window;
}

} // namespace

Orbit::Orbit(GroundRecord ground, const Filter& filter) : record(std::move(ground)), band(filter) {
    for (std::size_t i = 0; i < zrt.size(); ++i) {
        std::vector<double> values = record.components.at(i);
        applyFilter(band, record.grid.rateHz, values);
        zrt.at(i) = AnalyticSource(values, record.grid.rateHz, 0.25).whole();
    }
}

CrossProducts::CrossProducts(const Orbit& orbit, SampleGrid::Indices indices) {
    for (std::size_t row = 0; row < 3; ++row) {
        for (std::size_t column = row; column < 3; ++column) {
            double real = 0;
            double imaginary = 0;
            for (std::size_t i = indices.first; i < indices.end; ++i) {
                const Complex a = orbit.zrt[row][i];
                const Complex b = orbit.zrt[column][i];
                real += a.real() * b.real() + a.imag() * b.imag();
                imaginary += a.imag() * b.real() - a.real() * b.imag();
            }
            means_[row][column] =
                Complex(real, imaginary) / std::max(static_cast<double>(indices.end - indices.first), 1.0);
            means_[column][row] = std::conj(means_[row][column]);
        }
    }
}

Complex CrossProducts::between(const Axis& first, const Axis& second) const {
    Complex sum = 0;
    for (std::size_t i = 0; i < 9; ++i) {
        sum += first[i / 3] * second[i % 3] * means_[i / 3][i % 3];
    }
    return sum;
}

FittedEllipse::FittedEllipse(const CrossProducts& products, const CrossProducts::Axis& across,
                             const CrossProducts::Axis& up) {
    const double acrossPower = products.between(across, across).real();
    const double upPower = products.between(up, up).real();
    const Complex cross = products.between(across, up);
    // Stokes's parameters: only the polarised part of the motion has an ellipse.
    const double linear = std::hypot(upPower - acrossPower, 2 * cross.real());
    const double polarised = std::hypot(linear, 2 * cross.imag());
    major = std::sqrt((polarised + linear) / 2);
    minor = std::sqrt(std::max(polarised - linear, 0.0) / 2);
    tiltDeg = degrees(std::atan2(2 * cross.real(), upPower - acrossPower)) / 2;
}

OrbitPtr readOrbit(const SectionContext& context, const Inventory& inventory, const SensorRecord& sensor,
                   const MotionRequest& request, Diagnostics& diagnostics) {
    std::optional<Filter> band = request.band;
    if (!band && sensor.path && context.event.originTime()) {
        band = bandForDistance(sensor.path->distance.km);
        const double slowdown = std::max(1.0, std::ceil(4 * *band->highHz / sensor.highestRateHz()));
        band = {*band->lowHz / slowdown, *band->highHz / slowdown, true};
    }
    if (band && filterFit(*band, sensor.highestRateHz()) == FilterFit::NothingPasses) {
        throw Error("the band lies above its Nyquist frequency");
    }
    const auto near = request.window.start != Time::earliest() ? std::optional(request.window.start)
                                                               : context.event.originTime();
    GroundRecord record = readGroundRecord(context, inventory, sensor,
                                           {.motion = request.motion,
                                            .keepsCounts = request.keepsCounts,
                                            .lowestHz = band ? band->lowHz : std::nullopt,
                                            .highestHz = band ? band->highHz : std::nullopt,
                                            .near = near},
                                           diagnostics);
    const Filter filter = band ? *band : strongestOctave(record, request.window);
    return std::make_shared<const Orbit>(std::move(record), filter);
}

TimeSpan rayleighWindow(const Orbit& orbit, const TimeSpan& asked, Unplaced unplaced) {
    const GroundRecord& record = orbit.record;
    TimeSpan window = record.grid.span();
    const double periodS = orbit.band.lowHz ? 1 / *orbit.band.lowHz : 0;
    if (record.originTime && record.path) {
        const auto arrival = [&](double velocityKmS) {
            return record.originTime->plusSeconds(record.path->distance.km / velocityKmS);
        };
        window = largestTrain(orbit, {arrival(4.3), arrival(2.5).plusSeconds(periodS)}, periodS);
    } else if (unplaced == Unplaced::LargestTrain) {
        // The filter rings at the record's ends.
        window = largestTrain(
            orbit, {window.start.plusSeconds(3 * periodS), window.end.plusSeconds(-3 * periodS)}, periodS);
    }
    const TimeSpan mixed{asked.start == Time::earliest() ? window.start : asked.start,
                         asked.end == Time::latest() ? window.end : asked.end};
    return (mixed.empty() ? asked : mixed).intersection(record.grid.span());
}

} // namespace hodos
