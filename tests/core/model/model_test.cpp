#include "core/catalog/catalog.h"
#include "core/catalog/event_merge.h"
#include "core/model/inventory.h"
#include "core/support/text.h"
#include "tests/support/expect.h"
#include "tests/support/picks.h"

namespace hodos::test {
namespace {

TEST(Time, CountsFromTheUnixEpoch) {
    EXPECT_EQ(parseTime("2001-09-09T01:46:40Z").nanoseconds(), 1'000'000'000 * Time::nsPerSecond);
    EXPECT_EQ(parseTime("1900-01-01T00:00:00").nanoseconds(), -2'208'988'800 * Time::nsPerSecond);
}

TEST(Time, SurvivesTextToTheNanosecond) {
    Dice dice(1);
    for (int i = 0; i < 2000; ++i) {
        const Time time = Time::fromNanoseconds(static_cast<std::int64_t>(dice.between(-2.3e18, 4e18)) + i);
        ASSERT_EQ(parseTime(isoText(time)), time) << isoText(time);
    }
    EXPECT_EQ(isoText(parseTime("1931-03-04 05:06:07.5")), "1931-03-04T05:06:07.500000Z");
}

TEST(Time, ReadsTheUsualSpellings) {
    for (const char* text :
         {"2019-07-26 03:19:53.04", "2019/07/26 03:19:53,04", "20190726T031953.04", "2019-207T03:19:53.04",
          "2019,207,03:19:53.04", "26.07.2019 03:19:53.04", "26 Jul 2019 03:19:53.04 UTC",
          "7/26/2019 3:19:53.04 AM", "July 26, 2019 03:19:53.04", "2019-07-26T09:04:53.04+05:45",
          "2019-07-25T20:19:53.04-0700"}) {
        EXPECT_EQ(isoText(parseTime(text)), "2019-07-26T03:19:53.040000Z") << text;
    }
}

TEST(Time, RefusesWhatIsAmbiguousOrImpossible) {
    EXPECT_THAT(errorOf([] { return parseTime("03/04/2020 10:00"); }), HasSubstr("day/month or month/day"));
    for (const char* text :
         {"", "noon", "2019-02-29", "2019-01-01T25:00", "2019-366", "2019-01-01T10:00 CET", "19-07-06"}) {
        EXPECT_NE(errorOf([&] { return parseTime(text); }), "") << text;
    }
}

TEST(Time, RoundsBeforeItSplits) {
    EXPECT_EQ(dateTimeText(parseTime("2019-12-31T23:59:59.9996"), 2), "2020-01-01 00:00:00.00");
    EXPECT_EQ(parseTime("2016-12-31T23:59:60.5"), parseTime("2017-01-01T00:00:00.5"));
    EXPECT_EQ(Time().plusSeconds(1e300), Time::latest());
}

TEST(Geodesy, MeetsTheEllipsoidsOwnFigures) {
    EXPECT_NEAR(separation({0, 0}, {90, 0}).distance.km, 10'001.965729, 1e-5);
    const Separation acrossDateLine = separation({0, 179.5}, GeoPoint::checked(0, 180.5));
    EXPECT_NEAR(acrossDateLine.distance.km, radians(6378.137), 1e-6);
    EXPECT_NEAR(acrossDateLine.azimuthDeg, 90, 1e-9);
    EXPECT_NEAR(acrossDateLine.backAzimuthDeg, 270, 1e-9);
    // Geocentric latitude: tan = (1 - f)² tan.
    EXPECT_NEAR(separation({0, 0}, {45, 0}).distance.deg, degrees(std::atan(square(1 - 1 / 298.257223563))),
                1e-9);
    EXPECT_NEAR(separation({20, 30}, {-20, -150}).distance.deg, 180, 1e-9);
    EXPECT_EQ(separation({20, 30}, {20, 30}).distance.km, 0);
}

TEST(Geodesy, TakesBackAzimuthAtTheStation) {
    const Separation path = separation({-10.4012, 165.1409}, {47.8651, 107.0532});
    EXPECT_NEAR(path.backAzimuthDeg, 121.1, 0.05);
    EXPECT_GT(std::abs(path.azimuthDeg - 180 - path.backAzimuthDeg), 20);
}

TEST(ChannelSelection, MatchesPatterns) {
    const ChannelId id{"IU", "ANMO", "00", "BHZ"};
    EXPECT_TRUE((ChannelSelection{{"XX.*", "*.BH[ZN]"}, {}}.accepts(id)));
    EXPECT_TRUE((ChannelSelection{{"iu.a?mo.*"}, {"*.10.*"}}.accepts(id)));
    EXPECT_FALSE((ChannelSelection{{"*.LHZ"}, {}}.accepts(id)));
    EXPECT_FALSE((ChannelSelection{{}, {"*ANMO*"}}.accepts(id)));
}

TEST(Inventory, ChoosesByTimeAndTrustsStationFilesOverHeaders) {
    const ChannelId id{"XX", "A", "", "BHZ"};
    const auto year = [](int number) { return *Time::fromCivil({number}); };
    const auto latitudeIn = [&](const Inventory& inventory, int number) {
        return inventory.siteOf(id, {year(number), year(number)}).value().position.latitudeDeg;
    };
    Inventory inventory;
    inventory.add({id, {year(2000), year(2010)}, Site{{1, 0}}});
    inventory.add({id, {year(2010), year(2020)}, Site{{2, 0}}});
    inventory.add({.id = id, .site = Site{{3, 0}}, .fromHeader = true});
    EXPECT_EQ(latitudeIn(inventory, 2005), 1);
    EXPECT_EQ(latitudeIn(inventory, 2015), 2);
    EXPECT_EQ(latitudeIn(inventory, 2025), 3);
    EXPECT_FALSE(inventory.disagreesOnSite(id, {year(2005), year(2006)}));
    inventory.add({id, {year(2004), year(2008)}, Site{{4, 0}}});
    EXPECT_TRUE(inventory.disagreesOnSite(id, {year(2005), year(2006)}));
}

class Catalog : public testing::Test {
protected:
    static Time at(double seconds) { return parseTime("2020-01-01").plusSeconds(seconds); }
    static Pick pick(const char* station, double seconds) {
        return {{"XX", station, "", "HHZ"}, "P", at(seconds)};
    }
    static Event header(std::vector<Pick> picks) {
        return {.id = "sac",
                .origins = {Origin{{at(0), {10, 20}, 5}}},
                .picks = std::move(picks),
                .fromHeader = true};
    }
    static std::vector<Event> merged(std::vector<Event> incoming, std::vector<Event> events = {}) {
        Diagnostics diagnostics;
        mergeEvents(events, std::move(incoming), diagnostics);
        return events;
    }
};

TEST_F(Catalog, HeadersOfOneEarthquakeYieldToItsCatalogueEntry) {
    const Event listed{.id = "ci1", .origins = {Origin{{at(1.5), {10.1, 20}, 7}}}};
    const Event aftershock{.id = "ci2", .origins = {Origin{{at(4), {10.1, 20}, 7}}}};
    const auto events = merged({header({pick("A", 5)}), header({pick("B", 6)}), aftershock, listed});
    ASSERT_EQ(events.size(), 2U);
    EXPECT_EQ(events[1].hypocentre(), listed.hypocentre());
    EXPECT_THAT(asWritten(events[1].picks), ElementsAre(pick("A", 5), pick("B", 6)));
}

TEST_F(Catalog, AnExportedPickReplacesTheMarkerItCameFrom) {
    const auto events =
        merged({header({pick("A", 5)}), header({pick("B", 6)}), {.id = "sac", .picks = {pick("A", 5.2)}}});
    ASSERT_EQ(events.size(), 1U);
    EXPECT_EQ(events[0].originTime(), at(0));
    EXPECT_THAT(asWritten(events[0].picks), ElementsAre(pick("A", 5.2), pick("B", 6)));
}

TEST_F(Catalog, ReadingTwiceAddsNothingAndLosesNothing) {
    const Event file{.id = "sac", .picks = {pick("A", 5), pick("B", 6)}};
    EXPECT_THAT(asWritten(merged({file, file}, {header({pick("A", 4)})})[0].picks),
                ElementsAre(pick("A", 4), pick("A", 5), pick("B", 6)));
}

TEST_F(Catalog, PicksWithoutAnEventGoToTheOneTheyFollow) {
    const auto events = merged({{.picks = {pick("A", 5), pick("A", 105), pick("A", -50)}},
                                {.id = "first", .origins = {Origin{{at(0)}}}},
                                {.id = "second", .origins = {Origin{{at(100)}}}}});
    ASSERT_EQ(events.size(), 3U);
    EXPECT_THAT(asWritten(events[0].picks), ElementsAre(pick("A", 5)));
    EXPECT_THAT(asWritten(events[1].picks), ElementsAre(pick("A", 105)));
    EXPECT_THAT(asWritten(events[2].picks), ElementsAre(pick("A", -50)));
}

TEST(Pick, NeverBelongsToAnotherSensorOfItsStation) {
    const Pick pick{{"XX", "A", "00", "BHZ"}};
    EXPECT_TRUE(pick.belongsTo({"XX", "A", "00", "BH"}));
    EXPECT_FALSE(pick.belongsTo({"XX", "A", "10", "BH"}));
    EXPECT_FALSE(pick.belongsTo({"XX", "A", "00", "HN"}));
    EXPECT_TRUE(Pick{ChannelId::parse("A")}.belongsTo({"XX", "A", "10", "BH"}));
}

} // namespace
} // namespace hodos::test
