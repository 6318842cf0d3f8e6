#include "core/formats/formats.h"
#include "tests/core/formats/bulletins/bulletin_checks.h"

namespace hodos::test {
namespace {

TEST(SeisComp, FollowsReferencesAndReadsKilometres) {
    EXPECT_THAT(openBytes(seisCompSample).messages, IsEmpty());
    const Event event = onlyEventOf(seisCompSample);
    EXPECT_EQ(event.id, "ab2020");
    EXPECT_EQ(event.type, "meteorite");
    EXPECT_EQ(event.hypocentre(), (Hypocentre{parseTime("2020-01-01"), {10, 20}, 12.5}));
    EXPECT_EQ(event.origin()->quality.depthErrorKm, 2);
    EXPECT_EQ(event.origin()->quality.ellipse, (ErrorEllipse{3, 3}));
    EXPECT_EQ(event.magnitudes.at(0).originId, event.origin()->about.id);
    EXPECT_EQ(event.mechanisms.at(0).scalarMomentNm, 1e15);
    ASSERT_EQ(event.picks.size(), 2U);
    EXPECT_EQ(event.picks[0].id, "smi:org.gfz-potsdam.de/geofon/p_1");
    EXPECT_EQ(event.picks[0].weight, 1);
    EXPECT_TRUE(event.picks[1].excluded);
    EXPECT_EQ(event.picks[1].reading.value().unit, "mm");
}

TEST(SeisComp, AnExportKeepsWhatQuakeMlHasNoPlaceFor) {
    const std::string xml = written("quakeml", {onlyEventOf(seisCompSample)});
    EXPECT_THAT(xml, HasSubstr(">2020-02-02T00:00:00Z</modificationTime>"));
    EXPECT_THAT(xml, HasSubstr("<value>12500</value>"));
}

TEST(SeisComp, ErrorsOfLatitudeAndLongitudeBecomeDegrees) {
    const std::string error = "<uncertainty>111.195</uncertainty>";
    const std::string xml =
        written("quakeml", {onlyEventOf(varied(varied(seisCompSample, "</latitude>", error + "</latitude>"),
                                               "</longitude>", error + "</longitude>"))});
    const auto errorOfThe = [&](const char* name) {
        const std::string tag = "<uncertainty>";
        return std::stod(xml.substr(xml.find(tag, xml.find(name)) + tag.size()));
    };
    EXPECT_NEAR(errorOfThe("<latitude>"), 1, 1e-4);
    // The origin is at 10 N.
    EXPECT_NEAR(errorOfThe("<longitude>"), 1.01543, 1e-4);
}

TEST(SeisComp, OriginsAndPicksWithoutAnEventAreKept) {
    const std::string unreferred =
        varied(varied(seisCompSample, "<event ", "<other "), "</event>", "</other>");
    const Opened opened = openBytes(varied(unreferred, "<pickID>p 1<", "<pickID>gone<"));
    EXPECT_THAT(opened.messages, HasSubstr("1 origin that no event refers to"));
    EXPECT_THAT(opened.messages, HasSubstr("1 pick that no origin refers to"));
    std::size_t picks = 0;
    std::size_t origins = 0;
    for (const Event& event : opened.dataset.events) {
        picks += event.picks.size();
        origins += event.origins.size();
    }
    EXPECT_EQ(picks, 2U);
    EXPECT_EQ(origins, 1U);
}

TEST(SeisComp, AFaultIsToldWithItsLine) {
    const Opened opened = openBytes(varied(varied(seisCompSample, "12.5", "deep"), "00:00:03Z", "soon"));
    EXPECT_THAT(opened.messages, HasSubstr("line 6: depth: value 'deep' is not a number"));
    EXPECT_THAT(opened.messages, HasSubstr("line 12: "));
    EXPECT_EQ(opened.dataset.events.at(0).origin()->depthKm, std::nullopt);
    EXPECT_EQ(opened.dataset.events[0].picks.size(), 1U);
}

} // namespace
} // namespace hodos::test
