#include "core/signal/ground_motion.h"

#include "core/signal/fft.h"
#include "core/signal/taper.h"
#include "core/support/diagnostic.h"
#include "core/support/numbers.h"
#include "core/support/text.h"

#include <fmt/core.h>

#include <functional>

namespace hodos {
namespace {

constexpr std::array<std::string_view, 4> rotationNames{"", "zne", "zrt", "lqt"};

/// IASPEI's poles for its standard magnitudes, at a magnification that many stations ran at.
Response wwssn(std::vector<Complex> poles, double magnification, double periodS) {
    return {{}, {{PolesZeros{{0, 0, 0}, std::move(poles)}, magnification, 1 / periodS}}};
}

/// The bins at which the responses are worked out: all of the first few thousand, and then ever fewer, since
/// a response is smooth in the logarithm of frequency.
std::vector<std::size_t> sampledBins(std::size_t count) {
    constexpr std::size_t stepsPerFactorOfE = 1024;
    constexpr std::size_t leastSteps = 4096;
    std::vector<std::size_t> bins;
    for (std::size_t bin = 0; bin + 1 < count;
         bin += std::clamp<std::size_t>(bin / stepsPerFactorOfE, 1, count / leastSteps + 1)) {
        bins.push_back(bin);
    }
    bins.push_back(count - 1);
    return bins;
}

/// `factors` lie at `bins`, and are interpolated between them.
void multiplyBetween(std::span<Complex> spectrum, const std::vector<std::size_t>& bins,
                     const std::vector<Complex>& factors) {
    for (std::size_t node = 0; node + 1 < bins.size(); ++node) {
        const Complex step =
            (factors[node + 1] - factors[node]) / static_cast<double>(bins[node + 1] - bins[node]);
        Complex factor = factors[node];
        for (std::size_t i = bins[node]; i < bins[node + 1]; ++i, factor += step) {
            spectrum[i] *= factor;
        }
    }
    spectrum.back() *= factors.back();
}

void exchangeInRun(std::span<double> samples, double rateHz, const Response& recorded, const Response& wanted,
                   const PreFilter& preFilter) {
    constexpr double taperedShare = 0.05;
    removeTrend(samples);
    applyCosineTaper(samples, taperedShare);
    // The padding keeps the long tails of the inverse from wrapping round.
    const std::size_t length = fastFftLength(2 * samples.size());
    const std::vector<std::size_t> bins = sampledBins(length / 2 + 1);
    std::vector<double> frequenciesHz(bins.size());
    std::ranges::transform(bins, frequenciesHz.begin(), [&](std::size_t bin) {
        return rateHz * static_cast<double>(bin) / static_cast<double>(length);
    });
    const std::vector<Complex> from = recorded.perMetre(frequenciesHz);
    std::vector<Complex> factors = wanted.perMetre(frequenciesHz);
    for (std::size_t i = 0; i < bins.size(); ++i) {
        const double pass = preFilter.at(frequenciesHz[i]);
        factors[i] = pass > 0 && std::norm(from[i]) > 0
                         ? factors[i] * std::conj(from[i]) * (pass / std::norm(from[i]))
                         : 0;
    }
    changeSpectrum(samples, length,
                   [&](std::span<Complex> spectrum) { multiplyBetween(spectrum, bins, factors); });
}

/// The default pre-filter is flat up to this share of the sampling rate.
constexpr double flatShareOfRate = 0.4;

/// If `sizeAt` falls below `deadShare` of its peak before `topHz`: the last frequency before that at which it
/// has `aliveShare` of it.
std::optional<double> fallOffHz(const std::function<double(double)>& sizeAt, double topHz, double aliveShare,
                                double deadShare) {
    constexpr double scannedRatio = 300;
    constexpr std::size_t scannedCount = 200;
    double peak = 0;
    double aliveHz = 0;
    for (const double logHz : evenlySpaced({std::log(topHz / scannedRatio), std::log(topHz)}, scannedCount)) {
        const double size = sizeAt(std::exp(logHz));
        peak = std::max(peak, size);
        if (size < deadShare * peak) {
            return aliveHz;
        }
        aliveHz = size >= aliveShare * peak ? std::exp(logHz) : aliveHz;
    }
    return std::nullopt;
}

} // namespace

Units Units::parse(std::string_view text) {
    const std::string name = lowercase(trimmed(text.substr(0, text.find(':'))));
    const auto* found = std::find(names.begin(), names.end(), name);
    if (found == names.end() || (name == names.back()) != (text.find(':') != std::string_view::npos)) {
        throw Error(fmt::format("'{}' is not one of {}:PERIOD/GAIN/DAMPING", text,
                                joined({names.begin(), names.end()}, ", ")));
    }
    return {static_cast<Kind>(found - names.begin()),
            name == names.back() ? Pendulum::parse(text.substr(text.find(':') + 1)) : Pendulum()};
}

std::string Units::text() const {
    return std::string(names.at(static_cast<std::size_t>(kind))) +
           (kind == Kind::Pendulum ? ':' + pendulum.text() : "");
}

std::string Units::symbol() const {
    constexpr std::array symbols{"counts", "m", "m/s", "m/s²"};
    return kind <= Kind::Acceleration ? symbols.at(static_cast<std::size_t>(kind)) : "m";
}

Response Units::response() const {
    switch (kind) {
    case Kind::WoodAnderson:
        return Pendulum{0.8, 2800, 0.8}.response();
    case Kind::WoodAndersonIaspei:
        return Pendulum{0.8, iaspeiMagnification, 0.7}.response();
    case Kind::MilneShaw:
        return Pendulum::parse("12/250/20:1").response();
    case Kind::WwssnShort:
        return wwssn({{-3.725, 6.22}, {-3.725, -6.22}, -5.612, -13.24, -21.08}, 50'000, 1);
    case Kind::WwssnLong:
        return wwssn({{-0.4018, 0.08559}, {-0.4018, -0.08559}, -0.04841, -0.08816}, 1500, 15);
    case Kind::Pendulum:
        return pendulum.response();
    default:
        return {{static_cast<int>(kind) - static_cast<int>(Kind::Displacement)}};
    }
}

PreFilter PreFilter::parse(std::string_view text) {
    const std::vector<std::string> items = listItems(text);
    PreFilter filter;
    for (std::size_t i = 0; i < filter.cornersHz.size(); ++i) {
        filter.cornersHz.at(i) =
            items.size() == filter.cornersHz.size() ? parseNumber(items[i]).value_or(0) : 0;
        if (filter.cornersHz.at(i) <= (i > 0 ? filter.cornersHz.at(i - 1) : 0)) {
            throw Error(fmt::format(
                "'{}' is not a pre-filter; write four rising frequencies in Hz, as in 0.005,0.01,8,10",
                text));
        }
    }
    return filter;
}

std::string PreFilter::text() const {
    return fmt::format("{},{},{},{}", cornersHz[0], cornersHz[1], cornersHz[2], cornersHz[3]);
}

double PreFilter::at(double frequencyHz) const {
    return cosineRamp((frequencyHz - cornersHz[0]) / (cornersHz[1] - cornersHz[0])) *
           cosineRamp((cornersHz[3] - frequencyHz) / (cornersHz[3] - cornersHz[2]));
}

std::optional<double> deadAboveHz(const Response& response, double rateHz) {
    constexpr double passBandShare = 0.5;
    constexpr double stopBandShare = 0.01;
    constexpr double deadShare = 0.001;
    const double topHz = flatShareOfRate * rateHz;
    double endHz = std::min(topHz, response.knownBandHz().high);
    Response digital;
    for (const ResponseStage& stage : response.stages) {
        if (stage.inputRateHz > 0) {
            digital.stages.push_back(stage);
            // Above its own Nyquist frequency a filter only repeats itself.
            endHz = std::min(endHz, stage.inputRateHz / 2);
        }
    }
    endHz = fallOffHz([&](double hertz) { return std::abs(digital.sensitivityAt(hertz)); }, endHz,
                      passBandShare, stopBandShare)
                .value_or(endHz);
    // Judged for displacement, so that the unit in which the response is written makes no difference.
    const auto perDisplacement = [&](double hertz) {
        return std::abs(response.sensitivityAt(hertz)) * std::pow(hertz, response.input.derivative);
    };
    endHz = fallOffHz(perDisplacement, endHz, deadShare, deadShare).value_or(endHz);
    return endHz < topHz || response.knownBandHz().high == topHz ? std::optional(endHz) : std::nullopt;
}

PreFilter defaultPreFilter(const Response& response, double rateHz, double lengthS,
                           std::optional<double> wantedLowHz) {
    constexpr double deafShare = 1.0 / 300;
    // An accelerometer is flat down to zero, but below this its tilts outweigh the ground's motion.
    const double floorHz = response.input.derivative == 2 ? 0.05 : 0.001;
    const Interval knownHz = response.knownBandHz();
    const auto deadHz = deadAboveHz(response, rateHz);
    const double topHz = deadHz ? 0.8 * *deadHz : flatShareOfRate * rateHz;
    const double lowestHz = std::min(std::max(4 / lengthS, floorHz), topHz / 4);
    double lowHz = lowestHz;
    double peak = 0;
    for (const double logHz : evenlySpaced({std::log(topHz), std::log(lowestHz)}, 60)) {
        const double size = std::abs(response.sensitivityAt(std::exp(logHz)));
        peak = std::max(peak, size);
        if (size < deafShare * peak) {
            lowHz = std::min(std::exp(logHz), topHz / 4);
            break;
        }
    }
    lowHz = std::min(lowHz, wantedLowHz.value_or(infinity) / 2);
    lowHz = std::max(lowHz, std::min(2 * knownHz.low, topHz / 2));
    return {{lowHz / 2, lowHz, topHz, deadHz.value_or(std::min(0.47 * rateHz, knownHz.high))}};
}

void exchangeResponse(std::span<double> samples, double rateHz, const Response& recorded,
                      const Response& wanted, const PreFilter& preFilter) {
    forEachRun(samples,
               [&](std::span<double> run) { exchangeInRun(run, rateHz, recorded, wanted, preFilter); });
}

Rotation parseRotation(std::string_view text) {
    const auto* found = std::find(rotationNames.begin() + 1, rotationNames.end(), lowercase(text));
    if (found == rotationNames.end()) {
        throw Error(fmt::format("'{}' is not one of zne, zrt, lqt", text));
    }
    return static_cast<Rotation>(found - rotationNames.begin());
}

std::string GroundMotion::text() const {
    std::vector<std::string> parts{units.kind == Units::Kind::Counts ? "" : units.text(),
                                   uppercase(rotationNames.at(static_cast<std::size_t>(rotation)))};
    if (rotation > Rotation::Zne && backAzimuthDeg) {
        parts.back() += fmt::format(" from {}°", *backAzimuthDeg);
    }
    if (attenuation) {
        parts.push_back(fmt::format("t* {} s (τ1 {} s)", attenuation->tStarS, attenuation->relaxationS));
    }
    std::erase(parts, "");
    return joined(parts, ", ");
}

std::vector<std::pair<std::string, Pendulum>> parsePendulums(std::string_view text) {
    std::vector<std::pair<std::string, Pendulum>> pendulums;
    for (const std::string& item : listItems(text)) {
        const std::size_t equals = item.find('=');
        pendulums.emplace_back(
            equals == std::string::npos ? "*" : trimmed(std::string_view(item).substr(0, equals)),
            Pendulum::parse(item.substr(equals + 1)));
    }
    return pendulums;
}

std::string pendulumsText(const std::vector<std::pair<std::string, Pendulum>>& pendulums) {
    std::vector<std::string> items(pendulums.size());
    std::transform(pendulums.begin(), pendulums.end(), items.begin(),
                   [](const auto& each) { return each.first + '=' + each.second.text(); });
    return joined(items, ", ");
}

} // namespace hodos
