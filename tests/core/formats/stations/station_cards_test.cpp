#include "tests/core/formats/stations/station_checks.h"

namespace hodos::test {
namespace {

void expectSite(const ChannelEpoch& epoch, GeoPoint place, double elevationM) {
    ASSERT_TRUE(epoch.site);
    EXPECT_NEAR(epoch.site->position.latitudeDeg, place.latitudeDeg, 1e-9);
    EXPECT_NEAR(epoch.site->position.longitudeDeg, place.longitudeDeg, 1e-9);
    EXPECT_EQ(epoch.site->elevationM, elevationM);
}

TEST(StationCards, SeisansAreRead) {
    const StationFile file{std::string(station0Sample)};
    EXPECT_EQ(file.contents.epochs.size(), 3U);
    expectSite(file.epoch(".AAA.."), {10.5, 20.25}, 120);
    expectSite(file.epoch(".BBBBB.."), {-5.25, -120.125}, -5);
    expectSite(file.epoch(".DEEP1.."), {0.1, -0.05}, -4728);
}

TEST(StationCards, ABlankHemisphereIsNorthOrWest) {
    const StationFile file(std::string(" *SR013830.00 12245.00   14\n"));
    expectSite(file.epoch(".SR01.."), {38.5, -122.75}, 14);
    EXPECT_THAT(file.messages, HasSubstr("without E or W is west"));
}

TEST(StationCards, BothFormatsOfHypoinverseAreRead) {
    const StationFile older{std::string(hypoinverseFormat1Sample)};
    expectSite(older.epoch(".AAA.."), {10.5, 20.25}, 120);
    expectSite(older.epoch(".BBBB.."), {-5.25, -120.125}, -5);
    const StationFile newer{std::string(hypoinverseFormat2Sample)};
    expectSite(newer.epoch("XX.AAA..HHZ"), {10.5, 20.25}, 120);
    expectSite(newer.epoch("XX.BBBBB.01.HHN"), {-5.25, -120.125}, -1200);
}

TEST(StationCards, TheFirstCardOfACodeCountsAndCapitalsWin) {
    const Opened opened =
        openBytes("  aaa 3000.00N 2000.00E   0\n  AAA 1000.00N 2000.00E   0\n  AAA 2000.00N 2000.00E   0\n"
                  "  BBB 1061.00N 2000.00E   0\n");
    EXPECT_EQ(opened.dataset.archive.inventory.siteOf({"XX", "AAA"}, {}).value().position,
              (GeoPoint{10, 20}));
    EXPECT_THAT(opened.messages, HasSubstr("in another place, and read from the first line: AAA"));
    EXPECT_THAT(opened.messages, HasSubstr("in both letter cases"));
    EXPECT_THAT(opened.messages, HasSubstr("line 4: columns 7-14 are not degrees"));
}

TEST(StationCards, TablesOfNumbersAreNotTakenForThem) {
    Dice dice(2);
    for (int round = 0; round < 300; ++round) {
        const std::size_t width = 4 + dice.below(8);
        const std::size_t decimals = dice.below(5);
        std::string text;
        for (int cell = 1; cell <= 30; ++cell) {
            text +=
                fmt::format(" {:{}.{}f}{}", dice.between(0, 60), width, decimals, cell % 6 == 0 ? "\n" : "");
        }
        EXPECT_EQ(StationFile(text).format, nullptr) << text;
    }
}

} // namespace
} // namespace hodos::test
