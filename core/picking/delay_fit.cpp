#include "core/picking/delay_fit.h"

#include "core/signal/correlation.h"
#include "core/support/numbers.h"
#include "core/support/statistics.h"

#include <algorithm>
#include <numeric>

namespace hodos {

namespace {

class DelayFitter {
public:
    using Index = std::ptrdiff_t;

    DelayFitter(const std::vector<std::vector<double>>& runs, std::size_t windowSamples,
                const TaskControl& control)
        : runs_(runs), window_(static_cast<Index>(windowSamples)),
          room_((std::ssize(runs.front()) - window_) / 2), control_(control), delays_(runs.size()) {}

    std::vector<Delay> fit() {
        constexpr int rounds = 5;
        const std::vector<double> typical = shapeOf(mostTypical());
        parallelFor(runs_.size(), control_, [&](std::size_t run) { delays_[run] = match(run, typical); });
        for (int round = 0; round < rounds; ++round) {
            judge();
            centre();
            matchWithStack();
        }
        judge();
        fitPairs();
        return delays_;
    }

private:
    struct Pair {
        std::size_t other = 0;
        double samples = 0; ///< This run's delay less the other's.
        double weight = 0;
    };

    [[nodiscard]] bool counts(std::size_t run) const { return delays_[run].likeness != Likeness::Unlike; }
    [[nodiscard]] double signOf(std::size_t run) const { return delays_[run].correlation < 0 ? -1 : 1; }
    [[nodiscard]] Index shiftOf(std::size_t run, Index margin = 0) const {
        return std::clamp<Index>(std::lround(delays_[run].samples), margin - room_, room_ - margin);
    }

    [[nodiscard]] std::span<const double> windowOf(std::size_t run, Index margin = 0) const {
        const auto first = runs_[run].begin() + room_ + shiftOf(run, margin) - margin;
        return {first, first + window_ + 2 * margin};
    }

    /// Upright, about zero, and of unit energy.
    [[nodiscard]] std::vector<double> shapeOf(std::size_t run) const {
        std::vector<double> shape = centred(windowOf(run));
        const double size = spreadOf(shape) * std::sqrt(static_cast<double>(window_));
        for (double& value : shape) {
            value *= size > 0 ? signOf(run) / size : 0;
        }
        return shape;
    }

    [[nodiscard]] std::vector<double> stack() const {
        std::vector<double> sum(static_cast<std::size_t>(window_));
        for (std::size_t run = 0; run < runs_.size(); ++run) {
            if (counts(run)) {
                std::ranges::transform(sum, shapeOf(run), sum.begin(), std::plus());
            }
        }
        return sum;
    }

    /// Of a sample of the runs, the one that the others of the sample match best.
    [[nodiscard]] std::size_t mostTypical() const {
        constexpr std::size_t mostTried = 16;
        const std::size_t tried = std::min(mostTried, runs_.size());
        const auto runOf = [&](std::size_t i) { return i * runs_.size() / tried; };
        std::vector<double> merits(tried);
        parallelFor(tried, control_, [&](std::size_t i) {
            for (std::size_t k = 0; k < tried; ++k) {
                merits[i] += std::ranges::max(slidingCorrelation(windowOf(runOf(i)), runs_[runOf(k)]));
            }
        });
        return runOf(static_cast<std::size_t>(std::ranges::max_element(merits) - merits.begin()));
    }

    [[nodiscard]] Delay match(std::size_t run, const std::vector<double>& pattern) const {
        // Of two peaks that are nearly as high, the nearer one wins.
        constexpr double farthestPenalty = 0.1;
        // Half a cycle off, any narrow-band wave matches its reverse, so a reversal must match clearly
        // better.
        constexpr double reversedMisfitShare = 0.7;
        const std::vector<double> correlations = slidingCorrelation(pattern, runs_[run]);
        const auto peak = [&](double sign) {
            std::pair<double, Index> best{-infinity, room_};
            for (Index i = 0; i < std::ssize(correlations); ++i) {
                const double far = square(static_cast<double>(i - room_) / static_cast<double>(room_));
                best = std::max(
                    best, {sign * correlations[static_cast<std::size_t>(i)] - farthestPenalty * far, i});
            }
            return Delay{.samples = static_cast<double>(best.second - room_),
                         .correlation = correlations[static_cast<std::size_t>(best.second)]};
        };
        const Delay upright = peak(1);
        const Delay reversed = peak(-1);
        Delay best =
            1 + reversed.correlation < reversedMisfitShare * (1 - upright.correlation) ? reversed : upright;
        best.rivalSamples = rivalOf(best, correlations);
        return best;
    }

    [[nodiscard]] double rivalOf(const Delay& best, const std::vector<double>& correlations) const {
        constexpr double rivalMisfitRatio = 1.5;
        constexpr double leastLead = 0.02;
        const double least = 1 - rivalMisfitRatio * (1 - std::abs(best.correlation)) - leastLead;
        std::pair<double, double> rival{least, 0};
        for (std::size_t i = 1; i + 1 < correlations.size(); ++i) {
            const double size = std::abs(correlations[i]);
            const double apart = std::abs(static_cast<double>(i) - static_cast<double>(room_) - best.samples);
            if (size > std::abs(correlations[i - 1]) && size >= std::abs(correlations[i + 1]) && apart > 1) {
                rival = std::max(rival, {size, apart});
            }
        }
        return rival.second;
    }

    [[nodiscard]] double riseOf(std::size_t run) const {

        // A run that is shifted early has little before its window, so the window's first part counts as
        // before.
        const std::span<const double> before =
            std::span(runs_[run]).first(static_cast<std::size_t>(room_ + shiftOf(run) + window_ / 5));
        return spreadOf(windowOf(run)) / std::max(spreadOf(before), std::numeric_limits<double>::min());
    }

    /// What the part that it does not share with the stack can shift it by, after Cramér and Rao.
    [[nodiscard]] double noiseErrorOf(std::size_t run) const {
        const std::vector<double> shape = shapeOf(run);
        const double radiansPerSample =
            std::sqrt(std::transform_reduce(shape.begin() + 1, shape.end(), shape.begin(), 0.0, std::plus(),
                                            [](double a, double b) { return square(a - b); }));
        const double halfCycles = radiansPerSample * static_cast<double>(window_) / std::numbers::pi;
        return counts(run)
                   ? std::sqrt(std::max(1 / square(delays_[run].correlation) - 1, 0.0) / (1 + halfCycles)) /
                         radiansPerSample
                   : 0;
    }

    /// One at a time, since two runs that both moved onto each other would only swap places.
    void matchWithStack() {
        std::vector<double> sum = stack();
        for (std::size_t run = 0; run < runs_.size(); ++run) {
            if (counts(run)) {
                std::ranges::transform(sum, shapeOf(run), sum.begin(), std::minus());
            }
            const Delay matched = match(run, sum);
            // A run that is alone in the stack has nothing left to match.
            const bool hasOthers = std::ranges::max(sum) > 1e-9;
            delays_[run].samples = hasOthers ? matched.samples : delays_[run].samples;
            delays_[run].correlation = hasOthers ? matched.correlation : 0;
            delays_[run].rivalSamples = matched.rivalSamples;
            if (counts(run)) {
                std::ranges::transform(sum, shapeOf(run), sum.begin(), std::plus());
            }
        }
    }

    void judge() {
        constexpr double leastCorrelation = 0.5;
        constexpr double leastShareOfUsual = 0.75;
        std::vector<double> sizes;
        std::ranges::transform(delays_, std::back_inserter(sizes),
                               [](const Delay& each) { return std::abs(each.correlation); });
        // Among very like traces, one with several times their misfit is odd, however high its correlation.
        constexpr double mostMisfitRatio = 8;
        constexpr double alwaysAlike = 0.9;
        constexpr double leastShareOfRise = 0.25;
        const double usual = median(sizes);
        const double least = std::max({leastCorrelation, leastShareOfUsual * usual,
                                       std::min(1 - mostMisfitRatio * (1 - usual), alwaysAlike)});
        std::vector<double> rises;
        for (std::size_t run = 0; run < runs_.size(); ++run) {
            rises.push_back(delays_[run].rise = riseOf(run));
        }
        // Noise of the same periods correlates well too, but does not rise with the others.
        const double leastRise = std::min(leastShareOfRise * median(rises), 1.5);
        double majority = 0;
        for (const Delay& each : delays_) {
            majority += std::abs(each.correlation) >= least ? std::copysign(1, each.correlation) : 0;
        }
        for (Delay& each : delays_) {
            each.correlation *= majority < 0 ? -1 : 1;
            const Likeness direction = each.correlation < 0 ? Likeness::Reversed : Likeness::Alike;
            each.likeness =
                std::abs(each.correlation) < least || each.rise < leastRise ? Likeness::Unlike : direction;
        }
    }

    void centre() {
        double sum = 0;
        double count = 0;
        for (std::size_t run = 0; run < runs_.size(); ++run) {
            sum += counts(run) ? delays_[run].samples : 0;
            count += counts(run) ? 1 : 0;
        }
        for (Delay& each : delays_) {
            each.samples -= sum / std::max(count, 1.0);
        }
    }

    /// Where the window of `fixed` lies best on `slid`, as the delay of `slid` less that of `fixed`.
    [[nodiscard]] std::optional<std::pair<double, double>> lagOf(std::size_t fixed, std::size_t slid) const {
        const Index reach = std::clamp<Index>(window_ / 60, 2, room_);
        std::vector<double> near = slidingCorrelation(windowOf(fixed), windowOf(slid, reach));
        for (double& value : near) {
            value *= signOf(fixed) * signOf(slid);
        }
        const auto top = std::ranges::max_element(near);
        if (top == near.begin() || top + 1 == near.end() || *top <= 0) {
            return std::nullopt;
        }
        const double offset = parabolicPeak(top[-1], *top, top[1]).first;
        return std::pair(
            static_cast<double>(shiftOf(slid, reach) - shiftOf(fixed) + (top - near.begin()) - reach) +
                offset,
            *top);
    }

    [[nodiscard]] std::vector<Pair> pairsOf(std::size_t run) const {
        // More partners than this add time and no accuracy.
        constexpr std::size_t mostPartners = 60;
        const std::size_t count = runs_.size();
        // Neighbours in the list are always partners, so that every run is tied to the rest.
        const std::size_t stride = count / mostPartners + 1;
        std::vector<Pair> pairs;
        for (std::size_t other = 0; other < count; ++other) {
            const std::size_t apart = std::max(run, other) - std::min(run, other);
            if (other == run || !counts(run) || !counts(other) ||
                (apart > 1 && (run + other) % stride != 0)) {
                continue;
            }
            const auto forth = lagOf(other, run);
            const auto back = lagOf(run, other);
            if (forth && back) {
                pairs.push_back({other, (forth->first - back->first) / 2, forth->second * back->second});
            }
        }
        return pairs;
    }

    void fitPairs() {
        constexpr int sweeps = 200;
        std::vector<std::vector<Pair>> pairs(runs_.size());
        parallelFor(runs_.size(), control_, [&](std::size_t run) { pairs[run] = pairsOf(run); });
        // Gauss-Seidel sweeps solve the normal equations without a matrix of all runs by all.
        for (int sweep = 0; sweep < sweeps; ++sweep) {
            for (std::size_t run = 0; run < runs_.size(); ++run) {
                double sum = 0;
                double weight = 0;
                for (const Pair& pair : pairs[run]) {
                    sum += pair.weight * (delays_[pair.other].samples + pair.samples);
                    weight += pair.weight;
                }
                delays_[run].samples = weight > 0 ? sum / weight : delays_[run].samples;
            }
        }
        centre();
        for (std::size_t run = 0; run < runs_.size(); ++run) {
            double squares = 0;
            for (const Pair& pair : pairs[run]) {
                squares += square(delays_[run].samples - delays_[pair.other].samples - pair.samples);
            }
            const double scatter =
                pairs[run].size() > 1 ? std::sqrt(squares / static_cast<double>(pairs[run].size() - 1)) : 0;
            delays_[run].errorSamples = std::max({scatter, noiseErrorOf(run), delays_[run].rivalSamples / 2});
        }
    }

    const std::vector<std::vector<double>>& runs_;
    Index window_;
    Index room_;
    const TaskControl& control_;
    std::vector<Delay> delays_;
};

} // namespace

std::vector<Delay> fitDelays(const std::vector<std::vector<double>>& runs, std::size_t windowSamples,
                             const TaskControl& control) {
    return runs.empty() ? std::vector<Delay>() : DelayFitter(runs, windowSamples, control).fit();
}

} // namespace hodos
