#include "core/io/file.h"
#include "core/io/pick_export.h"
#include "tests/support/expect.h"

#include <sstream>

namespace hodos::test {
namespace {

std::string written(const char* format, const std::vector<Event>& events, Diagnostics& diagnostics) {
    std::ostringstream stream;
    pickExporterNamed(format)->write(stream, events, diagnostics);
    return stream.str();
}

std::string written(const char* format, const std::vector<Event>& events) {
    Diagnostics diagnostics;
    return written(format, events, diagnostics);
}

std::vector<Event> awkwardEvents(std::uint32_t seed) {
    const std::vector<std::string> texts{"=1+2",         "'=quoted", "a, \"b\"; c", "<b>&amp;</b>",
                                         "two\r\nlines", "#1",       "Ørsted 東京", "-3",
                                         "@x",           "",         "it's"};
    Dice dice(seed);
    const auto text = [&] { return texts[dice.below(texts.size())]; };
    const auto maybe = [&](auto value) { return dice.below(3) > 0 ? std::optional(value) : std::nullopt; };
    std::vector<Event> events;
    for (const char* id : {"#plain", "=odd id/~ø"}) {
        Event& event = events.emplace_back(Event{.id = id});
        for (int i = 0; i < 25; ++i) {
            event.picks.push_back(
                {{dice.below(2) > 0 ? "XX" : "", "ST" + std::to_string(i), dice.below(2) > 0 ? "00" : "",
                  "HHZ"},
                 dice.below(2) > 0 ? "P*" : "S33P37P37P",
                 Time::fromNanoseconds(static_cast<std::int64_t>(dice.between(-1e18, 2e18)) + i),
                 maybe(dice.between(0, 2)),
                 maybe(dice.between(0, 2)),
                 maybe(static_cast<Onset>(dice.below(3))),
                 maybe(static_cast<Polarity>(dice.below(3))),
                 maybe(static_cast<int>(dice.below(5))),
                 static_cast<PickMode>(dice.below(2)),
                 text(),
                 text(),
                 " " + text()});
        }
    }
    return events;
}

TEST(PickExchange, ARoundTripChangesNothing) {
    for (std::uint32_t seed = 0; seed < 10; ++seed) {
        std::vector<Event> events = awkwardEvents(seed);
        EXPECT_EQ(Opened(std::vector{written("csv", events)}).dataset.events, events);
        events[0].origin = Origin{parseTime("1931-01-01T00:00:00.000000001"), {-33.3, 179.99}, 12.345};
        events[0].magnitude = Magnitude{4.5, "ML"};
        events[0].description = "<Somewhere> & else";
        EXPECT_EQ(Opened(std::vector{written("quakeml", events)}).dataset.events, events);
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
    EXPECT_THAT(opened.dataset.events.at(0).picks,
                ElementsAre(Pick{{.station = "A"}, "Pg", parseTime("2020-01-01T00:00:01")}));
}

TEST(PickExchange, QuakeMlIsValidAgainstTheSchema) {
    SKIP_WITHOUT_SHARED();
    if (runShell("command -v xmllint").status != 0) {
        GTEST_SKIP() << "xmllint is absent";
    }
    std::vector<Event> events = awkwardEvents(1);
    events[0].origin = Origin{parseTime("2020-01-01"), {1, 2}, 3};
    events[0].magnitude = Magnitude{2};
    events[0].picks[0].comment = "bell\a";
    events[0].picks[0].author = std::string(300, 'x');
    events[1].origin = Origin{};
    events.push_back({.picks = events[0].picks});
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
    EXPECT_EQ(event.picks[0], (Pick{{"CU", "ANWB", "00", "EHZ"},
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
