#include "core/signal/spectrum.h"

#include "core/signal/fft.h"
#include "core/signal/taper.h"

#include <bit>
#include <numeric>

namespace hodos {
namespace {

/// Under one Hann taper, without the mean; bin i is at `i * rateHz / samples.size()`.
std::vector<double> powerDensity(std::span<const double> samples, double rateHz) {
    const auto count = static_cast<double>(samples.size());
    const double mean = std::accumulate(samples.begin(), samples.end(), 0.0) / count;
    std::vector<double> tapered(samples.size());
    double taperPower = 0;
    for (std::size_t i = 0; i < samples.size(); ++i) {
        const double taper = cosineWindow((static_cast<double>(i) + 0.5) / count, 1);
        tapered[i] = taper * (samples[i] - mean);
        taperPower += square(taper);
    }
    std::vector<double> density;
    for (const std::complex<double>& bin : forwardFft(tapered)) {
        density.push_back(2 * std::norm(bin) / (rateHz * taperPower));
    }
    return density;
}

double decibels(double power) {
    return std::isnan(power) ? power : 10 * std::log10(std::max(power, 1e-60));
}

/// The mean of the bins from `low` to `high`, or where there is none between them, the line through the two
/// nearest.
double meanBetween(const std::vector<double>& density, double low, double high) {
    const auto last = static_cast<double>(density.size() - 1);
    const auto first = static_cast<std::ptrdiff_t>(std::ceil(low));
    if (const auto end = static_cast<std::ptrdiff_t>(std::min(high, last)) + 1; end > first + 1) {
        return std::accumulate(density.begin() + first, density.begin() + end, 0.0) /
               static_cast<double>(end - first);
    }
    const double middle = std::min((low + high) / 2, last - 1e-9);
    const auto below = static_cast<std::size_t>(middle);
    return std::lerp(density[below], density[below + 1], middle - std::floor(middle));
}

} // namespace

PowerSpectrum smoothedSpectrum(std::span<const Trace> traces, const TimeSpan& window) {
    constexpr std::size_t fewestSamples = 8;
    const double bandRatio = std::pow(10, 0.05);
    std::vector<double> longest;
    double rateHz = 1;
    for (const Trace& trace : traces) {
        const std::vector<double> values = trace.values(trace.grid().indicesWithin(window));
        forEachRun(std::span(values), [&](std::span<const double> run) {
            if (run.size() > longest.size()) {
                longest.assign(run.begin(), run.end());
                rateHz = trace.grid().rateHz;
            }
        });
    }
    PowerSpectrum spectrum;
    if (longest.size() >= fewestSamples) {
        const std::vector<double> density = powerDensity(longest, rateHz);
        for (std::size_t bin = 1; bin < density.size();) {
            const std::size_t end = std::clamp(static_cast<std::size_t>(static_cast<double>(bin) * bandRatio),
                                               bin + 1, density.size());
            spectrum.frequenciesHz.push_back(static_cast<double>(bin + end - 1) / 2 * rateHz /
                                             static_cast<double>(longest.size()));
            spectrum.densitiesDb.push_back(
                decibels(meanBetween(density, static_cast<double>(bin), static_cast<double>(end - 1))));
            bin = end;
        }
    }
    return spectrum;
}

Spectrogram spectrogramOf(std::span<const Trace> traces, const TimeSpan& window, std::size_t columns,
                          std::size_t rows) {
    // Frames of about a twentieth of the view show an onset and still reach down to the periods that can be
    // seen.
    constexpr double framesInView = 20;
    if (traces.empty()) {
        return {};
    }
    const double rateHz = traces.front().grid().rateHz;
    const auto length = std::bit_ceil(
        static_cast<std::size_t>(std::clamp(0.7 * window.seconds() * rateHz / framesInView, 64.0, 16'384.0)));
    const double frameS = static_cast<double>(length) / rateHz;
    Spectrogram result{{std::log10(1 / frameS), std::log10(rateHz / 2)},
                       columns,
                       rows,
                       std::vector<float>(columns * rows, NAN),
                       frameS};
    const std::vector<double> edges = evenlySpaced(result.log10Hz, rows + 1);
    for (std::size_t column = 0; column < columns; ++column) {
        const Time start = window.start.plusSeconds(window.seconds() * (static_cast<double>(column) + 0.5) /
                                                        static_cast<double>(columns) -
                                                    frameS / 2);
        for (const Trace& trace : traces) {
            const double first = std::round(trace.grid().positionOf(start));
            if (trace.grid().rateHz != rateHz || first < 0 ||
                first + static_cast<double>(length) > static_cast<double>(trace.grid().count)) {
                continue;
            }
            const std::vector<double> density = powerDensity(
                trace.values({static_cast<std::size_t>(first), static_cast<std::size_t>(first) + length}),
                rateHz);
            for (std::size_t row = 0; row < rows; ++row) {
                result.densitiesDb[row * columns + column] = static_cast<float>(decibels(meanBetween(
                    density, std::pow(10, edges[row]) * frameS, std::pow(10, edges[row + 1]) * frameS)));
            }
        }
    }
    return result;
}

} // namespace hodos
