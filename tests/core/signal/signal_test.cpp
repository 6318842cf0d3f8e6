#include "core/signal/fft.h"
#include "core/signal/recipe.h"
#include "core/support/vectors.h"
#include "tests/support/expect.h"

namespace hodos::test {
namespace {

constexpr double pi = std::numbers::pi;

/// The textbook magnitude of a digital 4-pole Butterworth filter.
double butterworthGain(const Filter& filter, double rateHz, double hz) {
    const auto warped = [&](double frequency) { return std::tan(pi * frequency / rateHz); };
    const double w = warped(hz);
    double x = filter.lowHz ? warped(*filter.lowHz) / w : w / warped(*filter.highHz);
    if (filter.lowHz && filter.highHz) {
        x = (w * w - warped(*filter.lowHz) * warped(*filter.highHz)) /
            (w * (warped(*filter.highHz) - warped(*filter.lowHz)));
    }
    return 1 / std::sqrt(1 + std::pow(x, 8));
}

/// The filter's response at `hz` to a long cosine, from its middle half.
std::complex<double> measuredResponse(const Filter& filter, double rateHz, double hz, double cycles) {
    std::vector<double> samples(static_cast<std::size_t>(cycles * rateHz / hz));
    const auto phase = [&](std::size_t i) { return 2 * pi * hz * static_cast<double>(i) / rateHz; };
    for (std::size_t i = 0; i < samples.size(); ++i) {
        samples[i] = std::cos(phase(i));
    }
    applyFilter(filter, rateHz, samples);
    std::complex<double> sum;
    for (std::size_t i = samples.size() / 4; i < samples.size() * 3 / 4; ++i) {
        sum += std::polar(1.0, -phase(i)) * samples[i];
    }
    return sum * 4.0 / static_cast<double>(samples.size());
}

TEST(Filter, HasButterworthsResponse) {
    Dice dice(5);
    for (int round = 0; round < 30; ++round) {
        const double lowHz = dice.between(0.5, 8);
        const double hz = lowHz * dice.between(0.6, 3);
        Filter filter{lowHz, lowHz * dice.between(1.5, 5)};
        filter.lowHz = round % 3 == 1 ? std::nullopt : filter.lowHz;
        filter.highHz = round % 3 == 2 ? std::nullopt : filter.highHz;
        const double gain = butterworthGain(filter, 100, hz);
        EXPECT_NEAR(std::abs(measuredResponse(filter, 100, hz, 2000)), gain, 1e-3);
        filter.zeroPhase = true;
        EXPECT_LT(std::abs(measuredResponse(filter, 100, hz, 2000) - gain * gain), 1e-3);
    }
}

TEST(Filter, StaysStableFarBelowTheRate) {
    EXPECT_NEAR(std::abs(measuredResponse({0.005, 0.01}, 200, 0.007, 60)),
                butterworthGain({0.005, 0.01}, 200, 0.007), 1e-3);
}

TEST(Filter, MakesNoSpikeOfAnOffsetOrAGap) {
    for (const Filter& filter :
         {Filter{1, 10}, Filter{1, std::nullopt, true}, Filter{std::nullopt, 5, true}}) {
        std::vector<double> samples(1000, 1e6);
        std::fill(samples.begin() + 600, samples.end(), -3e6);
        samples[599] = notANumber;
        const std::vector<double> before = samples;
        applyFilter(filter, 100, samples);
        EXPECT_TRUE(std::isnan(samples[599]));
        for (std::size_t i = 0; i < samples.size(); ++i) {
            ASSERT_TRUE(i == 599 || std::abs(samples[i] - (filter.lowHz ? 0 : before[i])) < 1e-6) << i;
        }
    }
}

TEST(Filter, OnlyZeroPhaseHasAPrecursor) {
    std::vector<float> step(400);
    step[200] = 1;
    const Trace trace({}, Time(), 100, step);
    EXPECT_EQ(applyRecipe({Filter{1, 10}}, trace).extremes({0, 200}).size(), 0);
    EXPECT_GT(applyRecipe({Filter{1, 10, true}}, trace).extremes({0, 200}).size(), 0.1);
}

TEST(Filter, BecomesAHighPassPastNyquist) {
    EXPECT_EQ(filterFit({1, 10}, 20), FilterFit::HighPassOnly);
    EXPECT_EQ(filterFit({1, 10}, 1), FilterFit::NothingPasses);
    EXPECT_NEAR(std::abs(measuredResponse({1, 10}, 20, 0.9, 2000)),
                butterworthGain({1, std::nullopt}, 20, 0.9), 1e-3);
}

TEST(Filter, ReadsBandsInHertzOrPeriods) {
    EXPECT_EQ(parseBand("1,10"), (Filter{1, 10}));
    EXPECT_EQ(parseBand("20s,100s"), (Filter{0.01, 0.05}));
    EXPECT_EQ(parseBand("100s, 20s"), (Filter{0.01, 0.05}));
    EXPECT_EQ(bandText(parseBand("2,")), "high-pass 2 Hz");
    EXPECT_EQ(bandText(parseBand("20s,")), "low-pass 20 s");
    for (const char* wrong : {"10,1", "1", ",", "1,10s", "-1,2", "a,b", "1,1"}) {
        EXPECT_NE(errorOf([&] { return parseBand(wrong); }), "") << wrong;
    }
}

TEST(Recipe, GivesTheEnvelopeOfAWavePacket) {
    std::vector<double> samples(1001);
    const auto bell = [](std::size_t i) { return std::exp(-square((static_cast<double>(i) - 500) / 80)); };
    for (std::size_t i = 0; i < samples.size(); ++i) {
        samples[i] = 40 + bell(i) * std::sin(static_cast<double>(i));
    }
    const Trace amplitude = applyRecipe({.amplitudeOnly = true}, Trace({}, Time(), 1, samples));
    for (std::size_t i = 0; i < samples.size(); ++i) {
        ASSERT_NEAR(amplitude.value(i), bell(i), 1e-6);
    }
}

TEST(Fft, PutsASineInItsBinAndComesBack) {
    std::vector<double> samples(90);
    for (std::size_t i = 0; i < samples.size(); ++i) {
        samples[i] = std::sin(2 * pi * 7 * static_cast<double>(i) / 90);
    }
    EXPECT_LT(std::abs(forwardFft(samples).at(7) - std::complex<double>(0, -45)), 1e-9);
    EXPECT_THAT(inverseFft(forwardFft(samples), 90), testing::Pointwise(testing::DoubleNear(1e-12), samples));
}

TEST(Filter, SideBySideGivesTheBitsOfOneByOneAtEveryVectorWidth) {
    Dice dice(11);
    std::vector<Trace> traces;
    for (const std::size_t count : {3000, 1, 127, 128, 129, 2999, 40, 1024, 2500, 777, 3000}) {
        std::vector<double> values(count);
        std::generate(values.begin(), values.end(), [&] { return std::round(1e6 + dice.normal(1000)); });
        values[count / 2] = count == 777 ? notANumber : values[count / 2];
        traces.push_back(count % 4 == 0
                             ? Trace({}, Time(), 100, std::vector<std::int32_t>(values.begin(), values.end()))
                             : Trace({}, Time(), 100, values));
    }
    std::vector<const Trace*> all(traces.size());
    std::ranges::transform(traces, all.begin(), [](const Trace& trace) { return &trace; });
    for (const std::size_t bytes : {16, 32, 64}) {
        limitVectorBytes(bytes);
        for (const Filter& filter :
             {Filter{1, 10}, Filter{1, 10, true}, Filter{0.01, 0.1, true}, Filter{2, std::nullopt, true},
              Filter{std::nullopt, 5, true}, Filter{5, 80}, Filter{60, 80, true}}) {
            const std::vector<Trace> together = applyRecipe({filter}, all);
            for (std::size_t i = 0; i < traces.size(); ++i) {
                EXPECT_THAT(together[i].values(),
                            testing::Pointwise(testing::NanSensitiveDoubleNear(0),
                                               applyRecipe({filter}, traces[i]).values()))
                    << filterText(filter) << ' ' << bytes << ' ' << i;
            }
        }
    }
}

} // namespace
} // namespace hodos::test
