#include "core/signal/filter.h"

#include "core/model/response.h"
#include "core/support/numbers.h"

#include <algorithm>
#include <array>
#include <complex>
#include <numeric>

namespace hodos {
namespace {

constexpr int poleCount = 4;

/// The section with analogue poles `pole` and its conjugate, by the bilinear transform s = (z-1)/(z+1),
/// over the analogue numerator n2 s² + n1 s + n0.
Biquad section(Complex pole, double n2, double n1, double n0) {
    const double d1 = -2 * pole.real();
    const double d0 = std::norm(pole);
    const double a0 = 1 + d1 + d0;
    return {(n2 + n1 + n0) / a0, 2 * (n0 - n2) / a0, (n2 - n1 + n0) / a0, 2 * (d0 - 1) / a0,
            (1 - d1 + d0) / a0};
}

/// One pass over [first, last). The signal before `first` is taken to be the mean of the first `settling`
/// samples.
template <class Iterator>
void runSections(const std::vector<Biquad>& sections, Iterator first, Iterator last, std::ptrdiff_t settling,
                 bool passesLevel) {
    settling = std::min(settling, last - first);
    const double level =
        settling > 0 ? std::accumulate(first, first + settling, 0.0) / static_cast<double>(settling) : 0.0;
    std::array<std::array<double, 2>, poleCount> state{};
    for (; first != last; ++first) {
        double x = *first - level + subnormalGuard;
        for (std::size_t i = 0; i < sections.size(); ++i) {
            x = sections[i].next(x, state[i]);
        }
        *first = passesLevel ? x + level : x;
    }
}

} // namespace

FilterFit filterFit(const Filter& filter, double rateHz) {
    const double nyquistHz = rateHz / 2 * (1 - 1e-6);
    if (filter.lowHz && *filter.lowHz >= nyquistHz) {
        return FilterFit::NothingPasses;
    }
    if (filter.highHz && *filter.highHz >= nyquistHz) {
        return filter.lowHz ? FilterFit::HighPassOnly : FilterFit::Unfiltered;
    }
    return FilterFit::Whole;
}

std::string_view fitRemark(FilterFit fit) {
    constexpr std::array<std::string_view, 4> remarks{"", "high-pass only: corner past Nyquist",
                                                      "unfiltered: corner past Nyquist",
                                                      "nothing passes: band past Nyquist"};
    return remarks.at(static_cast<std::size_t>(fit));
}

std::vector<Biquad> butterworthSections(const Filter& filter, double rateHz) {
    const FilterFit fit = filterFit(filter, rateHz);
    if (fit == FilterFit::NothingPasses) {
        return {Biquad{.b0 = 0}};
    }
    const auto warped = [rateHz](double hz) { return std::tan(std::numbers::pi * hz / rateHz); };
    const double low = warped(filter.lowHz.value_or(0));
    const double high = fit == FilterFit::Whole ? warped(filter.highHz.value_or(0)) : 0;

    std::vector<Biquad> sections;
    for (int k = 0; k < poleCount / 2; ++k) {
        const Complex prototype =
            std::polar(1.0, std::numbers::pi * (2 * k + 1 + poleCount) / (2 * poleCount));
        if (low > 0 && high > 0) {
            const Complex half = prototype * (high - low) / 2.0;
            const Complex spread = std::sqrt(half * half - low * high);
            sections.push_back(section(half + spread, 0, high - low, 0));
            sections.push_back(section(half - spread, 0, high - low, 0));
        } else if (low > 0) {
            sections.push_back(section(low / prototype, 1, 0, 0));
        } else if (high > 0) {
            sections.push_back(section(high * prototype, 0, 0, high * high));
        }
    }
    return sections;
}

std::size_t levelSamples(const Filter& filter, double rateHz) {
    const double halfPeriodSamples = rateHz / filter.lowHz.value_or(filter.highHz.value_or(1)) / 2;
    return static_cast<std::size_t>(std::clamp(halfPeriodSamples, 1.0, 1e9));
}

double memorySamples(const Filter& filter, double rateHz) {
    constexpr double decays = 24;
    double samples = 0;
    for (const Biquad& each : butterworthSections(filter, rateHz)) {
        // Its poles are a conjugate pair, so a2 is the square of their size.
        samples = std::max(samples, each.a2 > 0 && each.a2 < 1 ? -2 * decays / std::log(each.a2) : 0);
    }
    return samples;
}

void applyFilter(const Filter& filter, double rateHz, std::span<double> samples) {
    const std::vector<Biquad> sections = butterworthSections(filter, rateHz);
    if (sections.empty()) {
        return;
    }
    const bool passesLevel = !filter.lowHz;
    const auto settling = static_cast<std::ptrdiff_t>(levelSamples(filter, rateHz));
    const auto present = [](double value) { return std::isfinite(value); };
    auto first = std::find_if(samples.begin(), samples.end(), present);
    while (first != samples.end()) {
        const auto last = std::find_if_not(first, samples.end(), present);
        runSections(sections, first, last, settling, passesLevel);
        if (filter.zeroPhase) {
            runSections(sections, std::reverse_iterator(last), std::reverse_iterator(first),
                        passesLevel ? settling : 0, passesLevel);
        }
        first = std::find_if(last, samples.end(), present);
    }
}

double onsetDelayS(const Filter& filter) {
    constexpr double samplesPerCycle = 100;
    constexpr std::ptrdiff_t reach = 2000;
    constexpr double visibleShare = 0.2;
    if (!filter.highHz) {
        return 0;
    }
    const double rateHz = samplesPerCycle * *filter.highHz;
    std::vector<double> response(2 * reach);
    response[reach] = 1;
    applyFilter(filter, rateHz, response);
    const double peak =
        std::abs(std::ranges::max(response, {}, [](double value) { return std::abs(value); }));
    const auto visible =
        std::ranges::find_if(response, [&](double value) { return std::abs(value) >= visibleShare * peak; });
    return static_cast<double>(visible - response.begin() - reach) / rateHz;
}

} // namespace hodos
