#include "core/catalog/catalog.h"
#include "core/formats/events/pick_export.h"
#include "core/model/wave.h"
#include "core/support/text.h"
#include "tests/support/expect.h"
#include "tests/support/picks.h"

#include <fmt/core.h>

namespace hodos::test {
namespace {

using testing::Not;

std::vector<Event> eventsIn(const std::string& text) {
    const Opened opened(std::vector{text});
    EXPECT_FALSE(opened.dataset.hasErrors()) << opened.messages;
    return opened.dataset.events;
}

std::vector<Event> sample(const std::string& name) {
    const Opened opened(shared("data/formats/picks/" + name));
    EXPECT_THAT(opened.messages, Not(HasSubstr("left out")));
    return opened.dataset.events;
}

Pick pickAt(const char* station, const char* phase, const char* time) {
    return {{"XX", station, "", "HHZ"}, phase, parseTime(time)};
}

Event eventOf(std::vector<Pick> picks, const char* originTime = "2020-01-01T10:50:10") {
    return {.id = "7", .origins = {Origin{{parseTime(originTime), {10, 20}, 5}}}, .picks = std::move(picks)};
}

std::string toldOf(const char* format, const Event& event) {
    Diagnostics diagnostics;
    std::ignore = written(format, {event}, diagnostics);
    std::string told;
    for (const Diagnostic& diagnostic : diagnostics) {
        told += describe(diagnostic) + '\n';
    }
    return told;
}

/// What each format promises to keep.
struct Capacity {
    const char* format;
    double stepS;
    bool hasChannel, hasOnset, hasPolarity, hasWeight, hasOrigin;
};

constexpr std::array capacities{Capacity{"nonlinloc", 1e-4, true, true, true, false, false},
                                Capacity{"hypo71", 1e-2, false, true, true, true, false},
                                Capacity{"nordic", 1e-3, true, true, true, true, true},
                                Capacity{"hypodd", 1e-3, false, false, false, true, true},
                                Capacity{"snuffler", 1e-6, true, false, true, false, true}};

/// Origins fall just before midnight, so that picks cross minutes, days and years.
std::vector<Event> bulletin(std::uint32_t seed) {
    Dice dice(seed);
    std::vector<Event> events;
    for (int number = 1; number <= 3; ++number) {
        const Time time =
            Time::fromCivil({1970 + 20 * number + static_cast<int>(dice.below(9)), 12, 31, 23, 59})
                ->plusSeconds(dice.between(0, 60));
        Event& event = events.emplace_back(
            Event{std::to_string(number),
                  "",
                  {Origin{{time, {dice.between(-89, 89), dice.between(-179, 179)}, dice.between(0, 700)}}},
                  {{3.5, "ML"}}});
        for (int station = 0; station < 12; ++station) {
            const double travelS = dice.between(1, 200);
            for (const auto& [phase, factor] : {std::pair("P", 1.0), {"S", 1.73}}) {
                if (dice.below(5) > 0) {
                    event.picks.push_back({{"XX", "S" + std::to_string(10 + station), "00", "HHZ"},
                                           phase,
                                           time.plusSeconds(factor * travelS),
                                           0.25,
                                           0.25,
                                           static_cast<Onset>(dice.below(2)),
                                           static_cast<Polarity>(dice.below(2)),
                                           static_cast<int>(dice.below(5))});
                }
            }
        }
    }
    return events;
}

void expectKept(const Capacity& capacity, const Event& event, const Event& back) {
    ASSERT_EQ(back.picks.size(), event.picks.size());
    for (const Pick& pick : event.picks) {
        const auto read = std::find_if(back.picks.begin(), back.picks.end(), [&](const Pick& each) {
            return each.channel.station == pick.channel.station && each.phase == pick.phase;
        });
        ASSERT_NE(read, back.picks.end());
        EXPECT_LE(std::abs(read->time.secondsSince(pick.time)), capacity.stepS / 2 + 1e-9);
        EXPECT_EQ(read->channel.channel, capacity.hasChannel ? "HHZ" : "");
        EXPECT_EQ(read->onset, capacity.hasOnset ? pick.onset : std::nullopt);
        EXPECT_EQ(read->polarity, capacity.hasPolarity ? pick.polarity : std::nullopt);
        EXPECT_TRUE(!capacity.hasWeight || read->weight == pick.weight);
    }
    ASSERT_EQ(back.hypocentre().has_value(), capacity.hasOrigin);
    if (capacity.hasOrigin) {
        EXPECT_NEAR(back.originTime()->secondsSince(*event.originTime()), 0, 0.005);
        EXPECT_NEAR(back.origin()->epicentre.latitudeDeg, event.origin()->epicentre.latitudeDeg, 1e-5);
        EXPECT_NEAR(back.origin()->epicentre.longitudeDeg, event.origin()->epicentre.longitudeDeg, 1e-5);
        EXPECT_NEAR(*back.origin()->depthKm, *event.origin()->depthKm, 1e-3);
        EXPECT_EQ(back.magnitude()->value, 3.5);
    }
}

TEST(PhaseFiles, ARoundTripHoldsAtEachFormatsPrecision) {
    for (std::uint32_t seed = 0; seed < 15; ++seed) {
        const std::vector<Event> events = bulletin(seed);
        for (const Capacity& capacity : capacities) {
            SCOPED_TRACE(capacity.format);
            const std::string text = written(capacity.format, events);
            const std::vector<Event> back = eventsIn(text);
            ASSERT_EQ(back.size(), events.size());
            for (std::size_t i = 0; i < events.size(); ++i) {
                expectKept(capacity, events[i], back[i]);
            }
            EXPECT_EQ(written(capacity.format, back), text);
        }
    }
}

TEST(PhaseFiles, EveryExportOfTheSamePicksAddsNothing) {
    const std::vector<Event> events = bulletin(1);
    std::vector<std::string> files;
    for (const PickExporter& exporter : pickExporters()) {
        files.insert(files.begin(), 2, written(std::string(exporter.name).c_str(), events));
    }
    EXPECT_EQ(written("csv", Opened(files).dataset.events), written("csv", events));
}

TEST(PhaseFiles, BulletinsThatNumberTheirEventsAlikeStayApart) {
    const Opened opened({written("hypodd", bulletin(1)), written("hypodd", bulletin(2))});
    EXPECT_EQ(opened.dataset.events.size(), 6U);
}

TEST(PhaseFiles, ABlockJoinsTheOriginBeforeItAndTheNextBlockDoesNot) {
    const Event main = eventOf({pickAt("A", "P", "2020-01-01T10:50:15")});
    const Event later = {.id = "8", .picks = {pickAt("A", "P", "2020-01-01T10:53:15")}};
    const Opened opened({written("nonlinloc", {main, later}), written("quakeml", {eventOf({})})});
    ASSERT_EQ(opened.dataset.events.size(), 2U);
    EXPECT_EQ(opened.dataset.events[0].id, "7");
    EXPECT_EQ(opened.dataset.events[0].picks.size(), 1U);
}

TEST(PhaseFiles, RoundsBeforeSplittingAndWritesZeros) {
    const Event event = eventOf({pickAt("A", "P", "2019-12-31T23:59:59.99996")}, "2019-12-31T23:59:59.9996");
    EXPECT_THAT(written("hypo71", {event}), HasSubstr("A    P 0 200101000000.00\n"));
    EXPECT_THAT(written("nonlinloc", {event}), HasSubstr("20200101 0000  0.0000 "));
    EXPECT_THAT(written("nordic", {event}), HasSubstr(" 2020  1 1 0000  0.0 L"));
    EXPECT_THAT(written("nordic", {event}), HasSubstr(" 0000  0.000"));
    EXPECT_THAT(written("hypodd", {event}), HasSubstr("# 2020  1  1  0  0  0.00 "));
    for (const Capacity& capacity : capacities) {
        EXPECT_NEAR(eventsIn(written(capacity.format, {event}))
                        .at(0)
                        .picks.at(0)
                        .time.secondsSince(parseTime("2020-01-01")),
                    0, 1e-4)
            << capacity.format;
    }
}

TEST(PhaseFiles, SecondSixtyIsAccepted) {
    for (const char* text : {"ABC IPU0 191231235960.00\n", "A ? ? ? P ? 20191231 2359 60.0 GAU 0.1 0 0 0\n",
                             "# 2019 12 31 23 59 60.00 1 2 3 0 0 0 0 1\nA 0 1 P\n",
                             " 2019 1231 2359 50.0 L\n A    SZ IP       2359 60.00\n",
                             "# Snuffler Markers File Version 0.2\nphase: 2019-12-31 23:59:60.0 0 .A..Z None "
                             "None None P None False\n"}) {
        EXPECT_EQ(eventsIn(text).at(0).picks.at(0).time, parseTime("2020-01-01")) << text;
    }
}

TEST(PhaseFiles, Hypo71CountsSFromTheMinuteOfP) {
    const Event event =
        eventOf({pickAt("A", "P", "2020-01-01T10:50:21.49"), pickAt("A", "S", "2020-01-01T10:51:12")});
    EXPECT_EQ(written("hypo71", {event}), "A    P 0 200101105021.49       72.00 S 0\n                 10\n");
}

TEST(PhaseFiles, Hypo71CardsKeepTheEventsFirstHour) {
    const Event event =
        eventOf({pickAt("BBB", "P", "2020-01-11T00:00:01.2"), pickAt("AAA", "P", "2020-01-10T23:59:58.5"),
                 pickAt("CCC", "P", "2020-01-11T00:39:03.4")});
    const std::string cards =
        "BBB  P 0 200110236001.20\nAAA  P 0 200110235958.50\nCCC  P 0 200110239903.40\n";
    EXPECT_EQ(written("hypo71", {event}), cards + "                 10\n");
    const Event back = eventsIn(cards).at(0);
    for (std::size_t i = 0; i < event.picks.size(); ++i) {
        EXPECT_EQ(back.picks.at(i).time, event.picks[i].time);
    }
    const Event late = eventOf({event.picks[1], pickAt("DDD", "P", "2020-01-11T00:40:00")});
    EXPECT_THAT(written("hypo71", {late}), HasSubstr("200111004000.00"));
    EXPECT_THAT(toldOf("hypo71", late), HasSubstr("1 card too late"));
}

TEST(PhaseFiles, HypoDdKeepsAnEventWhoseMagnitudeIsBad) {
    const Opened opened = openBytes("# 2020 1 1 0 0 0 1 2 3 NaN 0.5 1.5 0.25 1\nA 1.5 ? P\n");
    const Event& event = opened.dataset.events.at(0);
    EXPECT_THAT(event.magnitudes, IsEmpty());
    EXPECT_EQ(event.origin()->quality,
              (OriginQuality{.ellipse = ErrorEllipse{0.5, 0.5, 0}, .depthErrorKm = 1.5, .rmsS = 0.25}));
    EXPECT_EQ(event.picks.at(0).weight, std::nullopt);
    EXPECT_THAT(opened.messages, HasSubstr("line 1: the magnitude 'NaN' is not a number; only that value"));
}

TEST(PhaseFiles, ABadOptionalValueCostsOnlyItself) {
    for (const char* text :
         {"id,phase,time,weight,onset,uncertainty,mode,used\nA,P,2020-01-01T00:00:01,7,sharp,-1,x,perhaps\n",
          "A   IPU0 200101000001.00                   abcd\n",
          "# Snuffler Markers File Version 0.2\nphase: 2020-01-01 00:00:01.0 0 .A..Z None None None P up "
          "False\n"}) {
        const Opened opened = openBytes(text);
        EXPECT_TRUE(opened.dataset.events.at(0).picks.at(0).isUsable()) << text;
        EXPECT_THAT(opened.messages, HasSubstr("only that value is dropped")) << text;
    }
    for (const char* text : {"time,lat,lon,depth,mag\n2020-01-01T00:00:00,1,2,deep,big\n",
                             "# Snuffler Markers File Version 0.2\nevent: 2020-01-01 00:00:00.0 0 h 1 2 9e9 "
                             "nan None a None\n"}) {
        const Opened opened = openBytes(text);
        EXPECT_EQ(opened.dataset.events.at(0).hypocentre(), (Hypocentre{parseTime("2020-01-01"), {1, 2}}))
            << text;
        EXPECT_THAT(opened.messages, HasSubstr("line 2")) << text;
    }
}

TEST(PhaseFiles, NamesThatDoNotFitGetListedAliases) {
    Event event =
        eventOf({pickAt("ABCD1", "P", "2020-01-01T10:50:21"), pickAt("ABCD2", "P", "2020-01-01T10:50:22"),
                 pickAt("ABC1", "P", "2020-01-01T10:50:23"), pickAt("ABC1", "P", "2020-01-01T10:50:24"),
                 pickAt("E", "S33P37P37P", "2020-01-01T10:50:25")});
    event.picks[3].channel.network = "YY";
    std::set<std::string> stations;
    for (const Event& back : eventsIn(written("hypo71", {event}))) {
        for (const Pick& pick : back.picks) {
            stations.insert(pick.channel.station);
        }
    }
    EXPECT_EQ(stations.size(), 4U);
    EXPECT_THAT(toldOf("hypo71", event),
                HasSubstr("ABCD1 as ABC2, ABCD2 as ABC3, XX.ABC1 as ABC4, YY.ABC1 as ABC5"));
    EXPECT_THAT(toldOf("hypo71", event), HasSubstr("only a station's first P and S: S33P37P37P"));
    EXPECT_THAT(toldOf("nordic", event), HasSubstr("S33P37P37P as S33P37P1"));
    EXPECT_EQ(eventsIn(written("nonlinloc", {event})).at(0).picks.back().phase, "S33P37P37P");
}

TEST(PhaseFiles, WeightsRunEachFormatsOwnWayAndDefaultsAreStated) {
    Event event = eventOf({pickAt("A", "P", "2020-01-01T10:50:21"), pickAt("B", "P", "2020-01-01T10:50:22"),
                           pickAt("C", "P", "2020-01-01T10:50:23")});
    event.picks[0].weight = 0;
    event.picks[1].weight = 4;
    const auto column = [&](const char* format, std::size_t first, std::size_t field) {
        const std::string text = written(format, {event});
        std::vector<double> values;
        for (std::size_t line = first; line < first + 3; ++line) {
            values.push_back(*parseNumber(words(lines(text)[line]).at(field)));
        }
        return values;
    };
    EXPECT_THAT(column("hypodd", 1, 2), ElementsAre(1, 0, 1));
    EXPECT_THAT(column("hypo71", 0, 2), ElementsAre(0, 4, 0));
    EXPECT_THAT(column("nonlinloc", 0, 10), ElementsAre(0.05, 0.8, 0.1));
    EXPECT_THAT(column("nonlinloc", 0, 14), ElementsAre(1, 0, 1));
    EXPECT_THAT(toldOf("nonlinloc", event),
                HasSubstr("1 pick without an uncertainty given the default: 0.1 s"));
}

TEST(PhaseFiles, AnExportSaysWhatItCannotHoldAndStaysReadable) {
    std::vector<Event> events = awkwardEvents(3);
    events[0].origins = {Origin{{parseTime("2020-01-01"), {1, 2}, std::nullopt}}};
    events[0].description = "Tromsø 'north'\nside";
    for (const Capacity& capacity : capacities) {
        EXPECT_THAT(toldOf(capacity.format, events[0]), HasSubstr("comments")) << capacity.format;
        EXPECT_THAT(Opened(std::vector{written(capacity.format, events)}).messages,
                    Not(HasSubstr("left out")))
            << capacity.format;
    }
    EXPECT_EQ(pickCount(eventsIn(written("nordic", events))), 50U);
    EXPECT_THAT(errorOf([&] { return written("hypodd", {events[1]}); }), HasSubstr("origin time"));
}

TEST(PhaseFiles, ABadLineCostsOnlyItself) {
    const Opened opened(std::vector<std::string>{"# 2020 1 1 0 0 0 1 2 3 0 0 0 0 1\nA 1.5 1 P\nB x 1 P\n# "
                                                 "2020 13 1 0 0 0 1 2 3 0 0 0 0 2\nC 2 1 P\n"});
    EXPECT_EQ(pickCount(opened.dataset.events), 1U);
    EXPECT_THAT(opened.messages, HasSubstr("line 3: the travel time 'x' is not a number"));
    EXPECT_THAT(opened.messages, HasSubstr("line 5: this travel time has no event line"));
}

TEST(PhaseFiles, ReadsNordicsNewLayoutAndLongNames) {
    const std::string header = " 2021  3 4 2359 50.0 L  60.000   5.000 10.0\n";
    const std::vector<Pick> picks =
        eventsIn(header + " BER  HHZ NS00 IPn      2A2400 08.125      D       BER lo\n" +
                 " BER  HHN NS00  IAML      2400 20.900  111.0  0.30\n")
            .at(0)
            .picks;
    EXPECT_EQ(asWritten(picks).at(0), (Pick{{"NS", "BER", "00", "HHZ"},
                                            "Pn",
                                            parseTime("2021-03-05T00:00:08.125"),
                                            {},
                                            {},
                                            Onset::Impulsive,
                                            Polarity::Negative,
                                            2,
                                            PickMode::Automatic,
                                            "lo"}));
    EXPECT_EQ(picks.at(1).reading, (AmplitudeReading{111, "nm", 0.3}));
    const Pick core = eventsIn(header + " BER  SZ3EPKiKP   2359 59.50\n").at(0).picks.at(0);
    EXPECT_EQ(pickLabel(core), "ePKiKP3");
}

TEST(PhaseFiles, ReadsSnufflerSpansAndUncertainties) {
    const Event event =
        eventsIn("# Snuffler Markers File Version 0.3\n"
                 "phase: 2020-01-01 00:00:10.0 2020-01-01 00:00:11.0 1.0 0 XX.A..BHZ h1 2020-01-01 "
                 "00:00:00.0 S -1 True 0.25\n"
                 "event: 2020-01-01 00:00:00.0 0 h1 1.5 2.5 3000.0 4.0 None first 'Some place'\n")
            .at(0);
    EXPECT_EQ(event.id + ", " + event.description, "first, Some place");
    EXPECT_EQ(event.origin()->depthKm, 3);
    EXPECT_THAT(asWritten(event.picks), ElementsAre(Pick{{"XX", "A", "", "BHZ"},
                                                         "S",
                                                         parseTime("2020-01-01T00:00:10.5"),
                                                         0.75,
                                                         0.75,
                                                         {},
                                                         Polarity::Negative,
                                                         {},
                                                         PickMode::Automatic}));
}

TEST(PhaseFiles, EverySampleImportsWhole) {
    SKIP_WITHOUT_SHARED();
    // Counted by patterns of the formats' own, outside the readers.
    for (const auto& [name, pattern, events] : std::vector<std::tuple<std::string, std::string, std::size_t>>{
             {"01-1544-40L.S201908", "^ [A-Z].{20,}[0-9]\\.[0-9]{2} .* $", 1},
             {"04-1905-10L.S202310", "^ [A-Z].{20,}[0-9]\\.[0-9]{2} .* $", 1},
             {"25-0337-32L.S199606", "^ [A-Z].{20,}[0-9]\\.[0-9]{2} .* $", 1},
             {"2010.01.18-17.03.51.phs", "[EI]P[UD.]|[EI]S ", 1},
             {"2018-11-30-mww70-southern-alaska.obs", "GAU", 7},
             {"El16.pha", " [PS]$", 16},
             {"pnr-2019-08-26.picks", "^phase:", 1}}) {
        const std::vector<Event> read = sample(name);
        EXPECT_EQ(read.size(), events) << name;
        EXPECT_EQ(
            std::to_string(pickCount(read)) + '\n',
            runShell(fmt::format("grep -oE '{}' {} | wc -l", pattern, name), shared("data/formats/picks"))
                .out)
            << name;
    }
    EXPECT_EQ(Opened(shared("data/formats/picks/station.dat")).dataset.archive.inventory.stationCount(),
              1961U);
}

TEST(PhaseFiles, TheSamplesReadAsWritten) {
    SKIP_WITHOUT_SHARED();
    const Event nordic = sample("25-0337-32L.S199606").at(0);
    EXPECT_EQ(nordic.hypocentre(), (Hypocentre{parseTime("1996-06-25T03:37:32.9"), {61.588, 3.495}, 15.1}));
    EXPECT_EQ(exact(nordic.magnitude()->value) + nordic.magnitude()->type, "3.2ML");
    EXPECT_EQ(nordic.picks[2].reading, (AmplitudeReading{1481.9, "nm", 0.3}));
    EXPECT_EQ(pickLabel(nordic.picks[8]) + isoText(nordic.picks[8].time), "eS21996-06-25T03:38:09.320000Z");
    EXPECT_TRUE(nordic.picks[0].belongsTo({"NS", "FOO", "00", "SH"}));

    const Pick shear = sample("2010.01.18-17.03.51.phs").at(0).picks.at(1);
    EXPECT_EQ(shear.channel.station + pickLabel(shear) + isoText(shear.time),
              "TRIZeS12010-01-18T17:04:12.470000Z");

    const Pick alaska = sample("2018-11-30-mww70-southern-alaska.obs").at(0).picks.at(1);
    EXPECT_EQ(alaska.channel.text() + isoText(alaska.time), "AK.RC01..BHZ2018-11-30T17:29:37.040000Z");
    EXPECT_EQ(alaska.upperUncertaintyS, 0.02);

    const Event hayward = sample("El16.pha").at(0);
    EXPECT_EQ(hayward.id + isoText(hayward.picks[2].time) + pickLabel(hayward.picks[2]),
              "385421985-01-24T02:20:01.630000ZP2");
}

} // namespace
} // namespace hodos::test
