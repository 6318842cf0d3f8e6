#include "core/signal/resample.h"

namespace hodos {
namespace {

/// The lobes of the Lanczos kernel on either side.
constexpr double lobes = 6;

double lanczos(double x) {
    const double angle = std::numbers::pi * x;
    return std::abs(x) < 1e-9 ? 1 : lobes * std::sin(angle) * std::sin(angle / lobes) / square(angle);
}

/// `stretch` widens the kernel, which removes frequencies that a coarser grid would alias.
double interpolated(const std::vector<double>& samples, double position, double stretch) {
    const auto first = static_cast<std::size_t>(std::max(0.0, std::ceil(position - lobes * stretch)));
    const std::size_t end =
        std::min(samples.size(), static_cast<std::size_t>(position + lobes * stretch) + 1);
    double sum = 0;
    double weights = 0;
    for (std::size_t i = first; i < end; ++i) {
        const double weight = lanczos((static_cast<double>(i) - position) / stretch);
        sum += weight * samples[i];
        weights += weight;
    }
    return sum / weights;
}

} // namespace

void resampleInto(std::span<double> values, const SampleGrid& grid, const Trace& trace) {
    constexpr double slack = 0.01;
    const SampleGrid& own = trace.grid();
    const double slackS = slack / own.rateHz;
    const auto [first, end] =
        grid.indicesWithin({own.start.plusSeconds(-slackS), own.span().end.plusSeconds(slackS)});
    if (first == end || own.count == 0) {
        return;
    }
    const double step = own.rateHz / grid.rateHz;
    const double start = own.positionOf(grid.timeOf(first));
    const double last = start + step * static_cast<double>(end - first - 1);
    if (std::abs(start - std::round(start)) <= slack &&
        std::abs(last - std::round(start) - static_cast<double>(end - first - 1)) <= slack) {
        const auto from = static_cast<std::size_t>(std::max(0.0, std::round(start)));
        const std::vector<double> samples = trace.values({from, std::min(own.count, from + end - first)});
        std::copy(samples.begin(), samples.end(), values.subspan(first).begin());
        return;
    }
    const std::vector<double> samples = trace.values();
    for (std::size_t i = first; i < end; ++i) {
        values[i] = interpolated(samples, start + step * static_cast<double>(i - first), std::max(step, 1.0));
    }
}

std::vector<double> resampled(std::span<const Trace> traces, const SampleGrid& grid) {
    std::vector<double> values(grid.count, notANumber);
    for (const Trace& trace : traces) {
        resampleInto(values, grid, trace);
    }
    return values;
}

} // namespace hodos
