#include "core/motion/pulse_match.h"
#include "core/motion/strips.h"
#include "core/motion/verdict.h"
#include "core/signal/attenuation.h"

#include <gtest/gtest.h>

namespace hodos {
namespace {

TEST(Verdict, ATrainTooFastOrFromTooDeepIsAnOvertone) {
    constexpr double distanceKm = 6000;
    const auto verdictOn = [](double groupKmS, double depthKm) {
        GroundRecord record{.path = Separation{{distanceKm, distanceKm / kmPerDegree}},
                            .backAzimuthDeg = 0,
                            .originTime = Time(),
                            .grid = {Time(), 1, 3000},
                            .components = {{}, {}, std::vector<double>(3000)},
                            .sourceDepthKm = depthKm};
        for (std::size_t i = 0; i < record.grid.count; ++i) {
            const double afterS = static_cast<double>(i) - distanceKm / groupKmS;
            const double size = std::exp(-square(afterS / 120));
            record.components[0].push_back(size * std::cos(radians(360 * afterS / 41)));
            record.components[1].push_back(-0.7 * size * std::sin(radians(360 * afterS / 41)));
        }
        return judgeMotion(Orbit(record, {0.015, 0.04, true}), record.grid.span());
    };
    EXPECT_EQ(verdictOn(3.8, 15).train, "R1");
    for (const auto& [groupKmS, depthKm] : {std::pair(4.36, 365), {4.36, 15}, {3.8, 365}}) {
        EXPECT_TRUE(verdictOn(groupKmS, depthKm).isOvertone) << groupKmS << ' ' << depthKm;
        EXPECT_EQ(verdictOn(groupKmS, depthKm).train, "");
    }
}

TEST(PulseMatch, FindsTheAttenuationThatWasPutIn) {
    const auto pulse = [](double tStarS) {
        GroundRecord record{.grid = {Time(), 20, 4000}, .components = {3, std::vector<double>(4000)}};
        for (std::size_t i = 0; i < record.grid.count; ++i) {
            record.components[0][i] = std::exp(-square((static_cast<double>(i) - 2000) / 12));
        }
        if (tStarS > 0) {
            Attenuation{tStarS}.apply(record.components[0], 20);
        }
        return std::make_shared<const Orbit>(record, Filter{0.05, 2, true});
    };
    const TimeSpan window{Time().plusSeconds(90), Time().plusSeconds(115)};
    EXPECT_NEAR((PulsePair{pulse(1.3), pulse(0)}.bestMatch(0, window, {-8, 8}).tStarS), 1.3, 0.05);
    EXPECT_NEAR((PulsePair{pulse(0), pulse(0.6)}.bestMatch(0, window, {-8, 8}).tStarS), -0.6, 0.05);
}

TEST(OrbitPath, ACircleStaysRoundAtFourSamplesACycle) {
    GroundRecord record{.grid = {Time(), 100, 2000}, .components = {{}, {}, std::vector<double>(2000)}};
    for (std::size_t i = 0; i < record.grid.count; ++i) {
        const double phaseRad = 2 * std::numbers::pi * 23 * static_cast<double>(i) / record.grid.rateHz;
        record.components[0].push_back(std::cos(phaseRad));
        record.components[1].push_back(-std::sin(phaseRad));
    }
    const auto path =
        orbitPath(Orbit(record, {18, 29, true}), {Time().plusSeconds(10), Time().plusSeconds(11)});
    ASSERT_GT(path.size(), 23U * 16);
    for (std::size_t i = 1; i < path.size(); ++i) {
        EXPECT_NEAR(std::hypot(path[i][0], path[i][1]), 1, 0.01);
        EXPECT_LT(std::hypot(path[i][0] - path[i - 1][0], path[i][1] - path[i - 1][1]), 0.4);
    }
}

} // namespace
} // namespace hodos
