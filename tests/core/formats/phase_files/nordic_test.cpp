#include "core/catalog/catalog.h"
#include "core/support/text.h"
#include "tests/support/expect.h"
#include "tests/support/picks.h"

#include <fmt/core.h>

namespace hodos::test {
namespace {

std::string nordicLine(const std::string& text, char type = ' ') {
    return fmt::format("{:<79}{}\n", text, type);
}

std::string nordicId(const char* id) {
    return nordicLine(fmt::format("{:<57}ID:{}", " ACTION:NEW", id), 'I');
}

std::vector<Event> nordicEvents(const std::string& text) {
    const Opened opened = openBytes(text);
    EXPECT_EQ(opened.messages, "");
    return opened.dataset.events;
}

std::string noonHeader() {
    return nordicLine(" 2020  110 1200 00.0 L  10.000  20.000 10.0  TES", '1');
}

std::string twoAgencies() {
    return nordicLine(" 2020  110 1200  0.0 LE 10.000  20.000 10.0F TES  5 .60 1.9LTES 2.2CTES 2.0bNAO",
                      '1') +
           nordicLine(" GAP=177        2.78       3.0     4.0  5.0  0.0000E+00", 'E') +
           nordicLine(" 2020  110 1200  0.0 LE 10.000  20.000 10.0F TES        2.4WTES", '1') +
           nordicLine(" 2020  110 1200  1.5 L  10.100  20.200 29.2  NAO  2 1.0 2.1LNAO", '1') +
           nordicLine(" AAA  HZ IP   2   12 0 10.50                              94   -0.25 5 55.6  89") +
           nordicLine(" AAA  HZ  IAML    12 0 20.00      1481.9  0.3                         55.6  89");
}

TEST(Nordic, HoursStartAgainAfterMidnight) {
    const Event event = nordicEvents(nordicLine(" 2020  110 2359 55.0 L  10.000  20.000 10.0  TES", '1') +
                                     " AAA  HZ IP       2359 58.50\n AAA  HN ES        0 0  1.20\n"
                                     " BBB  HZ IP       24 0  3.40\n CCC  HZ IP       2358 59.00\n")
                            .at(0);
    EXPECT_EQ(event.picks.at(0).time, parseTime("2020-01-10T23:59:58.5"));
    EXPECT_EQ(event.picks.at(1).time, parseTime("2020-01-11T00:00:01.2"));
    EXPECT_EQ(event.picks.at(2).time, parseTime("2020-01-11T00:00:03.4"));
    EXPECT_EQ(event.picks.at(3).time, parseTime("2020-01-10T23:58:59"));
}

TEST(Nordic, EachLineOfACompactFileIsAnEvent) {
    const std::string compact =
        nordicLine(" 2020  110 1200 05.0 L  10.000  20.000 10.0  TES        3.1LTES", '1') +
        nordicLine(" 2020  110 1200 25.0 L  10.010  20.000 10.0  TES        1.1LTES", '1') +
        nordicLine(" 2020  111 0130 15.0 L  11.000  21.000 12.0  TES        2.2LTES", '1') +
        nordicLine(" 2020  112 0745 25.0 L  12.000  22.000  8.0  BER        4.0LTES", '1');
    for (const char* end : {"", "\n"}) {
        const std::vector<Event> events = nordicEvents(compact + end);
        ASSERT_EQ(events.size(), 4U);
        EXPECT_EQ(events[3].hypocentre(), (Hypocentre{parseTime("2020-01-12T07:45:25"), {12, 22}, 8}));
        EXPECT_EQ(events[3].magnitude()->value, 4);
    }
    const std::string other = nordicLine(" 2020  110 1200 01.0 L  10.100  20.000 10.0  NAO", '1');
    EXPECT_EQ(nordicEvents(noonHeader() + other).at(0).origins.size(), 2U);
}

TEST(Nordic, CommentsMayStandAboveTheHeader) {
    for (const std::string& above : {nordicLine(" A comment", '3'), std::string("# A comment\n"),
                                     nordicLine("# A comment", '3'), std::string("A title\n")}) {
        EXPECT_EQ(
            pickCount(openBytes(above + noonHeader() + " AAA  HZ IP       12 0 10.50\n").dataset.events), 1U)
            << above;
    }
}

TEST(Nordic, ABadHeaderCostsItsEventAndABadValueItself) {
    const Opened opened =
        openBytes(noonHeader() + " AAA  HZ IP       12 0 10.50  abc\n\n" +
                  nordicLine(" 2020 1310 1300 00.0 L", '1') + " BBB  HZ IP       13 0 10.50\n");
    EXPECT_EQ(pickCount(opened.dataset.events), 1U);
    EXPECT_THAT(opened.messages, HasSubstr("line 2: columns 30-33: 'abc' is not a number"));
    EXPECT_THAT(opened.messages, HasSubstr("line 4: there is no time 2020-13-10"));
    EXPECT_TRUE(openBytes(nordicLine(" Only a comment", '3')).dataset.hasErrors());
}

TEST(Nordic, EventsThatShareAnIdStayApartUnlessTheyAgree) {
    const auto count = [](const char* first, const char* second) {
        const std::string id = nordicId("20200110120000") + '\n';
        return openBytes(nordicLine(first, '1') + id + nordicLine(second, '1') + id).dataset.events.size();
    };
    const char* located = " 2020  110 1200 00.0 L  10.000  20.000 10.0  TES";
    EXPECT_EQ(count(located, " 2020  110 1200 30.0 L  10.000  20.000 10.0  TES"), 2U);
    EXPECT_EQ(count(located, " 2020  110 1200 00.0 L  15.000  20.000 10.0  TES"), 2U);
    EXPECT_EQ(count(located, " 2020  110 1200 00.2 L  10.010  20.000 10.0  TES"), 1U);
    EXPECT_EQ(count(located, " 2020  110 1300 00.0 L"), 2U);
    EXPECT_EQ(count(" 2020  110 1200 00.0 L", " 2020  110 1200 30.0 L"), 2U);
}

TEST(Nordic, AHeaderWithoutAPlaceKeepsItsTime) {
    const std::vector<Event> events = nordicEvents(
        noonHeader() + '\n' + nordicLine(" 2020  110 1210 30.0 L", '1') + " AAA  HZ IP       1210 40.50\n");
    ASSERT_EQ(events.size(), 2U);
    EXPECT_THAT(events[1].origins, IsEmpty());
    EXPECT_EQ(events[1].statedTime, parseTime("2020-01-10T12:10:30"));
    EXPECT_EQ(nordicEvents(written("nordic", events)).at(1).statedTime, events[1].statedTime);
}

void expectTwoAgencies(const Event& event) {
    EXPECT_EQ(event.type, "explosion");
    ASSERT_EQ(event.origins.size(), 2U);
    EXPECT_EQ(event.origins[1].about.creation.agency, "NAO");
    EXPECT_EQ(Hypocentre(event.origins[1]),
              (Hypocentre{parseTime("2020-01-10T12:00:01.5"), {10.1, 20.2}, 29.2}));
    std::vector<std::string> magnitudes;
    for (const Magnitude& each : event.magnitudes) {
        magnitudes.push_back(fixed(each.value, 1) + each.type + each.about.creation.agency);
    }
    EXPECT_THAT(magnitudes, ElementsAre("1.9MLTES", "2.2McTES", "2.0mbNAO", "2.4MwTES", "2.1MLNAO"));
    EXPECT_EQ(event.magnitudes.back().originId, event.origins[1].about.id);

    const Origin& origin = *event.origin();
    EXPECT_EQ(origin.about.creation.agency, "TES");
    EXPECT_EQ(origin.quality, (OriginQuality{.ellipse = ErrorEllipse{4, 3, 90},
                                             .depthErrorKm = 5,
                                             .timeErrorS = 2.78,
                                             .rmsS = 0.6,
                                             .gapDeg = 177,
                                             .depthIsFixed = true}));
    ASSERT_EQ(origin.arrivals.size(), 1U);
    const OriginArrival& arrival = origin.arrivals[0];
    EXPECT_EQ(&arrival, origin.arrivalOf(event.picks.at(0)));
    EXPECT_EQ(std::tie(arrival.residualS, arrival.weight, arrival.azimuthDeg), std::tuple(-0.25, 0.5, 89.0));
    EXPECT_NEAR(arrival.distanceDeg.value(), 0.5, 1e-3);
    EXPECT_FALSE(event.isStale(origin));
}

TEST(Nordic, ReadsAndWritesEveryOriginAndMagnitude) {
    const std::vector<Event> events = nordicEvents(twoAgencies());
    expectTwoAgencies(events.at(0));
    const std::string text = written("nordic", events);
    expectTwoAgencies(nordicEvents(text).at(0));
    for (const std::string_view line : lines(text)) {
        EXPECT_EQ(line.size(), 80U) << line;
    }
}

TEST(Nordic, ThePreferredOriginAndMagnitudeAreWrittenFirst) {
    Event event = nordicEvents(twoAgencies()).at(0);
    event.preferredOriginId = event.origins[1].about.id;
    event.preferredMagnitudeId = event.magnitudes[3].about.id;
    event.origins[1].quality.ellipse = {8, 2, 30};
    const Event back = nordicEvents(written("nordic", {event})).at(0);
    EXPECT_EQ(back.origin()->about.creation.agency + back.magnitude()->type, "NAOMw");
    EXPECT_NEAR(back.origin()->quality.ellipse.value().majorKm, 8, 0.01);
    EXPECT_NEAR(back.origin()->quality.ellipse.value().azimuthDeg, 30, 0.1);
}

TEST(Nordic, AnAmplitudeKeepsAllTheDigitsThatFit) {
    for (const auto& [amplitudeNm, field] : std::map<double, std::string>{{1'249'000, "1.249e6"},
                                                                          {14'900'000, "1.490e7"},
                                                                          {123'456, "123456."},
                                                                          {1481.9, "1481.90"},
                                                                          {0.123456, ".123456"},
                                                                          {0.0000123, "1.23e-5"}}) {
        const Pick pick{.channel = {"XX", "AAA", "", "HHN"},
                        .phase = "IAML",
                        .reading = AmplitudeReading{amplitudeNm, "nm", 0.35}};
        const std::string text = written("nordic", {{.picks = {pick}}});
        EXPECT_THAT(text, HasSubstr(field + " 0.350"));
        EXPECT_EQ(nordicEvents(text).at(0).picks.at(0).reading, pick.reading);
    }
}

TEST(Nordic, EveryMagnitudeGetsALetter) {
    Event event = nordicEvents(noonHeader()).at(0);
    for (const auto& [type, letter] : std::map<std::string, char>{{"", 'L'},
                                                                  {"M", 'L'},
                                                                  {"MLv", 'L'},
                                                                  {"Mww", 'W'},
                                                                  {"mB_BB", 'B'},
                                                                  {"Ms_20", 's'},
                                                                  {"Md", 'C'}}) {
        event.magnitudes = {{3.1, type}};
        Diagnostics diagnostics;
        EXPECT_EQ(written("nordic", {event}, diagnostics).substr(55, 5), std::string(" 3.1") + letter);
        EXPECT_EQ(std::ranges::any_of(diagnostics,
                                      [](const Diagnostic& each) {
                                          return each.cause.starts_with("1 magnitude without a known type");
                                      }),
                  type.size() < 2)
            << type;
    }
}

} // namespace
} // namespace hodos::test
