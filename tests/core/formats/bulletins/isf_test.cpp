#include "tests/core/formats/bulletins/bulletin_checks.h"

namespace hodos::test {
namespace {

TEST(Isf, ReadsEveryOriginAndPrefersThePrimeOne) {
    EXPECT_THAT(openBytes(isfSample).messages, IsEmpty());
    const Event event = onlyEventOf(isfSample);
    EXPECT_EQ(event.id, "77");
    EXPECT_TRUE(event.hasLocalId);
    EXPECT_EQ(event.description, "Made-up Ridge");
    EXPECT_EQ(event.type, "mining explosion");
    ASSERT_EQ(event.origins.size(), 3U);
    EXPECT_EQ(event.hypocentre(), (Hypocentre{parseTime("2020-12-31T23:59:50"), {10, -20}, 12}));
    EXPECT_EQ(event.origin()->about.creation.author, "BBB");
    // The file has the shorter axis first.
    EXPECT_EQ(event.origin()->quality,
              (OriginQuality{ErrorEllipse{4, 2, 100}, {}, 0.3, 90, 0.8, 200, 2, 0, true}));
    EXPECT_THAT(event.origins[0].about.comment, HasSubstr("time was fixed"));
    EXPECT_TRUE(event.origins[2].isCentroid);
    EXPECT_EQ(event.magnitude()->type, "ML");
    EXPECT_EQ(event.magnitude()->stationCount, 5);
}

TEST(Isf, WithoutAPrimeTheLastHypocentreIsPreferred) {
    const std::string unmarked = varied(isfSample, " (#PRIME)\n", "");
    EXPECT_EQ(onlyEventOf(unmarked).origin()->about.creation.author, "BBB");
    EXPECT_EQ(onlyEventOf(varied(unmarked, " (#CENTROID)\n", "")).origin()->about.creation.author, "CCC");
}

TEST(Isf, ALostTitleCostsOnlyItself) {
    const Event event = onlyEventOf(varied(isfSample, "Sta ", "Stx "));
    EXPECT_EQ(event.picks.size(), 2U);
    EXPECT_EQ(event.magnitudes.size(), onlyEventOf(isfSample).magnitudes.size());

    const std::string text = isfSample;
    const std::string origins = text.substr(0, text.find("Magnitude"));
    const std::string later =
        "Evnt 78\nDate Time Err RMS\n2021/06/01 12:00:00.00               11.0000  -21.0000\n";
    EXPECT_EQ(openBytes(origins + later).dataset.events.size(), 2U);
}

TEST(Isf, PhasesCrossMidnightAndKeepTheirUse) {
    const Event event = onlyEventOf(isfSample);
    ASSERT_EQ(event.picks.size(), 2U);
    EXPECT_EQ(event.picks[0].polarity, Polarity::Positive);
    EXPECT_TRUE(event.picks[0].isUsable());
    const OriginArrival& arrival = event.origin()->arrivals.at(0);
    EXPECT_EQ(std::tuple(arrival.pickId, arrival.residualS, arrival.distanceDeg, arrival.azimuthDeg),
              std::tuple(event.picks[0].id, -0.3, 0.5, 45.0));
    const Pick& s = event.picks[1];
    EXPECT_EQ(s.time, parseTime("2021-01-01T00:00:07.25"));
    EXPECT_EQ(std::tuple(s.excluded, s.mode, s.onset),
              std::tuple(true, PickMode::Automatic, Onset::Questionable));
    EXPECT_EQ(s.reading.value().amplitude, 120);
    EXPECT_EQ(event.stationMagnitudes.at(0).amplitudeId, s.reading->about.id);
    EXPECT_EQ(event.amplitudes.at(0).channel.station, "TWO");
    EXPECT_FALSE(event.isStale(*event.origin()));
}

TEST(Isf, APhaseListedForTwoOriginsIsOnePick) {
    const std::string text = isfSample;
    const std::size_t start = text.find("ONE");
    const std::string line = text.substr(start, text.find('\n', start) + 1 - start);
    const Event event = onlyEventOf(varied(text, "STOP", "Sta Dist\n (#OrigID 1)\n" + line));
    EXPECT_EQ(event.picks.size(), 2U);
    EXPECT_EQ(event.origins.at(0).arrivals.at(0).pickId, event.picks[0].id);
}

TEST(Isf, AnOriginWithoutCoordinatesGivesTheTime) {
    const Event event =
        onlyEventOf("DATA_TYPE BULLETIN IMS1.0\nEVENT 5\nDate Time Err\n2020/01/02 03:04:05.00\n");
    EXPECT_THAT(event.origins, IsEmpty());
    EXPECT_EQ(event.statedTime, parseTime("2020-01-02T03:04:05"));
}

TEST(Isf, ReadsASavedWebPage) {
    const std::string page =
        varied(varied(isfSample, "DATA_TYPE BULLETIN IMS1.0:short", "<html><body>Results\n<pre>"), "77",
               "<a href=x>77</a>");
    EXPECT_EQ(onlyEventOf(page), onlyEventOf(isfSample));
}

TEST(Isf, AFaultCostsItsLineOrItsValue) {
    const Opened opened = openBytes(varied(varied(isfSample, "00:00:07", "00:xx:07"), "-0.3", "-x.3"));
    EXPECT_EQ(opened.dataset.events.at(0).picks.size(), 1U);
    EXPECT_THAT(opened.messages, HasSubstr("line 15: the residual '-x.3' is not a number"));
    EXPECT_THAT(opened.messages, HasSubstr("line 16: the minute 'xx'"));
}

} // namespace
} // namespace hodos::test
