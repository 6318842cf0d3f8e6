#include "core/picking/onset.h"

#include "core/picking/change_point.h"
#include "core/picking/first_swing.h"

#include <map>
#include <utility>

namespace hodos {
namespace {

using Index = OnsetBands::Index;

// Durations and frequencies in this file are for scale 1; `OnsetBands` stretches them for slower waves.

/// The least `OnsetBands::rise` that counts as an onset. Noise stays below it.
constexpr double leastRise = 0.6;
/// An onset with less than this share of the strongest one's rise is not part of the same earthquake.
constexpr double leastShare = 0.3;
/// The longest time from P to the peak of the shaking.
constexpr double longestLagS = 30;
/// The search for the step of a P wave ends this long after the peak of its rise.
constexpr double pSearchAfterS = 0.4;
constexpr double shortestSMinusPS = 0.2;
constexpr double peakHalfWindowS = 0.15;
/// The search for the step of an S wave skips this much of the time from P to the peak, to keep clear of P.
constexpr Index skippedTenths = 3;
constexpr double afterPeakS = 0.2;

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
        firstComponent_ = isShear && energies_.size() > 1 ? 1 : 0;
        for (std::size_t component = firstComponent_; component < energies_.size(); ++component) {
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

    /// Times the step again in a window that ends just after it, since a growing wave makes the step late.
    [[nodiscard]] std::optional<ChangePoint> sharpened(const std::optional<ChangePoint>& step,
                                                       Index notBefore) const {
        constexpr double beforeS = 1;
        constexpr double afterS = 0.15;
        return step ? stepWithin(std::max(notBefore, step->index - record_.samples(beforeS)),
                                 step->index + record_.samples(afterS))
                    : step;
    }

    [[nodiscard]] std::optional<FoundOnset> describe(const std::optional<ChangePoint>& step) const {
        constexpr double signalWindowS = 0.3;
        constexpr double noiseWindowS = 1;
        // A floor on the noise energy keeps the ratio finite on a noiseless record.
        constexpr double leastNoiseShare = 1e-12;
        // P is assigned to a horizontal only if the vertical's signal-to-noise ratio is below this.
        constexpr double usableSignalToNoise = 1.5;
        if (!step) {
            return std::nullopt;
        }
        const auto seconds = [this](Index count) { return static_cast<double>(count) / record_.rateHz(); };
        // The lower uncertainty has one sample more, since the wave began before the first sample that shows
        // it.
        FoundOnset onset{seconds(step->index), seconds(step->index - step->earliest + 2),
                         seconds(step->latest - step->index + 1)};
        onset.band = band_;
        for (std::size_t component = firstComponent_; component < energies_.size(); ++component) {
            const RunningMean mean(energies_[component]);
            const double after = mean(step->index, step->index + record_.samples(signalWindowS));
            const double ratio =
                std::sqrt(after / std::max(mean(step->index - record_.samples(noiseWindowS), step->index),
                                           leastNoiseShare * after));
            const bool isFirstTried = component == firstComponent_;
            const bool horizontalsOnly = firstComponent_ > 0;
            const bool bestIsWeak = onset.signalToNoise < usableSignalToNoise;
            if (ratio > onset.signalToNoise && (isFirstTried || horizontalsOnly || bestIsWeak)) {
                onset.signalToNoise = ratio;
                onset.component = component;
            }
        }
        if (const auto swing =
                firstComponent_ == 0 ? firstSwingNear(record_, onset.component, step->index) : std::nullopt) {
            onset.polarity = swing->polarity;
            onset.timeS = seconds(std::min(swing->start, step->index));
        }
        return onset;
    }

private:
    const OnsetBands& record_;
    Filter band_;
    std::vector<std::vector<double>> energies_;
    std::size_t firstComponent_ = 0; ///< 1 when the vertical is left out, as it is for S.
    std::vector<WeightedEnergy> weighted_;
};

struct Candidate {
    Index index = 0;
    double rise = 0;
};

/// The local maxima of the rise, in order of time.
std::vector<Candidate> candidatesWithin(const OnsetBands& record, Index first, Index end,
                                        double least = leastRise, double leastSeparationS = 0.3,
                                        double (OnsetBands::*measure)(Index) const = &OnsetBands::rise) {
    std::vector<Candidate> found;
    double previous = 0;
    for (Index i = first; i < end; ++i) {
        const double rise = (record.*measure)(i);
        if (rise >= least && rise > previous) {
            if (found.empty() || i - found.back().index > record.samples(leastSeparationS)) {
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

/// The level and the middle of the loudest window that starts from `first` up to `end`.
std::pair<double, Index> loudest(const OnsetBands& record, Index first, Index end) {
    constexpr double strideS = 0.1;
    constexpr double halfWindowS = OnsetBands::levelWindowS / 2;
    std::pair<double, Index> best{0, first};
    for (Index i = first; i < std::min(end, record.size()); i += record.samples(strideS)) {
        best = std::max(best, {record.level(i), i + record.samples(halfWindowS)});
    }
    return best;
}

/// Tells P from S by the direction of the motion.
class Motion {
public:
    explicit Motion(const OnsetBands& record) : window_(record.samples(windowS)) {
        for (std::size_t component = 0; component < record.componentCount(); ++component) {
            energies_.emplace_back(record.energy(component, record.scaled(lowHz, highHz)));
        }
    }

    // Both are false without three components.
    [[nodiscard]] bool isVertical(Index onset) const { return verticalShare(onset) > verticalAboveShare; }
    [[nodiscard]] bool isHorizontal(Index onset) const { return verticalShare(onset) < horizontalBelowShare; }

private:
    static constexpr double windowS = 0.5;
    static constexpr double lowHz = 2;
    static constexpr double highHz = 15;
    // These are limits on the vertical's share of the energy in the window after an onset.
    static constexpr double verticalAboveShare = 0.5;
    static constexpr double horizontalBelowShare = 0.2;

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

    // A clearly stronger onset with vertical motion is the P wave of another earthquake.
    constexpr double leastNewPLagS = 0.5;
    constexpr double weakerRiseShare = 0.7;
    const bool laterIsNewP = motion.isVertical(later.index) && lag > record.samples(leastNewPLagS) &&
                             earlier.rise < weakerRiseShare * later.rise;
    if (laterIsNewP) {
        return false;
    }

    // Horizontal motion soon after a vertical onset of comparable strength is that onset's S wave.
    constexpr double mostSToPRiseRatio = 2;
    constexpr double longestSMinusPS = longestLagS / 2;
    const bool laterIsItsS = motion.isVertical(earlier.index) && motion.isHorizontal(later.index) &&
                             earlier.rise > later.rise / mostSToPRiseRatio &&
                             lag < record.samples(longestSMinusPS);
    if (laterIsItsS) {
        return true;
    }

    // Otherwise they belong together only if the energy between them stays above that before the earlier one.
    constexpr double leastEnergyRatio = 1.5;
    constexpr double windowS = 1;
    constexpr double strideS = 0.5;
    constexpr double stopBeforeLaterS = 1.5;
    for (Index i = earlier.index; i == earlier.index || i < later.index - record.samples(stopBeforeLaterS);
         i += record.samples(strideS)) {
        if (record.excess(earlier.index, i, i + record.samples(windowS)) < std::log(leastEnergyRatio)) {
            return false;
        }
    }
    return true;
}

/// The middle of the loudest short window from `first` up to `last`, with each one's energy weighted by its
/// place.
template <class Weight>
Index peakOfShaking(const OnsetBands& record, const Energies& energies, Index first, Index last,
                    Weight weightAt) {
    const RunningMean mean(energies.total());
    const Index half = record.samples(peakHalfWindowS);
    std::pair<double, Index> peak{0, 0};
    for (Index i = first + half; i < last; ++i) {
        peak = std::max(peak, {weightAt(i) * mean(i - half, i + half), i});
    }
    return peak.second;
}

Filter shearBand(const OnsetBands& record) {
    constexpr double lowHz = 1;
    constexpr double highHz = 15;
    return record.scaled(lowHz, highHz);
}

} // namespace

std::optional<FoundOnset> findP(const OnsetBands& record, const Interval& allowedS) {
    // Only onsets this close to the peak of the shaking can belong to the same earthquake.
    constexpr double mostBeforePeakS = longestLagS + 2;
    constexpr double mostAfterPeakS = 0.5;
    constexpr double pSearchBeforeS = 1.5;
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
        return each.index > peak.second + record.samples(mostAfterPeakS) ||
               each.index < peak.second - record.samples(mostBeforePeakS);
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
    return energies.describe(
        energies.sharpened(energies.stepWithin(first.index - record.samples(pSearchBeforeS),
                                               first.index + record.samples(pSearchAfterS)),
                           0));
}

std::vector<FoundOnset> possibleP(const OnsetBands& record, const Interval& allowedS) {
    constexpr double leastContrast = 0.4;
    constexpr double leastSeparationS = 0.2;
    constexpr double searchBeforeS = 0.6;
    constexpr double searchAfterS = 0.3;
    std::vector<FoundOnset> onsets;
    std::map<Filter, Energies> byBand;
    for (const Candidate& each :
         candidatesWithin(record, indexAt(record, allowedS.low), indexAt(record, allowedS.high),
                          leastContrast, leastSeparationS, &OnsetBands::contrast)) {
        const Filter band = record.clearestBand(each.index);
        const Energies& energies = byBand.try_emplace(band, record, band, false).first->second;
        const auto step = energies.stepWithin(each.index - record.samples(searchBeforeS),
                                              each.index + record.samples(searchAfterS));
        if (auto onset = energies.describe(energies.sharpened(step, 0)); onset && step) {
            onset->contrast = record.contrast(step->index);
            onsets.push_back(*onset);
        }
    }
    return onsets;
}

std::optional<FoundOnset> expectedS(const OnsetBands& record, double pTimeS, double expectedS,
                                    double sigmaS) {
    constexpr double sigmasSearched = 3;
    constexpr double peakAfterOnsetS = 0.5;
    constexpr double quietBeforeS = 1;
    const Index p = indexAt(record, pTimeS);
    const Index first =
        std::max(p + record.samples(shortestSMinusPS), indexAt(record, expectedS - sigmasSearched * sigmaS));
    const Index last = std::min(record.size(), indexAt(record, expectedS + sigmasSearched * sigmaS) +
                                                   record.samples(peakAfterOnsetS));
    const Energies energies(record, shearBand(record), true);
    const Index peak = peakOfShaking(record, energies, first, last, [](Index /*index*/) { return 1.0; });
    return energies.describe(energies.stepWithin(
        std::max(first - record.samples(quietBeforeS), p + (peak - p) * skippedTenths / 10),
        peak + record.samples(afterPeakS)));
}

std::optional<FoundOnset> findS(const OnsetBands& record, double pTimeS) {

    // The horizontal peak is sought until this long after the loudest shaking.
    constexpr double afterLoudestS = longestLagS / 2;

    constexpr double pCodaS = 3;

    const Index p = indexAt(record, pTimeS);
    const Index first = p + record.samples(shortestSMinusPS);
    const Index last = std::min(record.size(), loudest(record, p, p + record.samples(longestLagS)).second +
                                                   record.samples(afterLoudestS));
    const Energies energies(record, shearBand(record), true);
    // A peak soon after P is likely to be P's own coda, so it gets less weight.
    const Index peak = peakOfShaking(record, energies, first, last, [&](Index i) {
        return std::sqrt(
            std::min(static_cast<double>(i - p) / static_cast<double>(record.samples(pCodaS)), 1.0));
    });
    return energies.describe(energies.stepWithin(std::max(first, p + (peak - p) * skippedTenths / 10),
                                                 peak + record.samples(afterPeakS)));
}

std::optional<FoundOnset> refineOnset(const OnsetBands& record, double roughS, bool isShear,
                                      double notBeforeS) {
    // These say how far from the rough pick an onset is sought.
    constexpr double pReachS = 0.75;
    constexpr double sReachS = 0.5;
    constexpr Index reachesBefore = 2;
    constexpr double mostRiseRatio = 2;
    constexpr double leastShearSignalToNoise = 1.8;
    const Index rough = indexAt(record, roughS);
    const Index notBefore = indexAt(record, notBeforeS);
    const Index reach = record.samples(isShear ? sReachS : pReachS);
    const std::vector<Candidate> candidates =
        candidatesWithin(record, std::max(rough - reach, notBefore), std::min(rough + reach, record.size()));
    if (!isShear && candidates.empty()) {
        return std::nullopt;
    }
    // The strongest onset within reach may be the S wave, so P is the first one of comparable strength.
    const auto near = std::find_if(candidates.begin(), candidates.end(), [&](const Candidate& each) {
        return each.rise >= strongest(candidates).rise / mostRiseRatio;
    });
    const Index centre = isShear ? rough : near->index;
    const Energies energies(record, isShear ? shearBand(record) : record.clearestBand(centre), isShear);
    const auto step = energies.stepWithin(std::max(centre - reachesBefore * reach, notBefore),
                                          centre + (isShear ? reach : record.samples(pSearchAfterS)));
    const auto onset = energies.describe(isShear ? step : energies.sharpened(step, notBefore));
    const bool standsOut = onset && (!isShear || onset->signalToNoise >= leastShearSignalToNoise);
    return standsOut ? onset : std::nullopt;
}

} // namespace hodos
