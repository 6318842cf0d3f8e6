// How each format tells which picks count, and how much.

#include "core/catalog/catalog.h"
#include "core/catalog/identity.h"
#include "core/support/text.h"
#include "tests/support/expect.h"
#include "tests/support/picks.h"

#include <fmt/core.h>

namespace hodos::test {
namespace {

struct Exported {
    Exported(const char* format, const std::vector<Event>& events) {
        Diagnostics diagnostics;
        text = written(format, events, diagnostics);
        for (const Diagnostic& diagnostic : diagnostics) {
            told += diagnostic.cause + '\n';
        }
    }

    /// Station, weight and phase of each of hypoDD's pick lines.
    [[nodiscard]] std::vector<std::string> hypoDdRows() const {
        std::vector<std::string> rows;
        for (const std::string_view line : lines(text)) {
            if (const auto fields = words(line); fields.size() == 4) {
                rows.push_back(fmt::format("{} {} {}", fields[0], parseNumber(fields[2]).value(), fields[3]));
            }
        }
        return rows;
    }

    std::string text;
    std::string told;
};

Pick pickAfterNoon(const char* station, const char* phase, double seconds) {
    return {{"XX", station, "", "HHZ"}, phase, parseTime("2020-01-10T12:00:00").plusSeconds(seconds)};
}

Event noonEvent(std::vector<Pick> picks) {
    Event event{.id = "7",
                .origins = {Origin{{parseTime("2020-01-10T12:00:00"), {10, 20}, 10}}},
                .picks = std::move(picks)};
    identify(event);
    return event;
}

/// A has a good, a rejected and a repeated P, and B's only one is unticked.
Event eventWithUnusedPicks() {
    Event event = noonEvent({pickAfterNoon("A", "P", 9.6), pickAfterNoon("A", "P", 7.1),
                             pickAfterNoon("A", "P", 9.5), pickAfterNoon("B", "P", 31)});
    event.picks[1].status = EvaluationStatus::Rejected;
    event.picks[2].mode = PickMode::Automatic;
    event.picks[3].excluded = true;
    return event;
}

TEST(PickUse, WeightNineIsKeptAndFiveToEightAreFour) {
    const std::string cards =
        "AAA IPU9 200110120010.50       18.20ES 0\nBBB IPU0 200110120011.20\n                 10\n";
    const std::vector<Event> events = openBytes(cards).dataset.events;
    EXPECT_EQ(events.at(0).picks.at(0).weight, 9);
    EXPECT_EQ(written("hypo71", events), cards);
    for (const char* format : {"nordic", "csv"}) {
        EXPECT_EQ(written("hypo71", openBytes(written(format, events)).dataset.events), cards) << format;
    }
    const Pick seven = openBytes("AAA IPU7 200110120010.50\n").dataset.events.at(0).picks.at(0);
    EXPECT_EQ(seven.weight, 4);
    EXPECT_EQ(seven.comment, "weight code 7");
}

TEST(PickUse, NoTimeOfAWeightNineStationIsAbsoluteInHypoDd) {
    Event event =
        noonEvent({pickAfterNoon("A", "P", 10), pickAfterNoon("A", "S", 18), pickAfterNoon("B", "P", 11)});
    event.picks[0].weight = 9;
    const Exported exported("hypodd", {event});
    EXPECT_THAT(exported.hypoDdRows(), ElementsAre("A 0 P", "A 0 S", "B 1 P"));
    EXPECT_THAT(exported.told, HasSubstr("only S−P counts (weight 9): A"));
    EXPECT_THAT(Exported("snuffler", {event}).told, HasSubstr("only S−P counts"));
}

TEST(PickUse, OnlyTheStandingPickIsWrittenOrWeighted) {
    const Event event = eventWithUnusedPicks();
    const Exported hypoDd("hypodd", {event});
    EXPECT_THAT(hypoDd.hypoDdRows(), ElementsAre("A 1 P", "B 0 P"));
    EXPECT_THAT(hypoDd.told, HasSubstr("2 picks left out, as another stands"));
    EXPECT_EQ(written("hypo71", {event}),
              "A    P 0 200110120009.60\nB    P 4 200110120031.00\n                 10\n");
    const Opened nordic = openBytes(written("nordic", {event}));
    std::vector<std::optional<int>> weights;
    for (const Pick& pick : nordic.dataset.events.at(0).picks) {
        weights.push_back(pick.weight);
    }
    EXPECT_THAT(weights, ElementsAre(std::nullopt, 4, 4, 4));
}

TEST(PickUse, ARejectedHeadWaveDoesNotHideTheDirectOne) {
    Event event = noonEvent({pickAfterNoon("A", "Pn", 20), pickAfterNoon("A", "Pg", 23)});
    event.picks[0].status = EvaluationStatus::Rejected;
    EXPECT_THAT(Exported("hypodd", {event}).hypoDdRows(), ElementsAre("A 1 P"));
}

TEST(PickUse, QuakeMlArrivalsGiveHypoDdItsWeightsAndPhases) {
    std::string arrivals;
    std::string picks;
    const std::array weights{1.0, 0.0, 0.2, 1.0, 1.0};
    for (std::size_t i = 0; i < weights.size(); ++i) {
        arrivals +=
            fmt::format("<arrival publicID='smi:local/a{0}'><pickID>smi:local/p{0}</pickID><phase>{1}</phase>"
                        "<timeWeight>{2}</timeWeight></arrival>",
                        i, i == 3 ? 'S' : 'P', weights.at(i));
        picks +=
            fmt::format("<pick publicID='smi:local/p{0}'><time><value>2021-03-04T05:06:11Z</value></time>"
                        "<waveformID networkCode='XX' stationCode='S{0}'/><phaseHint>P</phaseHint></pick>",
                        i);
    }
    const Opened opened = openBytes(
        "<q:quakeml xmlns='http://quakeml.org/xmlns/bed/1.2' xmlns:q='http://quakeml.org/xmlns/quakeml/1.2'>"
        "<eventParameters publicID='smi:local/c'><event publicID='smi:local/e'><origin "
        "publicID='smi:local/o'>"
        "<time><value>2021-03-04T05:06:10Z</value></time><latitude><value>10</value></latitude>"
        "<longitude><value>20</value></longitude>" +
        arrivals + "</origin>" + picks + "</event></eventParameters></q:quakeml>");
    EXPECT_THAT(Exported("hypodd", opened.dataset.events).hypoDdRows(),
                ElementsAre("S0 1 P", "S1 0 P", "S2 0.2 P", "S3 1 S", "S4 1 P"));
}

TEST(PickUse, LoosePicksOfSeveralEarthquakesAreNoRepeats) {
    const Event loose{.picks = {pickAfterNoon("A", "P", 5), pickAfterNoon("A", "S", 9),
                                pickAfterNoon("A", "P", 305), pickAfterNoon("A", "S", 309),
                                pickAfterNoon("A", "P", 90'000)}};
    for (const char* format : {"hypo71", "nordic"}) {
        const Exported exported(format, {loose});
        const Opened back = openBytes(exported.text);
        EXPECT_EQ(back.dataset.events.size(), 3U) << format;
        EXPECT_EQ(pickCount(back.dataset.events), 5U) << format;
        EXPECT_THAT(exported.told, testing::Not(HasSubstr("another stands")));
    }
}

TEST(PickUse, PickCsvKeepsStatusAndTick) {
    const Event event = eventWithUnusedPicks();
    const std::string text = written("csv", {event});
    EXPECT_THAT(text, HasSubstr(",comment,amplitude,amplitude_unit,period_s,status,used\n"));
    EXPECT_THAT(text, HasSubstr("07.100000Z,,,,,4,manual,,,,,,,rejected,yes\n"));
    EXPECT_THAT(text, HasSubstr("31.000000Z,,,,,4,manual,,,,,,,,no\n"));
    EXPECT_EQ(asWritten(openBytes(text).dataset.events.at(0).picks), asWritten(event.picks));
    EXPECT_THAT(written("csv", {noonEvent({event.picks[0]})}), HasSubstr(",comment\n"));
}

TEST(PickUse, AnExportTellsOfFurtherResultsAndStaleOrigins) {
    Event event = eventWithEverything(1);
    EXPECT_THAT(Exported("hypodd", {event}).told,
                HasSubstr("further origins, further magnitudes, station magnitudes, mechanisms, statuses"));
    EXPECT_THAT(Exported("nordic", {event}).told, testing::Not(HasSubstr("further magnitudes")));
    event = noonEvent({pickAfterNoon("A", "P", 5)});
    event.origins[0].arrivals = {OriginArrival::of(event.picks[0])};
    Event moved = event;
    moved.picks[0].time = moved.picks[0].time.plusSeconds(1);
    for (const char* format : {"nordic", "hypodd", "snuffler"}) {
        EXPECT_THAT(Exported(format, {event}).told, testing::Not(HasSubstr("stale"))) << format;
        EXPECT_THAT(Exported(format, {moved}).told, HasSubstr("stale")) << format;
    }
}

} // namespace
} // namespace hodos::test
