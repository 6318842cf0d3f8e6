#include "tests/support/earthquakes.h"
#include "tests/support/expect.h"

#include <fmt/core.h>

#include <iostream>
#include <numeric>

namespace hodos::test {
namespace {

double rmsAgainstPublishedS(const std::string& csv) {
    std::map<std::string, Time> published;
    for (const CsvRow& row : plainCsv(contentOf(shared("data/fiji-array-2011/answers/aimbat-mccc.csv")))) {
        published[row.at("id")] = parseTime(row.at("time"));
    }
    std::vector<double> apartS;
    for (const CsvRow& row : plainCsv(csv)) {
        apartS.push_back(parseTime(row.at("time")).secondsSince(published.at(row.at("id"))));
        EXPECT_GT(number(row, "correlation"), 0.8) << row.at("id");
    }
    EXPECT_EQ(apartS.size(), published.size());
    const auto count = static_cast<double>(apartS.size());
    const double meanS = std::reduce(apartS.begin(), apartS.end()) / count;
    const double rmsS = std::sqrt(
        std::inner_product(apartS.begin(), apartS.end(), apartS.begin(), 0.0) / count - square(meanS));
    std::cout << rmsS << " s RMS\n";
    return rmsS;
}

TEST(AlignReference, GivesThePublishedDelaysFromPicksPredictionsAndRougherPicks) {
    SKIP_WITHOUT_SHARED();
    ScratchFolder folder;
    Dice dice(2011);
    std::string rougher = "id,phase,time\n";
    for (const CsvRow& row : plainCsv(contentOf(shared("data/fiji-array-2011/rough-picks.csv")))) {
        rougher += fmt::format("{},P,{}\n", row.at("id"),
                               isoText(parseTime(row.at("time")).plusSeconds(dice.between(-1.5, 1.5))));
    }
    folder.write("rougher.csv", rougher);
    for (const char* more :
         {"$D/rough-picks.csv", "", "rougher.csv", "rougher.csv --window -2,4 --band 0.05,2"}) {
        const auto run = runShell(fmt::format("D=$SHARED/data/fiji-array-2011; hodos align $D/records.mseed "
                                              "$D/stations.csv $D/event.csv {} --phase P",
                                              more),
                                  folder.path());
        EXPECT_LE(rmsAgainstPublishedS(run.out), 0.03) << more << run.err;
    }
}

TEST(AlignReference, ANarrowBandsSkippedCyclesAreFlaggedOrWithinTheirErrors) {
    SKIP_WITHOUT_SHARED();
    const std::string command = "D=$SHARED/data/fiji-array-2011; hodos align $D/records.mseed "
                                "$D/stations.csv $D/event.csv --phase P ";
    const std::vector<CsvRow> broad = plainCsv(runShell(command).out);
    const std::vector<CsvRow> narrow = plainCsv(runShell(command + "--band 0.5,2").out);
    ASSERT_EQ(broad.size(), narrow.size());
    for (std::size_t i = 0; i < broad.size(); ++i) {
        EXPECT_TRUE(std::abs(parseTime(narrow[i].at("time")).secondsSince(parseTime(broad[i].at("time")))) <
                        0.7 ||
                    !narrow[i].at("comment").empty())
            << narrow[i].at("id");
    }
    EXPECT_THAT(runShell(command + "--window -12,-6").err, HasSubstr("may be noise"));
    EXPECT_THAT(runShell(command + "--window 0,0.01").err, HasSubstr("too few of its samples"));
}

TEST(AutopickReference, ATeleseismWithoutAnOriginGetsNoLocalS) {
    SKIP_WITHOUT_SHARED();
    const auto run =
        runShell("D=$SHARED/data/fukushima-2021; hodos autopick $D/records $D/stations.xml $D/picks.csv");
    const std::vector<CsvRow> rows = plainCsv(run.out);
    ASSERT_GE(rows.size(), 5U);
    for (const CsvRow& row : rows) {
        EXPECT_TRUE(row.at("phase") == "P" || parseTime(row.at("time")) > parseTime("2021-02-13T14:24:00"))
            << row.at("id");
    }
}

TEST(AlignCommand, FindsTheTrueDifferencesAndSaysWhichTracesAreReversed) {
    const ScratchFolder folder;
    std::ignore = LocalQuake().write(folder.path() / "quake");
    const auto run = runShell("hodos align quake --phase P", folder.path());
    const std::vector<CsvRow> rows = plainCsv(run.out);
    ASSERT_EQ(std::ssize(rows), LocalQuake::stations) << run.err;
    const auto lateS = [](const CsvRow& row) {
        return parseTime(row.at("time")).secondsSince(LocalQuake::pTime(std::stoi(row.at("id").substr(5))));
    };
    for (std::size_t i = 1; i < rows.size(); ++i) {
        EXPECT_NEAR(lateS(rows[i]), lateS(rows[0]), 0.005);
        EXPECT_LT(number(rows[i], "correlation") * number(rows[i - 1], "correlation"), -0.8);
        EXPECT_EQ(rows[i].at("comment").starts_with("reversed"), number(rows[i], "correlation") < 0);
    }
    EXPECT_EQ(runShell("hodos align quake --phase P --window 4,-2", folder.path()).status, 2);
    EXPECT_THAT(runShell("hodos align quake --phase PKIKP", folder.path()).err,
                HasSubstr("no pick of PKIKP to start from"));
    EXPECT_THAT(runShell("hodos align quake --phase P --window 900,905", folder.path()).err,
                HasSubstr("does not cover the window"));
}

} // namespace
} // namespace hodos::test
