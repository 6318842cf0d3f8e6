#include "core/picking/onset_bands.h"

#include "core/support/numbers.h"

#include <array>

namespace hodos {
namespace {

/// The windows of the short-term and long-term averages (STA and LTA), at scale 1.
constexpr double shortS = 0.5;
constexpr double longS = 3;

/// Marks constant runs as missing, since archives fill gaps with zeros or with the last value.
void dropConstantRuns(std::vector<double>& samples, std::ptrdiff_t shortest) {
    for (auto start = samples.begin(); start != samples.end();) {
        const auto end = std::find_if(start + 1, samples.end(),
                                      [value = *start](double sample) { return sample != value; });
        if (end - start >= shortest) {
            std::fill(start, end, notANumber);
        }
        start = end;
    }
}

/// The energy of the quietest fifth of the record's seconds; 0 for a dead channel.
double noiseOf(const std::vector<double>& energy, std::ptrdiff_t window) {
    constexpr std::ptrdiff_t stridesPerWindow = 4;
    constexpr std::size_t quantileDivisor = 5;
    // This floor keeps running sums over a noiseless record within the precision of a double.
    constexpr double leastNoiseShare = 1e-11;
    std::vector<double> means;
    for (std::ptrdiff_t first = 0; first + window <= std::ssize(energy);
         first += std::max<std::ptrdiff_t>(window / stridesPerWindow, 1)) {
        const double sum = std::accumulate(energy.begin() + first, energy.begin() + first + window, 0.0);
        if (std::isfinite(sum)) {
            means.push_back(sum / static_cast<double>(window));
        }
    }
    std::sort(means.begin(), means.end());
    return means.empty() ? 0
                         : std::max(means[means.size() / quantileDivisor], leastNoiseShare * means.back());
}

} // namespace

OnsetBands::OnsetBands(std::vector<std::vector<double>> components, double rateHz, double scale)
    : components_(std::move(components)), rateHz_(rateHz), scale_(scale),
      afterGap_(components_.front().size()) {
    constexpr double blindAfterGapS = longS / 2;
    constexpr Index shortestConstantRunSamples = 20;
    constexpr std::array<double, 5> lowCornersHz{1, 2, 4, 8, 16};
    constexpr double cornerRatio = 3;
    // A band whose low corner is above this share of the sampling rate is too close to Nyquist to use.
    constexpr double mostShareOfRate = 0.4;
    Index known = 0;
    for (std::size_t i = 0; i < afterGap_.size(); ++i) {
        const bool recorded = std::any_of(components_.begin(), components_.end(),
                                          [i](const auto& values) { return std::isfinite(values[i]); });
        known = recorded ? known + 1 : 0;
        afterGap_[i] = known <= samples(blindAfterGapS);
    }
    for (std::vector<double>& component : components_) {
        dropConstantRuns(component, std::max<Index>(samples(shortS), shortestConstantRunSamples));
    }
    for (const double lowHz : lowCornersHz) {
        if (const Filter band = scaled(lowHz, cornerRatio * lowHz); *band.lowHz < mostShareOfRate * rateHz) {
            addBand(band);
        }
    }
}

void OnsetBands::addBand(const Filter& band) {
    // P is clearest on the vertical, so it counts for more than a horizontal, whose weight is 1.
    constexpr std::size_t verticalWeight = 2;
    constexpr double noiseWindowS = 1;
    std::vector<double> combined(components_.front().size());
    const auto weights = static_cast<double>(components_.size() + (verticalWeight - 1));
    for (std::size_t component = 0; component < components_.size(); ++component) {
        std::vector<double> values = components_[component];
        applyFilter(band, rateHz_, values);
        std::transform(values.begin(), values.end(), values.begin(), square);
        const double noise = noiseOf(values, samples(noiseWindowS));
        const double weight = (component == 0 ? double{verticalWeight} : 1) / weights;
        // Missing samples and dead channels count as noise.
        for (std::size_t i = 0; i < values.size(); ++i) {
            combined[i] += weight * (noise > 0 && std::isfinite(values[i]) ? values[i] / noise : 1);
        }
    }
    bands_.push_back(band);
    overNoise_.emplace_back(combined);
}

OnsetBands::Index OnsetBands::samples(double seconds) const {
    return std::max<Index>(std::lround(seconds * scale_ * rateHz_), 1);
}

Filter OnsetBands::scaled(double lowHz, double highHz) const {
    return {lowHz / scale_, highHz / scale_ < rateHz_ / 2 ? std::optional(highHz / scale_) : std::nullopt};
}

std::vector<double> OnsetBands::filtered(std::size_t component, const Filter& band) const {
    std::vector<double> values = components_[component];
    applyFilter(band, rateHz_, values);
    std::replace_if(
        values.begin(), values.end(), [](double value) { return !std::isfinite(value); }, 0);
    return values;
}

std::vector<double> OnsetBands::energy(std::size_t component, const Filter& band) const {
    std::vector<double> values = filtered(component, band);
    std::transform(values.begin(), values.end(), values.begin(), square);
    return values;
}

double OnsetBands::rise(Index index) const {
    if (afterGap_[static_cast<std::size_t>(index)] || index + samples(shortS) > size()) {
        return 0;
    }
    double sum = 0;
    for (const RunningMean& mean : overNoise_) {
        // Adding the noise level to both keeps a chance lull from looking like an onset.
        sum += std::max(0.0, std::log((mean(index, index + samples(shortS)) + 1) /
                                      (mean(index - samples(longS), index) + 1)));
    }
    return sum / static_cast<double>(bands_.size());
}

double OnsetBands::contrast(Index index) const {
    constexpr double afterS = 0.3;
    constexpr double beforeS = 1.5;
    // Half the noise is added on both sides, so that a lull in the noise makes no contrast.
    constexpr double leastEnergy = 0.5;
    const Index after = samples(afterS);
    if (index >= size() || afterGap_[static_cast<std::size_t>(index)] || index + after > size()) {
        return 0;
    }
    double sum = 0;
    for (const RunningMean& mean : overNoise_) {
        sum += square(std::max(0.0, std::log((mean(index, index + after) + leastEnergy) /
                                             (mean(index - samples(beforeS), index) + leastEnergy))));
    }
    return std::sqrt(sum / static_cast<double>(bands_.size()));
}

double OnsetBands::excess(Index onset, Index first, Index end) const {
    double sum = 0;
    for (const RunningMean& mean : overNoise_) {
        sum += std::log(mean(first, end) / mean(onset - samples(longS), onset));
    }
    return sum / static_cast<double>(bands_.size());
}

double OnsetBands::level(Index index) const {
    double sum = 0;
    for (const RunningMean& mean : overNoise_) {
        sum += std::log1p(mean(index, index + samples(levelWindowS)));
    }
    return sum / static_cast<double>(bands_.size());
}

Filter OnsetBands::clearestBand(Index onset) const {
    constexpr double leastEnergyOverNoise = 1e-9;
    std::vector<double> ratios;
    for (const RunningMean& mean : overNoise_) {
        ratios.push_back(mean(onset, onset + samples(shortS)) /
                         std::max(mean(onset - samples(longS), onset), leastEnergyOverNoise));
    }
    const double best = *std::max_element(ratios.begin(), ratios.end());
    const auto standsOut = [least = std::min(best, std::sqrt(best))](double ratio) { return ratio >= least; };
    const auto low = std::find_if(ratios.begin(), ratios.end(), standsOut) - ratios.begin();
    const auto high = ratios.rend() - std::find_if(ratios.rbegin(), ratios.rend(), standsOut) - 1;
    return {bands_[static_cast<std::size_t>(low)].lowHz, bands_[static_cast<std::size_t>(high)].highHz};
}

} // namespace hodos
