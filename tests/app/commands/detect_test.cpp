#include "core/demo/swarm.h"
#include "core/formats/models/model_file.h"
#include "core/rays/predictor.h"
#include "core/support/text.h"
#include "tests/support/expect.h"

#include <fmt/core.h>

namespace hodos::test {
namespace {

const std::string ridgecrestHour =
    " $SHARED/data/ridgecrest-hour-2019/records $SHARED/data/ridgecrest-hour-2019/stations ";

Hypocentre hypocentreOf(const CsvRow& row) {
    return {parseTime(row.at("time")), {number(row, "latitude"), number(row, "longitude")}, {}};
}

/// For each true event that has a find of its own within `withinS`, how far apart their epicentres are.
std::vector<double> errorsKm(const std::vector<Hypocentre>& truth, std::vector<CsvRow> found,
                             double withinS) {
    std::vector<double> errors;
    for (const Hypocentre& event : truth) {
        const auto apartS = [&](const CsvRow& row) {
            return std::abs(parseTime(row.at("time")).secondsSince(*event.time));
        };
        if (const auto nearest = std::ranges::min_element(found, {}, apartS);
            nearest != found.end() && apartS(*nearest) < withinS) {
            errors.push_back(separation(event.epicentre, hypocentreOf(*nearest).epicentre).distance.km);
            found.erase(nearest);
        }
    }
    return errors;
}

std::vector<Hypocentre> truthOf(const Swarm& swarm) {
    std::vector<Hypocentre> truth;
    std::ranges::transform(swarm.sources(), std::back_inserter(truth), &Swarm::Source::origin);
    return truth;
}

TEST(Detect, FindsTheRidgecrestCatalogueAndMoreOfItWithTemplates) {
    SKIP_WITHOUT_SHARED();
    const ScratchFolder folder;
    std::vector<Hypocentre> catalogue;
    std::ranges::transform(plainCsv(contentOf(shared("data/ridgecrest-hour-2019/answers/events.csv"))),
                           std::back_inserter(catalogue), hypocentreOf);
    const auto first =
        errorsKm(catalogue,
                 plainCsv(runShell("hodos detect" + ridgecrestHour +
                                       "--format quakeml -o own.xml && hodos list events own.xml",
                                   folder.path())
                              .out),
                 2);
    ASSERT_GE(first.size(), 45U);
    EXPECT_LT(median(first), 3);
    EXPECT_GE(
        errorsKm(
            catalogue,
            plainCsv(runShell("hodos detect" + ridgecrestHour + "--templates own.xml", folder.path()).out), 2)
            .size(),
        55U);
}

TEST(Detect, FindsNextToNothingWhenTheClocksDisagree) {
    SKIP_WITHOUT_SHARED();
    std::vector<std::string> stations =
        listItems("CCC,CLC,DTP,JRC2,LRL,MPM,SLA,SRT,TOW2,WBM,WBS,WCS2,WMF,WOR,WRC2,B916,B917,B918,B921");
    for (const std::uint32_t seed : {11, 12, 13}) {
        std::shuffle(stations.begin(), stations.end(), Dice(seed).engine());
        std::vector<std::string> shifts;
        shifts.reserve(stations.size());
        for (const std::string& station : stations) {
            shifts.push_back(fmt::format("{}={}", station, 31.3 * static_cast<double>(shifts.size())));
        }
        const auto run = runShell(fmt::format("hodos detect{}--to 2019-07-04T17:33 --clock {}",
                                              ridgecrestHour, joined(shifts, ",")));
        EXPECT_EQ(run.status, 0) << run.err;
        EXPECT_LE(plainCsv(run.out).size(), 2U) << run.out;
    }
}

TEST(Detect, NeedsNoTuningFromASmallArrayToARegionalNetwork) {
    for (const Swarm& swarm :
         {Swarm{2.5, 7, 1100, 200, 3, 2}, Swarm{30, 8, 2100, 100, 8, 3}, Swarm{250, 24, 1100, 40, 15, 4}}) {
        const ScratchFolder folder;
        swarm.write(folder.path());
        const auto found = plainCsv(runShell("hodos detect .", folder.path()).out);
        const std::vector<double> errors = errorsKm(truthOf(swarm), found, 0.7);
        ASSERT_EQ(errors.size(), swarm.sources().size()) << swarm.radiusKm;
        EXPECT_EQ(found.size(), errors.size()) << swarm.radiusKm;
        EXPECT_LT(median(errors), 0.3 + swarm.radiusKm / 100);
    }
}

TEST(Detect, IsNotFooledBySpikesStepsZerosOrADeadStation) {
    const ScratchFolder folder;
    const Swarm swarm{30, 10, 1500, 100, 8, 5};
    swarm.write(folder.path(), [](std::size_t station, std::vector<std::int32_t>& counts) {
        // The whole network glitches at once in the quiet at either end, as when its telemetry fails.
        std::fill(counts.begin() + 1500, counts.begin() + 2500, 0);
        counts[4000] = counts[4150] = 5'000'000;
        std::for_each(counts.end() - 3000, counts.end(), [](std::int32_t& count) { count += 90'000; });
        std::fill(counts.begin(), station == 1 ? counts.end() : counts.begin(), 7);
    });
    for (const char* command :
         {"hodos detect .",
          "hodos detect . --format quakeml -o own.xml && hodos detect . --templates own.xml"}) {
        const auto found = plainCsv(runShell(command, folder.path()).out);
        EXPECT_EQ(errorsKm(truthOf(swarm), found, 0.7).size(), swarm.sources().size()) << command;
        EXPECT_EQ(found.size(), swarm.sources().size()) << command;
    }
}

TEST(Detect, OneTemplateGivesTheOthersTimesAndSizes) {
    ScratchFolder folder;
    const Swarm swarm{30, 8, 1500, 100, 8, 6};
    swarm.write(folder.path() / "records");
    const std::vector<Swarm::Source> sources = swarm.sources();
    const Hypocentre& own = sources[3].origin;
    folder.write("one.csv",
                 fmt::format("id,time,latitude,longitude,depth,magnitude\nbig,{},{},{},8,3\n",
                             isoText(*own.time), own.epicentre.latitudeDeg, own.epicentre.longitudeDeg));
    const auto found = plainCsv(runShell("hodos detect records --templates one.csv", folder.path()).out);
    ASSERT_EQ(found.size(), sources.size());
    for (std::size_t i = 0; i < found.size(); ++i) {
        EXPECT_NEAR(parseTime(found[i].at("time")).secondsSince(*sources[i].origin.time), 0, 0.05);
        EXPECT_NEAR(number(found[i], "magnitude"), 3 + std::log10(sources[i].size / sources[3].size), 0.1);
        EXPECT_LT(separation(hypocentreOf(found[i]).epicentre, sources[i].origin.epicentre).distance.km,
                  0.15);
        EXPECT_EQ(found[i].at("template"), "big");
    }
}

TEST(Detect, SaysWhyItCannot) {
    const ScratchFolder folder;
    Swarm{30, 4, 300}.write(folder.path());
    const auto few = runShell("hodos detect . --select '*1..*,*2..*'", folder.path());
    EXPECT_EQ(few.status, 1);
    EXPECT_THAT(few.err, HasSubstr("needs three stations"));
    EXPECT_EQ(runShell("hodos detect . --set colour=3", folder.path()).status, 2);
    EXPECT_THAT(runShell("hodos detect . --templates stations.csv", folder.path()).err,
                HasSubstr("needs events"));
    EXPECT_THAT(runShell("hodos detect . --set stations=50", folder.path()).err,
                HasSubstr("only 4 can be searched"));
    EXPECT_THAT(runShell("hodos detect . --set low-hz=200", folder.path()).err,
                HasSubstr("samples a second for 200 Hz"));
}

TEST(Detect, TellsOfADistantEarthquakeInPlaceOfListingItsWaves) {
    SKIP_WITHOUT_SHARED();
    const auto run = runShell("hodos detect $SHARED/data/fiji-array-2011");
    EXPECT_THAT(run.err,
                HasSubstr("a distant earthquake's waves cross the network at about 2011-09-15 19:42"));
    EXPECT_LE(plainCsv(run.out).size(), 3U);
}

TEST(Detect, FindsClearEarthquakesOnThreeOrFourStations) {
    const ScratchFolder folder;
    const Swarm swarm{30, 3, 1500, 100, 8, 9};
    swarm.write(folder.path());
    const auto found = plainCsv(runShell("hodos detect .", folder.path()).out);
    EXPECT_EQ(errorsKm(truthOf(swarm), found, 2).size(), swarm.sources().size());
    EXPECT_EQ(found.size(), swarm.sources().size());

    SKIP_WITHOUT_SHARED();
    for (const auto& [data, time] : {std::pair("antilles-2010", "2010-04-21T05:10:31.9"),
                                     {"norwegian-sea-2021", "2021-02-23T05:14:11.3"}}) {
        const auto own = plainCsv(runShell(fmt::format("hodos detect $SHARED/data/{}", data)).out);
        ASSERT_EQ(own.size(), 1U) << data;
        EXPECT_NEAR(parseTime(own[0].at("time")).secondsSince(parseTime(time)), 0, 5);
    }
}

TEST(Detect, ALargeEventHasNoCompanionsAcrossTheNetwork) {
    SKIP_WITHOUT_SHARED();
    for (const CsvRow& row : plainCsv(runShell("hodos detect $SHARED/data/west-texas-2024").out)) {
        EXPECT_LT(separation(hypocentreOf(row).epicentre, {31.55, -104.1}).distance.km, 15) << row.at("time");
    }
}

TEST(Detect, FindsALargeEventOnce) {
    SKIP_WITHOUT_SHARED();
    const Time mainshock = parseTime("2019-07-06T03:19:53.04");
    EXPECT_EQ(std::ranges::count_if(plainCsv(runShell("hodos detect $SHARED/data/ridgecrest-2019").out),
                                    [&](const CsvRow& row) {
                                        return std::abs(parseTime(row.at("time")).secondsSince(mainshock)) <
                                               1.5;
                                    }),
              1);
}

TEST(Detect, TakesATemplateFromHeadersAndGivesItItsOwnSize) {
    SKIP_WITHOUT_SHARED();
    for (const char* folder : {"irpinia-2011", "norwegian-sea-2021"}) {
        const auto found = plainCsv(
            runShell(fmt::format("hodos detect $SHARED/data/{0} --templates $SHARED/data/{0}", folder)).out);
        ASSERT_FALSE(found.empty()) << folder;
        EXPECT_NEAR(
            number(std::ranges::max(found, {}, [](const CsvRow& row) { return number(row, "score"); }),
                   "relative_size"),
            1, 0.05)
            << folder;
    }
}

TEST(Detect, ARejectedFindIsInNoPhaseFile) {
    const ScratchFolder folder;
    Swarm{30, 8, 600}.write(folder.path());
    ASSERT_EQ(runShell("hodos detect . --format quakeml | sed '0,/<event .*>/s//&<type>not "
                       "existing<\\/type>/' > own.xml",
                       folder.path())
                  .status,
              0);
    const std::size_t all = plainCsv(runShell("hodos list events own.xml", folder.path()).out).size();
    for (const char* format : {"nordic", "hypodd", "hypoinverse"}) {
        const auto run = runShell(
            fmt::format("hodos picks own.xml --format {0} -o {0}.txt && hodos list events {0}.txt", format),
            folder.path());
        EXPECT_EQ(plainCsv(run.out).size() + 1, all) << format;
        EXPECT_THAT(run.err, HasSubstr("1 event marked as false left out"));
    }
}

TEST(Correlate, MeetsTheRidgecrestTimesAndNumbersEventsAsThePhaseFileDoes) {
    SKIP_WITHOUT_SHARED();
    const std::string answers = " $SHARED/data/ridgecrest-hour-2019/answers/events.csv "
                                "$SHARED/data/ridgecrest-hour-2019/answers/picks.csv";
    const auto keyOf = [](const CsvRow& row) {
        return row.at("event_1") + row.at("event_2") + row.at("id") + row.at("phase");
    };
    std::map<std::string, double> measuredS;
    const auto rows = plainCsv(runShell("hodos correlate" + ridgecrestHour + answers).out);
    for (const CsvRow& row : rows) {
        measuredS[keyOf(row)] = number(row, "dt_s");
    }
    const auto reference =
        plainCsv(contentOf(shared("data/ridgecrest-hour-2019/answers/differential-times.csv")));
    EXPECT_GE(std::ranges::count_if(reference,
                                    [&](const CsvRow& row) {
                                        return measuredS.contains(keyOf(row)) &&
                                               std::abs(measuredS[keyOf(row)] - number(row, "dt_s")) < 0.005;
                                    }),
              152);

    // The reference has 0.0448 s with a correlation of 0.935 for the first two events' P at CCC.
    EXPECT_EQ(
        runShell("hodos picks" + answers + " --format hypodd | awk '/^#/ && ++n < 3 {print $7, $15}'").out,
        "55.34 1\n20.09 2\n");
    EXPECT_THAT(runShell("hodos correlate" + ridgecrestHour + answers +
                         " --format hypodd | awk '/^#/ {pair = $2 \" \" $3} pair == \"1 2\" && /CCC.*P/'")
                    .out,
                testing::MatchesRegex("CCC +0\\.0448 +0\\.87.. P\n"));
}

TEST(Correlate, IsTrueBelowASampleWhateverThePicksErrors) {
    ScratchFolder folder;
    const Swarm swarm{30, 4, 600, 50, 8, 7};
    swarm.write(folder.path());
    const Predictor predictor(loadModel("gutenberg-coastal"), 8);
    Dice dice(1);
    std::string events = "id,time,latitude,longitude,depth\n";
    std::string picks = "event,station,phase,time\n";
    std::map<std::pair<std::string, std::string>, double> travelS;
    for (const Hypocentre& origin : truthOf(swarm)) {
        const std::string id = fmt::format("e{}", travelS.size());
        events += fmt::format("{},{},{},{},8\n", id, isoText(*origin.time), origin.epicentre.latitudeDeg,
                              origin.epicentre.longitudeDeg);
        for (std::size_t i = 0; i < swarm.stations; ++i) {
            const double ownS = travelS[{id, fmt::format("XX.SYS0{}..BHZ", i + 1)}] =
                predictor.firstArrival("P", separation(origin.epicentre, swarm.place(i)).distance)->timeS;
            picks += fmt::format("{},SYS0{},P,{}\n", id, i + 1,
                                 isoText(origin.time->plusSeconds(ownS + dice.between(-0.1, 0.1))));
        }
    }
    folder.write("events.csv", events);
    folder.write("picks.csv", picks);
    EXPECT_THAT(runShell("hodos correlate . --band 30,40", folder.path()).err,
                HasSubstr("no pick of these events lies in records"));
    const auto rows = plainCsv(runShell("hodos correlate .", folder.path()).out);
    EXPECT_GT(rows.size(), 8U);
    for (const CsvRow& row : rows) {
        EXPECT_NEAR(
            number(row, "dt_s"),
            (travelS.at({row.at("event_1"), row.at("id")}) - travelS.at({row.at("event_2"), row.at("id")})),
            0.005);
    }
}

TEST(DayPlot, HoldsEachMomentsExtremes) {
    const ScratchFolder folder;
    const Swarm swarm{30, 3, 3000};
    swarm.write(folder.path());
    const auto rows = plainCsv(
        runShell("hodos plot . --view day --select '*1..BHZ' -o day.csv && cat day.csv", folder.path()).out);
    const std::vector<std::int32_t> samples = swarm.samples(0, 0);
    const auto peak = std::ranges::max_element(samples);
    const CsvRow highest = std::ranges::max(rows, {}, [](const CsvRow& row) { return number(row, "high"); });
    EXPECT_NEAR(number(highest, "high"), *peak, 2);
    EXPECT_NEAR(parseTime(highest.at("time")).secondsSince(Swarm::start()),
                static_cast<double>(peak - samples.begin()) / swarm.rateHz, 0.1);
}

} // namespace
} // namespace hodos::test
