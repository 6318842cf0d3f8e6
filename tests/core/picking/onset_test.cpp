#include "core/picking/onset.h"
#include "core/signal/resample.h"
#include "core/signal/spectrum.h"
#include "tests/support/expect.h"

namespace hodos::test {
namespace {

constexpr double rateHz = 100;

struct Quake {
    double pS = 20;
    double sS = 23;
    double firstMotion = 1;
    double noise = 1;
    double offset = 0;

    /// Damped sines that start from rest: P mostly vertical, and S larger and mostly horizontal.
    [[nodiscard]] std::vector<std::vector<double>> components(Dice& dice) const {
        const auto wave = [](double afterS, double hertz) {
            return afterS < 0 ? 0 : std::sin(2 * std::numbers::pi * hertz * afterS) * std::exp(-afterS / 1.2);
        };
        std::vector<std::vector<double>> all(3, std::vector<double>(6000));
        for (std::size_t component = 0; component < 3; ++component) {
            for (std::size_t i = 0; i < 6000; ++i) {
                const double timeS = static_cast<double>(i) / rateHz;
                all[component][i] = offset + noise * dice.normal() +
                                    firstMotion * (component == 0 ? 30 : 8) * wave(timeS - pS, 9) +
                                    (component == 0 ? 15 : 70) * wave(timeS - sS, 5);
            }
        }
        return all;
    }
};

constexpr Interval anywhere{0, infinity};

TEST(Onset, FindsPAndSWithTheirFirstMotion) {
    Dice dice(1);
    for (int trial = 0; trial < 20; ++trial) {
        const double pS = dice.between(5, 40);
        const Quake quake{pS, pS + dice.between(0.8, 5), trial % 2 == 0 ? 1.0 : -1.0, 1, 1e6};
        const OnsetBands record(quake.components(dice), rateHz, 1);
        const FoundOnset p = findP(record, anywhere).value();
        EXPECT_NEAR(p.timeS, quake.pS, 0.04);
        EXPECT_TRUE(
            (Interval{p.timeS - p.lowerUncertaintyS, p.timeS + p.upperUncertaintyS}.padded(0.02).contains(
                quake.pS)));
        EXPECT_EQ(p.polarity, trial % 2 == 0 ? Polarity::Positive : Polarity::Negative);
        EXPECT_EQ(p.component, 0U);
        EXPECT_NEAR(findS(record, p.timeS).value().timeS, quake.sS, 0.08);
        EXPECT_NEAR(refineOnset(record, quake.pS + dice.between(-0.4, 0.3), false, 0).value().timeS, quake.pS,
                    0.04);
        EXPECT_NEAR(
            refineOnset(record, quake.sS + dice.between(-0.2, 0.2), true, quake.pS + 0.25).value().timeS,
            quake.sS, 0.08);
    }
}

TEST(Onset, NoiseAndDeadChannelsGiveNone) {
    Dice dice(2);
    for (int trial = 0; trial < 10; ++trial) {
        const OnsetBands noise(Quake{100, 100}.components(dice), rateHz, 1);
        EXPECT_FALSE(findP(noise, anywhere));
        EXPECT_FALSE(refineOnset(noise, 30, trial % 2 == 0, 0));
    }
    EXPECT_FALSE(findP(OnsetBands({std::vector<double>(3000, 7)}, rateHz, 1), anywhere));
    EXPECT_FALSE(findP(OnsetBands({{1, 2, 3}}, rateHz, 1), anywhere));
}

TEST(Onset, GapsAndPaddingAreNoOnsets) {
    Dice dice(3);
    for (const double filler : {0.0, notANumber}) {
        auto components = Quake{.offset = 5000}.components(dice);
        for (std::vector<double>& component : components) {
            std::fill(component.begin() + 300, component.begin() + 1200, filler);
        }
        EXPECT_NEAR(findP(OnsetBands(components, rateHz, 1), anywhere).value().timeS, 20, 0.04);
    }
    EXPECT_NEAR(findP(OnsetBands(Quake{.noise = 0}.components(dice), rateHz, 1), anywhere).value().timeS, 20,
                0.04);
}

Trace sine(double hertz, double startS, double traceRateHz, std::size_t count) {
    std::vector<double> values(count);
    for (std::size_t i = 0; i < count; ++i) {
        values[i] = 1000 + 3 * std::sin(2 * std::numbers::pi * hertz *
                                        (startS + static_cast<double>(i) / traceRateHz));
    }
    return {{}, Time().plusSeconds(startS), traceRateHz, values};
}

TEST(Resample, FollowsASineAndLeavesGapsMissing) {
    const std::vector<double> values = resampled(std::vector{sine(3, 1.004, 40, 400)}, {Time(), 100, 1300});
    const Trace expected = sine(3, 0, 100, 1300);
    for (std::size_t i = 120; i < 1080; ++i) {
        ASSERT_NEAR(values[i], expected.value(i), 0.01);
    }
    EXPECT_TRUE(std::isnan(values[100]) && std::isnan(values[1100]));
}

TEST(Spectrum, WhiteNoiseHasItsVarianceOverTheBand) {
    Dice dice(5);
    std::vector<double> values(100'000);
    std::generate(values.begin(), values.end(), [&] { return dice.normal(10); });
    const PowerSpectrum spectrum = smoothedSpectrum(std::vector{Trace({}, Time(), rateHz, values)}, {});
    for (std::size_t i = 0; i < spectrum.frequenciesHz.size(); ++i) {
        EXPECT_NEAR(spectrum.frequenciesHz[i] > 5 ? spectrum.densitiesDb[i] : 3,
                    10 * std::log10(100 / (rateHz / 2)), 0.8);
    }
}

TEST(Spectrum, ASpectrogramPutsASineInItsRow) {
    const Spectrogram image =
        spectrogramOf(std::vector{sine(12.5, 0, rateHz, 3000)}, {Time(), Time().plusSeconds(60)}, 4, 100);
    std::size_t loudest = 0;
    for (std::size_t row = 0; row < image.rows; ++row) {
        loudest = image.densitiesDb[4 * row] > image.densitiesDb[4 * loudest] ? row : loudest;
    }
    EXPECT_NEAR(std::pow(10, std::lerp(image.log10Hz.low, image.log10Hz.high,
                                       (static_cast<double>(loudest) + 0.5) / 100)),
                12.5, 0.4);
    EXPECT_TRUE(std::isnan(image.densitiesDb[3]));
}

} // namespace
} // namespace hodos::test
