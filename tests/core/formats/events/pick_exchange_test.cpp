#include "core/io/file.h"
#include "tests/support/expect.h"
#include "tests/support/picks.h"

namespace hodos::test {
namespace {

TEST(PickExchange, ARoundTripChangesNothing) {
    for (std::uint32_t seed = 0; seed < 10; ++seed) {
        const std::vector<Event> events = awkwardEvents(seed);
        for (const char* format : {"csv", "quakeml"}) {
            const std::vector<Event> back = openBytes(written(format, events)).dataset.events;
            ASSERT_EQ(back.size(), events.size());
            for (std::size_t i = 0; i < events.size(); ++i) {
                EXPECT_EQ(back[i].id, events[i].id);
                EXPECT_EQ(asWritten(back[i].picks), events[i].picks) << format;
            }
        }
    }
}

TEST(PickExchange, CsvKeepsTextFromBecomingAFormula) {
    const Pick pick{.channel = {"XX", "A", "", "HHZ"},
                    .phase = "P",
                    .time = parseTime("2020-01-01"),
                    .weight = 0,
                    .comment = "=SUM(A1,A2)"};
    EXPECT_EQ(written("csv", {{.id = "e", .picks = {pick}}}),
              "event,id,phase,time,uncertainty_lower_s,uncertainty_upper_s,onset,polarity,weight,mode,author,"
              "filter,comment\n"
              "e,XX.A..HHZ,P,2020-01-01T00:00:00.000000Z,,,,,0,manual,,,\"'=SUM(A1,A2)\"\n");
}

TEST(PickExchange, CsvNeedsOnlyThreeColumnsInAnyOrder) {
    const Opened opened(std::vector<std::string>{"time,station,phase\n2020-01-01 00:00:01,A,Pg\n"});
    EXPECT_THAT(asWritten(opened.dataset.events.at(0).picks),
                ElementsAre(Pick{{.station = "A"}, "Pg", parseTime("2020-01-01T00:00:01")}));
}

TEST(PickExchange, QuakeMlIsValidAgainstTheSchema) {
    SKIP_WITHOUT_SHARED();
    if (runShell("command -v xmllint").status != 0) {
        GTEST_SKIP() << "xmllint is absent";
    }
    std::vector<Event> events = awkwardEvents(1);
    events[0].origins = {Origin{{parseTime("2020-01-01"), {1, 2}, 3}}};
    events[0].magnitudes = {Magnitude{2}};
    events[0].picks[0].comment = "bell\a";
    events[0].picks[0].author = std::string(300, 'x');
    events[1].origins = {Origin{{}}};
    events.push_back({.picks = events[0].picks});
    events.push_back(eventWithEverything(2));
    events.back().id = "everything";
    Diagnostics diagnostics;
    ScratchFolder folder;
    folder.write("picks.xml", written("quakeml", events, diagnostics));
    const auto run =
        runShell("xmllint --nonet --noout --schema \"$SHARED/data/formats/schema/QuakeML-1.2.xsd\" picks.xml",
                 folder.path());
    EXPECT_EQ(run.status, 0) << run.err;
    EXPECT_EQ(condensed(diagnostics).size(), 3U)
        << "the control character, the long name and the origin without a time";
}

TEST(PickExchange, QuakeMlRefusesToCutACode) {
    const Event event{.picks = {Pick{{"XX", "VERYLONGNAME"}}}};
    EXPECT_THAT(errorOf([&] { return written("quakeml", {event}); }), HasSubstr("VERYLONGNAME"));
}

TEST(PickExchange, ReadsANetworksQuakeMlWhole) {
    SKIP_WITHOUT_SHARED();
    const auto path = shared("data/formats/picks/cdsa20100421051050GL.xml");
    const Opened opened(path);
    EXPECT_EQ(opened.messages, "");
    const Event& event = opened.dataset.events.at(0);
    EXPECT_EQ(std::to_string(event.picks.size()) + '\n',
              runShell("grep -c '<pick ' '" + path.string() + "'").out);
    EXPECT_EQ(event.origins.size(), 11U);
    EXPECT_EQ(event.magnitudes.size(), 7U);
    EXPECT_EQ(event.origin()->arrivals.size(), 79U);
    EXPECT_EQ(asWritten(event.picks)[0], (Pick{{"CU", "ANWB", "00", "EHZ"},
                                               "P",
                                               parseTime("2010-04-21T05:11:10.04"),
                                               2,
                                               2,
                                               std::nullopt,
                                               Polarity::Positive}));
}

TEST(ReplaceFile, AFailureLeavesTheOldFileWhole) {
    ScratchFolder folder;
    const auto path = folder.write("picks.csv", "old");
    const auto failHalfway = [](std::ostream& stream) {
        stream << "half";
        throw Error("no");
    };
    EXPECT_EQ(errorOf([&] { replaceFile(path, failHalfway); }), "no");
    EXPECT_EQ(contentOf(path), "old");
    EXPECT_EQ(std::distance(std::filesystem::directory_iterator(folder.path()), {}), 1);
    EXPECT_THAT(errorOf([&] { replaceFile(folder.path() / "no/such", "x"); }),
                HasSubstr("no/such: cannot write"));
    replaceFile(path, "new");
    EXPECT_EQ(contentOf(path), "new");
}

} // namespace
} // namespace hodos::test
