#include "core/catalog/event_filter.h"
#include "core/catalog/event_merge.h"
#include "core/catalog/event_review.h"
#include "core/catalog/identity.h"
#include "tests/support/expect.h"

namespace hodos::test {
namespace {

TEST(EventFilter, ComparesValuesAndFindsWords) {
    const EventSummary event{.id = "ci1",
                             .description = "Searles Valley",
                             .time = parseTime("2019-07-04T17:33:49"),
                             .depthKm = 10,
                             .magnitude = 6.4};
    for (const char* text : {"", "m>6", "M>=6.4 depth<=10", "depth=10",
                             "time>2019-07-04 time<2019-07-04T17:34", "valley unreviewed"}) {
        EXPECT_TRUE(EventFilter(text).keeps(event)) << text;
    }
    for (const char* text :
         {"m>6.4", "depth<10", "rms<9", "rms>0", "reviewed", "valley ridge", "time>2019-07-05"}) {
        EXPECT_FALSE(EventFilter(text).keeps(event)) << text;
    }
    for (const char* text : {"m>", "size>3", "m<>3", "time>noon", ">3"}) {
        EXPECT_NE(errorOf([&] { std::ignore = EventFilter(text); }), "") << text;
    }
}

TEST(ProfileLine, FollowsAFaultAnywhereOnTheGlobe) {
    Dice dice(19);
    for (int trial = 0; trial < 30; ++trial) {
        const GeoPoint middle{dice.between(-80, 80), trial % 2 == 0 ? 179.99 : dice.between(-180, 180)};
        const double strikeDeg = dice.between(5, 175);
        const std::vector points{destination(middle, strikeDeg, 20), destination(middle, strikeDeg + 180, 20),
                                 destination(middle, strikeDeg + 90, 3),
                                 destination(middle, strikeDeg - 90, 3)};
        const ProfileLine line = ProfileLine::through(points);
        EXPECT_NEAR(line.azimuthDeg, strikeDeg, 0.1);
        EXPECT_NEAR(line.alongKm(points[0]), 20, 0.05);
        EXPECT_NEAR(line.alongKm(points[2]), 0, 0.05);
    }
}

TEST(EventReview, AMergeTakesBackWhatASplitMoved) {
    std::vector<Event> events{{.id = "other"}, {.id = "one"}};
    const Time time = parseTime("2020-01-01T00:00:00");
    addOrigin(events[1], {{time, {10, 20}, 5}});
    for (int i = 0; i < 5; ++i) {
        addPick(events[1], {.channel = {.station = "S" + std::to_string(i)},
                            .phase = "P",
                            .time = time.plusSeconds(i),
                            .excluded = i >= 3});
    }
    EXPECT_NE(errorOf([&] { splitOffUntickedPicks(events, 0); }), "");
    splitOffUntickedPicks(events, 1);
    EXPECT_EQ(events[1].picks.size(), 3U);
    EXPECT_EQ(std::ranges::count_if(events.at(2).picks, &Pick::isUsable), 2);
    addOrigin(events[2], {{time.plusSeconds(2), {11, 20}, 5}});

    Diagnostics told;
    EXPECT_EQ(joinEvents(events, 2, {1, 2}, told), 1U);
    ASSERT_EQ(events.size(), 2U);
    EXPECT_EQ(events[1].picks.size(), 5U);
    EXPECT_EQ(events[1].origins.size(), 2U);
    EXPECT_EQ(events[1].origin()->epicentre.latitudeDeg, 11);
}

} // namespace
} // namespace hodos::test
