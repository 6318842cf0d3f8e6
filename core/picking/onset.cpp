#include "core/picking/onset.h"

#include "core/picking/change_point.h"

#include <utility>

namespace hodos {
namespace {

using Index = OnsetBands::Index;

/// The rise that makes an onset; noise stays below it.
constexpr double leastRise = 0.6;
/// An onset with less than this share of the strongest one's rise is not part of the same earthquake.
constexpr double leastShare = 0.3;
/// The longest time from P to the peak of the shaking, at scale 1.
constexpr double longestLagS = 30;

Index indexAt(const OnsetBands& record, double seconds) {
    return std::lround(std::clamp(seconds * record.rateHz(), 0.0, static_cast<double>(record.size())));
}

/// The components in one band, weighted for one type of wave.
class Energies {
public:
    Energies(const OnsetBands& record, const Filter& band, bool isShear) : record_(record), band_(band) {
        // The horizontals help with P mostly when the vertical is dead.
        constexpr double verticalWeight = 4;
        for (std::size_t component = 0; component < record.componentCount(); ++component) {
            energies_.push_back(record.energy(component, band));
        }
        first_ = isShear && energies_.size() > 1 ? 1 : 0;
        for (std::size_t component = first_; component < energies_.size(); ++component) {
            weighted_.push_back({energies_[component], component == 0 ? verticalWeight : 1});
        }
    }

    Energies(const Energies&) = delete;
    Energies& operator=(const Energies&) = delete;

    [[nodiscard]] std::vector<double> total() const {
        std::vector<double> sum(energies_.front().size());
        for (const WeightedEnergy& each : weighted_) {
            std::transform(sum.begin(), sum.end(), each.energy.begin(), sum.begin(), std::plus());
        }
        return sum;
    }

    [[nodiscard]] std::optional<ChangePoint> stepWithin(Index first, Index end) const {
        const double widthHz = band_.highHz.value_or(record_.rateHz() / 2) - *band_.lowHz;
        return findChangePoint(weighted_, first, end, record_.rateHz() / (2 * widthHz));
    }

    /// Timed again with little of the wave in the window, so that its growth does not pull the step late.
    [[nodiscard]] std::optional<ChangePoint> sharpened(const std::optional<ChangePoint>& step,
                                                       Index notBefore) const {
        return step ? stepWithin(std::max(notBefore, step->index - record_.samples(1)),
                                 step->index + record_.samples(0.15))
                    : step;
    }

    [[nodiscard]] std::optional<FoundOnset> describe(const std::optional<ChangePoint>& step) const {
        if (!step) {
            return std::nullopt;
        }
        const auto seconds = [this](Index count) { return static_cast<double>(count) / record_.rateHz(); };
        // The wave began within the interval before its first sample.
        FoundOnset onset{seconds(step->index), seconds(step->index - step->earliest + 2),
                         seconds(step->latest - step->index + 1)};
        onset.band = band_;
        for (std::size_t component = first_; component < energies_.size(); ++component) {
            const RunningMean mean(energies_[component]);
            const double after = mean(step->index, step->index + record_.samples(0.3));
            const double ratio = std::sqrt(
                after / std::max(mean(step->index - record_.samples(1), step->index), 1e-12 * after));
            // P stays on a vertical that shows it at all.
            if (ratio > onset.signalToNoise &&
                (component == first_ || first_ > 0 || onset.signalToNoise < 1.5)) {
                onset.signalToNoise = ratio;
                onset.component = component;
            }
        }
        onset.polarity = firstMotion(onset.component, step->index);
        return onset;
    }

private:
    /// The side on which the trace first leaves the noise. No low-pass is used, as it would blur a short
    /// first swing.
    [[nodiscard]] Polarity firstMotion(std::size_t component, Index onset) const {
        constexpr double noiseMultiple = 4;
        const std::vector<double> values = record_.filtered(component, {band_.lowHz});
        const auto at = [&](Index index) {
            return values.begin() + std::clamp<Index>(index, 0, record_.size());
        };
        const auto quiet = std::span(at(onset - record_.samples(0.5)), at(onset));
        const double noise = std::sqrt(std::inner_product(quiet.begin(), quiet.end(), quiet.begin(), 0.0) /
                                       static_cast<double>(quiet.size()));
        const auto end = at(onset + record_.samples(0.12));
        const auto clear = std::find_if(
            at(onset), end, [&](double value) { return std::abs(value) > noiseMultiple * noise; });
        // A smaller swing the other way before it may be the true first one.
        if (clear == end || std::any_of(at(onset), clear, [&](double value) {
                return value * *clear < 0 && std::abs(value) > noiseMultiple / 2 * noise;
            })) {
            return Polarity::Undecidable;
        }
        return *clear > 0 ? Polarity::Positive : Polarity::Negative;
    }

    const OnsetBands& record_;
    Filter band_;
    std::vector<std::vector<double>> energies_;
    std::size_t first_ = 0;
    std::vector<WeightedEnergy> weighted_;
};

struct Candidate {
    Index index = 0;
    double rise = 0;
};

/// The local maxima of the rise, in order of time.
std::vector<Candidate> candidatesWithin(const OnsetBands& record, Index first, Index end) {
    std::vector<Candidate> found;
    double previous = 0;
    for (Index i = first; i < end; ++i) {
        const double rise = record.rise(i);
        if (rise >= leastRise && rise > previous) {
            if (found.empty() || i - found.back().index > record.samples(0.3)) {
                found.push_back({i, rise});
            } else if (rise > found.back().rise) {
                found.back() = {i, rise};
            }
        }
        previous = rise;
    }
    return found;
}

Candidate strongest(const std::vector<Candidate>& candidates) {
    return *std::max_element(candidates.begin(), candidates.end(),
                             [](const Candidate& a, const Candidate& b) { return a.rise < b.rise; });
}

/// The middle of the loudest two seconds from `first` up to `end`.
std::pair<double, Index> loudest(const OnsetBands& record, Index first, Index end) {
    std::pair<double, Index> best{0, first};
    for (Index i = first; i < std::min(end, record.size()); i += record.samples(0.1)) {
        best = std::max(best, {record.level(i), i + record.samples(1)});
    }
    return best;
}

/// Tells P from S by the direction of the motion.
class Motion {
public:
    explicit Motion(const OnsetBands& record) : window_(record.samples(0.5)) {
        for (std::size_t component = 0; component < record.componentCount(); ++component) {
            energies_.emplace_back(record.energy(component, record.scaled(2, 15)));
        }
    }

    // Both are false without three components.
    [[nodiscard]] bool isVertical(Index onset) const { return verticalShare(onset) > 0.5; }
    [[nodiscard]] bool isHorizontal(Index onset) const { return verticalShare(onset) < 0.2; }

private:
    [[nodiscard]] double verticalShare(Index onset) const {
        const auto after = [&](std::size_t component) {
            return energies_[component](onset, onset + window_);
        };
        return energies_.size() == 3 ? after(0) / (after(0) + after(1) + after(2)) : notANumber;
    }

    Index window_;
    std::vector<RunningMean> energies_;
};

/// Whether a later onset can be the S wave, or a stronger phase, of the earthquake that an earlier one began.
bool continues(const OnsetBands& record, const Motion& motion, const Candidate& earlier,
               const Candidate& later) {
    const Index lag = later.index - earlier.index;
    // A stronger, vertical onset is a P wave of its own; a horizontal one after a vertical one is its S.
    if (motion.isVertical(later.index) && lag > record.samples(0.5) && earlier.rise < 0.7 * later.rise) {
        return false;
    }
    if (motion.isVertical(earlier.index) && motion.isHorizontal(later.index) &&
        earlier.rise > later.rise / 2 && lag < record.samples(longestLagS / 2)) {
        return true;
    }
    // Otherwise the ground must not come to rest between them.
    for (Index i = earlier.index; i == earlier.index || i < later.index - record.samples(1.5);
         i += record.samples(0.5)) {
        if (record.excess(earlier.index, i, i + record.samples(1)) < std::log(1.5)) {
            return false;
        }
    }
    return true;
}

Filter shearBand(const OnsetBands& record) {
    return record.scaled(1, 15);
}

} // namespace

std::optional<FoundOnset> findP(const OnsetBands& record, const Interval& allowedS) {
    std::vector<Candidate> candidates =
        candidatesWithin(record, indexAt(record, allowedS.low), indexAt(record, allowedS.high));
    if (candidates.empty()) {
        return std::nullopt;
    }
    std::pair<double, Index> peak;
    const double leastOfAll = leastShare * strongest(candidates).rise;
    Index searched = 0;
    for (const Candidate& candidate : candidates) {
        if (candidate.rise >= leastOfAll) {
            const Index end = candidate.index + record.samples(longestLagS);
            peak =
                std::max(peak, loudest(record, std::max(candidate.index, std::exchange(searched, end)), end));
        }
    }
    std::erase_if(candidates, [&](const Candidate& each) {
        return each.index > peak.second + record.samples(0.5) ||
               each.index < peak.second - record.samples(longestLagS + 2);
    });

    const Motion motion(record);
    const Candidate best = strongest(candidates);
    Candidate first = best;
    std::reverse(candidates.begin(), candidates.end());
    for (const Candidate& each : candidates) {
        if (each.index < first.index && each.rise >= leastShare * best.rise &&
            continues(record, motion, each, first)) {
            first = each;
        }
    }
    const Energies energies(record, record.clearestBand(first.index), false);
    return energies.describe(energies.sharpened(
        energies.stepWithin(first.index - record.samples(1.5), first.index + record.samples(0.4)), 0));
}

std::optional<FoundOnset> findS(const OnsetBands& record, double pTimeS, const Interval& allowedS) {
    const Index p = indexAt(record, pTimeS);
    const Index first = std::max(p + record.samples(0.2), indexAt(record, allowedS.low));
    const Index last =
        std::isfinite(allowedS.high)
            ? indexAt(record, allowedS.high)
            : std::min(record.size(), loudest(record, p, p + record.samples(longestLagS)).second +
                                          record.samples(longestLagS / 2));
    const Energies energies(record, shearBand(record), true);
    const RunningMean mean(energies.total());
    const Index half = record.samples(0.15);
    std::pair<double, Index> peak{0, 0};
    for (Index i = first + half; i < last; ++i) {
        // P's own coda dies away, so a peak soon after it counts for less.
        const double weight =
            std::sqrt(std::min(static_cast<double>(i - p) / static_cast<double>(record.samples(3)), 1.0));
        peak = std::max(peak, {weight * mean(i - half, i + half), i});
    }
    return energies.describe(energies.stepWithin(std::max(first, p + (peak.second - p) * 3 / 10),
                                                 peak.second + record.samples(0.2)));
}

std::optional<FoundOnset> refineOnset(const OnsetBands& record, double roughS, bool isShear,
                                      double notBeforeS) {
    constexpr double leastSignalToNoise = 1.8;
    const Index rough = indexAt(record, roughS);
    const Index notBefore = indexAt(record, notBeforeS);
    const Index reach = record.samples(isShear ? 0.5 : 0.75);
    const std::vector<Candidate> candidates =
        candidatesWithin(record, std::max(rough - reach, notBefore), std::min(rough + reach, record.size()));
    if (!isShear && candidates.empty()) {
        return std::nullopt;
    }
    // S is the stronger, but it comes later.
    const auto near = std::find_if(candidates.begin(), candidates.end(), [&](const Candidate& each) {
        return each.rise >= strongest(candidates).rise / 2;
    });
    const Index centre = isShear ? rough : near->index;
    const Energies energies(record, isShear ? shearBand(record) : record.clearestBand(centre), isShear);
    const auto step = energies.stepWithin(std::max(centre - 2 * reach, notBefore),
                                          centre + (isShear ? reach : record.samples(0.4)));
    const auto onset = energies.describe(isShear ? step : energies.sharpened(step, notBefore));
    return onset && (!isShear || onset->signalToNoise >= leastSignalToNoise) ? onset : std::nullopt;
}

} // namespace hodos
