#include "core/signal/fft.h"
#include "core/surface/arrivals.h"
#include "tests/support/dice.h"

#include <gtest/gtest.h>

using namespace hodos;
using namespace hodos::test;

namespace {

/// A plane train from the south over seven stations 200 km across, 2000 km from where its phases were alike.
struct MadeUpTrain {
    std::function<double(double periodS)> velocityKmS;
    double peakS = 17;
    double logWidth = 0.3;
    double noiseShare = 0; ///< Of the spectrum's peak.

    [[nodiscard]] Array recorded(Dice& dice) const {
        constexpr std::size_t count = 2048;
        Array array{.backAzimuthDeg = 180};
        for (int i = 0; i < 7; ++i) {
            const std::complex<double> place = std::polar(i == 0 ? 5.0 : 100.0, radians(15 + 60 * i));
            Spectrum spectrum(count / 2 + 1);
            for (std::size_t bin = 8; bin < spectrum.size() / 2; ++bin) {
                const double periodS = count / static_cast<double>(bin);
                spectrum[bin] = std::polar(std::exp(-square(std::log(periodS / peakS) / logWidth) / 2),
                                           -2 * std::numbers::pi / periodS * (2000 + place.real()) /
                                               velocityKmS(periodS)) +
                                noiseShare * std::complex(dice.normal(), dice.normal());
            }
            const std::vector<double> values = inverseFft(spectrum, count);
            array.stations.push_back({{.sensor = {"XX", std::to_string(i)},
                                       .grid = {Time(), 1, count},
                                       .channels = {{}},
                                       .components = {values}},
                                      place.imag(),
                                      place.real(),
                                      std::make_shared<const AnalyticSource>(values, 1, 0.5)});
        }
        return array;
    }
};

DispersionPoint measuredAt(const Array& array, double periodS) {
    return velocityOf(arrivalsAt(array, periodS, {}, 1)).value();
}

TEST(PhaseVelocity, HasNoBiasWhereTheSpectrumSlopes) {
    Dice dice(1);
    const std::function<double(double)> straight = [](double periodS) {
        return 3.2 + 0.025 * (std::min(periodS, 50.0) - 14);
    };
    const std::function<double(double)> steep = [](double periodS) {
        return 3.5 + 0.4 * std::tanh((periodS - 22) / 14);
    };
    for (const auto& velocityKmS : {straight, steep}) {
        for (const auto& [peakS, logWidth] : {std::pair(17.0, 0.2), {17.0, 0.3}, {17.0, 0.6}, {30.0, 0.35}}) {
            const Array array = MadeUpTrain{velocityKmS, peakS, logWidth}.recorded(dice);
            for (const double periodS : {14.0, 20.0, 26.0}) {
                EXPECT_NEAR(measuredAt(array, periodS).velocityKmS, velocityKmS(periodS), 0.01)
                    << periodS << " s, peak " << peakS << " s, width " << logWidth;
            }
        }
    }
}

TEST(PhaseVelocity, ErrorsCoverTheTruthAboutAsOftenAsTheyClaim) {
    Dice dice(2);
    std::vector<double> misses;
    for (int trial = 0; trial < 80; ++trial) {
        const MadeUpTrain train{
            [rise = dice.between(0.15, 0.45), middleS = dice.between(15, 30)](double periodS) {
                return 3.5 + rise * std::tanh((periodS - middleS) / 15);
            },
            dice.between(16, 26), dice.between(0.3, 0.6), std::pow(10, dice.between(-2, -0.8))};
        const Array array = train.recorded(dice);
        for (const double periodS : {15.0, 20.0, 26.0}) {
            const DispersionPoint point = measuredAt(array, periodS);
            misses.push_back(std::abs(point.velocityKmS - train.velocityKmS(periodS)) / point.errorKmS);
        }
    }
    const auto shareWithin = [&](double errors) {
        return static_cast<double>(
                   std::ranges::count_if(misses, [errors](double miss) { return miss <= errors; })) /
               static_cast<double>(misses.size());
    };
    RecordProperty("within", std::to_string(shareWithin(1)) + ' ' + std::to_string(shareWithin(2)));
    EXPECT_NEAR(shareWithin(1), 0.68, 0.1);
    EXPECT_NEAR(shareWithin(2), 0.95, 0.06);
}

} // namespace
