#include "core/gather/lane_spread.h"
#include "tests/support/expect.h"

namespace hodos::test {
namespace {

TEST(LaneSpread, LeavesEvenAndDenseSectionsAlone) {
    EXPECT_FALSE(LaneSpread({10, 20, 30, 40}).movesAny());
    std::vector<double> many(300, 5);
    many.back() = 100;
    EXPECT_FALSE(LaneSpread(many).movesAny());
}

TEST(LaneSpread, KeepsTheOrderAndEachTracesOwnTimeOnTheCurve) {
    Dice dice(5);
    for (int round = 0; round < 50; ++round) {
        std::vector<double> positions(2 + dice.below(40));
        std::ranges::generate(positions, [&] { return std::round(std::exp(dice.between(0, 4))); });
        std::ranges::sort(positions);
        SectionBranch curve{{0, 0}};
        std::ranges::transform(positions, std::back_inserter(curve), [](double km) {
            return SectionPoint{std::hypot(km, 8) / 6, km};
        });
        const LaneSpread spread(positions);
        const SectionBranch bent = spread.bent(curve);
        for (std::size_t i = 0; i < positions.size(); ++i) {
            const double drawn = spread.drawnPosition(i);
            EXPECT_GT(drawn, i == 0 ? -1e-9 : spread.drawnPosition(i - 1));
            const auto after = std::find_if(bent.begin() + 1, bent.end(), [&](const SectionPoint& point) {
                return point.position >= drawn;
            });
            ASSERT_NE(after, bent.end());
            const double share = (drawn - after[-1].position) / (after->position - after[-1].position);
            EXPECT_NEAR(std::lerp(after[-1].seconds, after->seconds, share), std::hypot(positions[i], 8) / 6,
                        1e-9);
        }
    }
}

} // namespace
} // namespace hodos::test
