#include "core/picking/delay_fit.h"
#include "core/signal/filter.h"
#include "tests/support/expect.h"

#include <numeric>

namespace hodos::test {
namespace {

constexpr std::size_t comparedSamples = 400;

/// A lopsided pulse that starts `delay` samples after the middle.
std::vector<double> pulseRun(double delay, double size, Dice& dice) {
    std::vector<double> run(2 * comparedSamples);
    for (std::size_t i = 0; i < run.size(); ++i) {
        const double cycles = std::max(static_cast<double>(i) - 330 - delay, 0.0) / 60;
        run[i] = 1000 + size * (cycles * std::exp(-1.5 * cycles) *
                                    (std::sin(turn * cycles) + 0.6 * std::sin(0.45 * turn * cycles)) +
                                dice.normal(0.004));
    }
    return run;
}

TEST(DelayFit, FindsDelaysToAFractionOfASampleAndFlagsTheOddOnes) {
    Dice dice(18);
    for (const std::size_t count : {2U, 3U, 9U, 140U}) {
        std::vector<double> delays(count);
        std::vector<std::vector<double>> runs;
        for (double& delay : delays) {
            delay = dice.between(-70, 70);
            runs.push_back(pulseRun(delay, (runs.size() == 4 ? -1 : 1) * dice.between(1, 1000), dice));
        }
        if (count > 3) {
            std::ranges::generate(runs.emplace_back(2 * comparedSamples), [&] { return dice.normal(); });
        }
        const double mean = std::reduce(delays.begin(), delays.end()) / static_cast<double>(count);
        const std::vector<Delay> found = fitDelays(runs, comparedSamples);
        for (std::size_t i = 0; i < count; ++i) {
            EXPECT_NEAR(found[i].samples, delays[i] - mean, 0.2) << i << " of " << count;
            EXPECT_EQ(found[i].likeness, i == 4 ? Likeness::Reversed : Likeness::Alike)
                << i << " of " << count;
            EXPECT_GT((i == 4 ? -1 : 1) * found[i].correlation, 0.98);
        }
        EXPECT_EQ(found.back().likeness == Likeness::Unlike, count > 3);
    }
}

TEST(FilterDelay, ScalesWithThePeriodAndIsEarlyForAZeroPhaseFilter) {
    // A four-pole Butterworth low-pass peaks 0.46 periods after an impulse, and starts from rest.
    EXPECT_THAT(onsetDelayS({std::nullopt, 1}), testing::AllOf(testing::Gt(0.1), testing::Lt(0.3)));
    EXPECT_NEAR(onsetDelayS({0.01, 0.1}), 100 * onsetDelayS({1, 10}), 1e-6);
    EXPECT_LT(onsetDelayS({1, 10, true}), 0);
    EXPECT_EQ(onsetDelayS({1, std::nullopt}), 0);
}

} // namespace
} // namespace hodos::test
