#include "core/motion/strips.h"

#include <gtest/gtest.h>

namespace hodos {
namespace {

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
