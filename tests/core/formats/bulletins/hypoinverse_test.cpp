#include "core/support/text.h"
#include "tests/core/formats/bulletins/bulletin_checks.h"

namespace hodos::test {
namespace {

TEST(Hypoinverse, ReadsImpliedDecimalsAndBlankHemispheres) {
    EXPECT_THAT(openBytes(y2000ArchiveSample).messages, IsEmpty());
    const Event event = onlyEventOf(y2000ArchiveSample);
    EXPECT_EQ(event.id, "42");
    EXPECT_EQ(event.hypocentre(), (Hypocentre{parseTime("2020-01-02T03:04:59.5"), {-10.5, -120.25}, 5.25}));
    EXPECT_EQ(std::pair(event.magnitude()->value, event.magnitude()->type),
              std::pair(2.5, std::string("ML")));
    ASSERT_EQ(event.picks.size(), 3U);
    EXPECT_EQ(event.picks[0].channel.text(), "NC.ONEXX.01.HHZ");
    EXPECT_EQ(event.picks[0].time, parseTime("2020-01-02T03:05:01.25"));
    EXPECT_EQ(event.origin()->arrivals.at(0).residualS, -0.1);
    EXPECT_EQ(event.picks[1].time, parseTime("2020-01-02T03:05:03.5"));
    EXPECT_EQ(event.picks[1].weight, Pick::worstWeight);
    EXPECT_EQ(event.picks[2].channel.station + event.picks[2].phase, "1234S");
}

TEST(Hypoinverse, ReadsTheOlderLayout) {
    const Event event = onlyEventOf(olderArchiveSample);
    EXPECT_EQ(event.id, "7");
    EXPECT_EQ(event.hypocentre(), (Hypocentre{parseTime("1985-01-02T03:04:05.5"), {10.5, 20.25}, 5.25}));
    ASSERT_EQ(event.picks.size(), 1U);
    EXPECT_EQ(event.picks[0].channel.text(), "NC.ONEXY..VHZ");
    // Here 2001 is January 2020, not a year.
    EXPECT_EQ(onlyEventOf(varied(varied(olderArchiveSample, "8501", "2001"), "85 1", "20 1")).originTime(),
              parseTime("2020-01-02T03:04:05.5"));
}

TEST(Hypoinverse, ABadSummaryLineLeavesThePicks) {
    const Opened opened = openBytes(varied(y2000ArchiveSample, "S3000", "S9000"));
    EXPECT_THAT(opened.messages, HasSubstr("line 1: columns 17-23"));
    EXPECT_EQ(opened.dataset.events.at(0).picks.size(), 3U);
}

TEST(Hypoinverse, ReadsBranchRemarksBareSTimesAndFurtherMagnitudes) {
    std::string summary = "201608240136320042 4190 13E1400  810";
    summary.resize(170, ' ');
    summary.replace(80, 1, "Q").replace(122, 4, "L355").replace(164, 5, " 710M");
    const Event event = onlyEventOf(summary + "\nONE  IV Z    PgU0201608240136 3910        4420   1\n");
    EXPECT_EQ(event.type, "quarry blast");
    EXPECT_EQ(std::pair(event.magnitude()->value, event.magnitude()->type),
              std::pair(3.55, std::string("ML")));
    EXPECT_THAT(event.origin()->about.comment, HasSubstr("710 m above sea level"));
    ASSERT_EQ(event.picks.size(), 2U);
    EXPECT_EQ(event.picks[0].channel.channel + event.picks[0].phase, "ZPg");
    EXPECT_EQ(event.picks[1].time, parseTime("2016-08-24T01:36:44.2"));
}

TEST(Hypoinverse, ABareSOnAWholeMinuteIsOneOnlyIfItIsWeighted) {
    const std::string line = "ONE  IV  HHZ IPU0201608240136 3910        6000   ";
    EXPECT_EQ(onlyEventOf(line + "1\n").picks.at(1).time, parseTime("2016-08-24T01:37:00"));
    EXPECT_EQ(onlyEventOf(line + "0\n").picks.size(), 1U);
}

TEST(Hypoinverse, WritesTheManualsColumns) {
    const Time time = parseTime("2019-12-31T23:59:59.996");
    const Event event{
        .id = "9",
        .origins = {Origin{{time, {-9.999999, 20.5}, -1.5}}},
        .picks = {
            {{"XX", "ONE", "", "HHZ"},
             "P",
             time.plusSeconds(2),
             {},
             {},
             Onset::Impulsive,
             Polarity::Negative,
             1},
            {.channel = {"XX", "ONE", "", "HHN"}, .phase = "S", .time = time.plusSeconds(4), .weight = 2}}};
    EXPECT_THAT(lines(written("hypoinverse", {event})),
                ElementsAre(testing::StartsWith("202001010000000010S0000020E3000 -150 "),
                            "ONE  XX  HHZ IPD1202001010000  200",
                            "ONE  XX  HHN    4202001010000    0         400 S 2",
                            std::string(71, ' ') + '9'));
}

TEST(Hypoinverse, WhatIsWrittenReadsBack) {
    Event event = onlyEventOf(y2000ArchiveSample);
    const Event back = onlyEventOf(written("hypoinverse", {event}));
    EXPECT_EQ(back.hypocentre(), event.hypocentre());
    EXPECT_EQ(back.magnitudes, event.magnitudes);
    EXPECT_EQ(back.picks.at(0), event.picks.at(0));
    event.origins.clear();
    event.picks[0].weight = Pick::lagOnlyWeight;
    EXPECT_EQ(onlyEventOf(written("hypoinverse", {event})).picks.at(0).weight, Pick::worstWeight);
}

} // namespace
} // namespace hodos::test
