#include "core/picking/onset_bands.h"

#include "core/support/numbers.h"

namespace hodos {
namespace {

constexpr double shortS = 0.5;
constexpr double longS = 3;

/// Archives fill gaps with zeros, or with the last value.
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
    std::vector<double> means;
    for (std::ptrdiff_t first = 0; first + window <= std::ssize(energy);
         first += std::max<std::ptrdiff_t>(window / 4, 1)) {
        const double sum = std::accumulate(energy.begin() + first, energy.begin() + first + window, 0.0);
        if (std::isfinite(sum)) {
            means.push_back(sum / static_cast<double>(window));
        }
    }
    std::sort(means.begin(), means.end());
    // The floor keeps sums over a noiseless record within a double's digits.
    return means.empty() ? 0 : std::max(means[means.size() / 5], 1e-11 * means.back());
}

} // namespace

OnsetBands::OnsetBands(std::vector<std::vector<double>> components, double rateHz, double scale)
    : components_(std::move(components)), rateHz_(rateHz), scale_(scale),
      afterGap_(components_.front().size()) {
    Index known = 0;
    for (std::size_t i = 0; i < afterGap_.size(); ++i) {
        const bool recorded = std::any_of(components_.begin(), components_.end(),
                                          [i](const auto& values) { return std::isfinite(values[i]); });
        known = recorded ? known + 1 : 0;
        afterGap_[i] = known <= samples(longS / 2);
    }
    for (std::vector<double>& component : components_) {
        dropConstantRuns(component, std::max<Index>(samples(shortS), 20));
    }
    for (const double lowHz : {1, 2, 4, 8, 16}) {
        if (const Filter band = scaled(lowHz, 3 * lowHz); *band.lowHz < 0.4 * rateHz) {
            addBand(band);
        }
    }
}

void OnsetBands::addBand(const Filter& band) {
    std::vector<double> combined(components_.front().size());
    const auto weights = static_cast<double>(components_.size() + 1);
    for (std::size_t component = 0; component < components_.size(); ++component) {
        std::vector<double> values = components_[component];
        applyFilter(band, rateHz_, values);
        std::transform(values.begin(), values.end(), values.begin(), square);
        const double noise = noiseOf(values, samples(1));
        // P is clearest on the vertical, which counts twice. What is missing counts as noise.
        const double weight = (component == 0 ? 2 : 1) / weights;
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
        sum += std::log1p(mean(index, index + samples(2)));
    }
    return sum / static_cast<double>(bands_.size());
}

Filter OnsetBands::clearestBand(Index onset) const {
    std::vector<double> ratios;
    for (const RunningMean& mean : overNoise_) {
        ratios.push_back(mean(onset, onset + samples(shortS)) /
                         std::max(mean(onset - samples(longS), onset), 1e-9));
    }
    const double best = *std::max_element(ratios.begin(), ratios.end());
    const auto standsOut = [least = std::min(best, std::sqrt(best))](double ratio) { return ratio >= least; };
    const auto low = std::find_if(ratios.begin(), ratios.end(), standsOut) - ratios.begin();
    const auto high = ratios.rend() - std::find_if(ratios.rbegin(), ratios.rend(), standsOut) - 1;
    return {bands_[static_cast<std::size_t>(low)].lowHz, bands_[static_cast<std::size_t>(high)].highHz};
}

} // namespace hodos
