#include "core/fetch/centres.h"
#include "core/fetch/station_choice.h"
#include "tests/support/expect.h"

#include <fmt/core.h>

namespace hodos::test {
namespace {

RecordWish wishAtNullIsland() {
    return {{parseTime("2020-01-01T00:00:00"), {0, 0}, 0}, infinity};
}

void offer(std::vector<OfferedChannel>& channels, const std::string& sensor, const GeoPoint& place,
           double rateHz, std::string_view components = "ZNE") {
    for (const char component : components) {
        channels.push_back(
            {{.id = ChannelId::parse(sensor + component), .site = Site{place, 0}, .rateHz = rateHz}, {}});
    }
}

TEST(Routing, RecordedRepliesNameTheirCentres) {
    SKIP_WITHOUT_SHARED();
    const auto eida = parseRoutes(contentOf(shared("data/formats/fdsn-replies/eida-routing.txt")));
    ASSERT_EQ(eida.size(), 4U);
    EXPECT_EQ(eida[1].stationUrl, "http://www.orfeus-eu.org/fdsnws/station/1/query");
    EXPECT_TRUE(eida[1].selections.at(3).matches(ChannelId::parse("NL.HGN.02.BHZ")));
    const auto federated = parseRoutes(contentOf(shared("data/formats/fdsn-replies/fedcatalog.txt")));
    ASSERT_EQ(federated.size(), 2U);
    EXPECT_EQ(federated[1].dataUrl, "http://webservices1.rm.ingv.it/fdsnws/dataselect/1/query");
    EXPECT_EQ(federated[1].options, Parameters({{"RANDOM_KEY", "true"}}));
    EXPECT_EQ(federated[0].selections.at(1).codes.text(), "AF.CER..BHN");
    EXPECT_THAT(errorOf([] { std::ignore = parseRoutes("Down for repairs"); }), HasSubstr("line 1"));
}

TEST(Centres, AreKnownByNameOrAddress) {
    const std::vector<DataCentre> known = parseCentres(builtInCentresText());
    EXPECT_EQ(centreNamed(known, "https://service.earthscope.org/fdsnws/").mostConnections, 5);
    EXPECT_EQ(catalogueNamed(known, "").queryUrl(Service::Event),
              "https://earthquake.usgs.gov/fdsnws/event/1/query");
    EXPECT_EQ(recordCentresNamed(known, "all").size(), 2U);
    EXPECT_THAT(errorOf([&] { std::ignore = catalogueNamed(known, "earthscope"); }),
                HasSubstr("no catalogue"));
}

TEST(StationChoice, TakesTheBestSensorForTheDistanceFromPToTheSurfaceWaves) {
    std::vector<OfferedChannel> channels;
    for (const auto& [code, place] :
         {std::pair<std::string, GeoPoint>("XX.NEAR..", {0, 1}), {"XX.FAR..", {0, 60}}}) {
        offer(channels, code + "HN", place, 100);
        offer(channels, code + "EH", place, 100, "Z");
        offer(channels, code + "LH", place, 1);
        offer(channels, code + "BH", place, 40);
        offer(channels, code + "HH", place, 100);
    }
    Diagnostics diagnostics;
    const RecordWish wish = wishAtNullIsland();
    const auto stations = offeredStations(channels, wish, diagnostics);
    EXPECT_EQ(stations.at(0).sensors.front().id.instrument, "HH");
    EXPECT_EQ(stations.at(1).sensors.front().id.instrument, "BH");
    // In iasp91, P takes 608 s to 60°. Rayleigh waves of 3 km/s take 2226 s.
    EXPECT_TRUE(stations[1].span.contains(wish.origin.time->plusSeconds(608 - 100)) &&
                stations[1].span.contains(wish.origin.time->plusSeconds(2226)));
    EXPECT_FALSE(stations[1].span.contains(*wish.origin.time));
}

TEST(StationChoice, IsNotSwampedByADenseNetwork) {
    Dice dice(1);
    std::vector<OfferedChannel> channels;
    for (int i = 0; i < 512; ++i) {
        const GeoPoint place = i < 12 ? destination({}, 30.0 * i, 5000)
                                      : destination({}, dice.between(10, 14), dice.between(3000, 3300));
        offer(channels, fmt::format("{}.S{}..BH", i < 12 ? "GL" : "TA", i), place, 40);
    }
    RecordWish wish = wishAtNullIsland();
    wish.mostStations = 20;
    Diagnostics diagnostics;
    const auto stations = offeredStations(channels, wish, diagnostics);
    EXPECT_EQ(std::ranges::count_if(stations, &OfferedStation::isChosen), 20);
    EXPECT_TRUE(std::ranges::all_of(std::span(stations).last(12), &OfferedStation::isChosen));
}

TEST(StationChoice, AsksTheServerForAllThatAPatternCouldMatch) {
    for (const char* glob :
         {"CI.*", "*.BHZ", "*Z", "*.PAS.*", "CI.PAS..B*", "*BH[ZN]", "C?.*.*.BH?", "*.BH*", "CI.P*"}) {
        RecordWish wish = wishAtNullIsland();
        wish.selection.select = {glob};
        EXPECT_TRUE(wish.broadSelection().matches(ChannelId::parse("CI.PAS..BHZ"))) << glob;
    }
}

} // namespace
} // namespace hodos::test
