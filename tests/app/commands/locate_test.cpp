#include "tests/support/expect.h"

namespace hodos::test {
namespace {

constexpr const char* westTexas = " $SHARED/data/west-texas-2024 --model $SHARED/reference/western-us.csv";
constexpr const char* hayward = " $SHARED/data/formats/picks/El16.pha $SHARED/data/formats/picks/station.dat";

TEST(LocateReference, FindsWestTexasFromThePicksAloneAndNamesTheOutlier) {
    SKIP_WITHOUT_SHARED();
    const auto run = runShell(std::string("hodos locate") + westTexas);
    EXPECT_TRUE(run.out.starts_with(
        "event,time,latitude,longitude,depth_km,horizontal_error_km,depth_error_km,rms_s,picks,gap_deg"));
    const CsvRow row = plainCsv(run.out).at(0);
    EXPECT_LT(separation({31.560, -104.102}, {std::stod(row.at("latitude")), std::stod(row.at("longitude"))})
                  .distance.km,
              1.5);
    EXPECT_NEAR(std::stod(row.at("depth_km")), 7.5, 3.5);
    EXPECT_NEAR(parseTime(row.at("time")).secondsSince(parseTime("2024-09-26T07:56:50.18")), 0, 0.2);
    EXPECT_EQ(row.at("picks"), "45");
    EXPECT_THAT(run.err, HasSubstr("set aside TX.PB17 P as an outlier, 15."));

    const auto elsewhere = runShell(std::string("hodos locate --origin 2020-01-01,30,-100,50") + westTexas);
    EXPECT_EQ(plainCsv(elsewhere.out).at(0).at("latitude"), row.at("latitude"));
}

TEST(LocateCommand, WritesValidQuakeMlWithArrivals) {
    SKIP_WITHOUT_SHARED();
    ScratchFolder folder;
    const auto run = runShell(
        std::string("hodos locate --format quakeml -o out.xml") + westTexas +
            " && xmllint --nonet --noout --schema $SHARED/data/formats/schema/QuakeML-1.2.xsd out.xml",
        folder.path());
    EXPECT_EQ(run.status, 0) << run.err;
    EXPECT_EQ(runShell("grep -c '<timeResidual>' out.xml; grep -c '<timeWeight>0<' out.xml; grep -c "
                       "azimuthalGap out.xml",
                       folder.path())
                  .out,
              "46\n1\n1\n");
}

TEST(LocateReference, AntillesFromSevenReadingsHasErrorsThatCoverTheAgencysOrigin) {
    SKIP_WITHOUT_SHARED();
    const CsvRow row = plainCsv(runShell("hodos locate $SHARED/data/antilles-2010").out).at(0);
    EXPECT_LE(number(row, "picks"), 7);
    EXPECT_LT(std::abs(number(row, "depth_km") - 138), number(row, "depth_error_km"));
    EXPECT_LT(
        separation({15.2944, -61.2241}, {number(row, "latitude"), number(row, "longitude")}).distance.km,
        number(row, "horizontal_error_km"));
}

TEST(LocateCommand, ResidualsAgreeWithASourceAboveSeaLevel) {
    ScratchFolder folder;
    const auto run = runShell(R"(
printf '%s\n' top_km,vp,vs 0,5.0,2.9 100,8,4.5 > model.csv
printf '%s\n' station,latitude,longitude,elevation V0,10.004521,20.027362,2800 \
  V1,10.022604,19.981758,2700 V2,9.981917,19.977198,2750 V3,9.968354,20.009121,2600 \
  V4,10.005425,20.003648,3300 > stations.csv
echo id,phase,time,weight > picks.csv
printf 'V%s,%s,2021-03-04T05:06:%sZ,%s\n' 0 P 00.661503 0 0 S 01.140522 0 1 P 00.683836 0 2 P 00.687410 0 \
  3 P 00.760583 0 4 P 00.387816 0 4 S 00.668648 4 >> picks.csv
hodos locate picks.csv stations.csv --model model.csv --elevations --format quakeml -o out.xml &&
hodos residuals out.xml stations.csv --model model.csv --elevations)",
                              folder.path());
    const std::vector<CsvRow> rows = plainCsv(run.out);
    ASSERT_EQ(rows.size(), 7U) << run.err;
    for (const CsvRow& row : rows) {
        EXPECT_NEAR(number(row, "residual_s"), 0, 1e-3);
        EXPECT_EQ(row.at("used"), &row == &rows.back() ? "no" : "yes");
    }
    const auto table =
        runShell("hodos locate picks.csv stations.csv --model model.csv --elevations", folder.path());
    EXPECT_THAT(table.out, HasSubstr(",time_error_s,proposals,warnings\n"));
    EXPECT_NEAR(number(plainCsv(table.out).at(0), "depth_km"), -1.5, 0.005);
}

TEST(LocateCommand, TooFewPicksGiveAReason) {
    SKIP_WITHOUT_SHARED();
    const auto run = runShell(std::string("hodos locate --select '*.PB0[13].*'") + westTexas);
    EXPECT_EQ(run.status, 1);
    EXPECT_EQ(run.out, "");
    EXPECT_THAT(run.err, HasSubstr("there are 3 usable picks at 2 stations"));
}

TEST(ResidualsCommand, ListsABulletinAndItsBins) {
    SKIP_WITHOUT_SHARED();
    const auto run = runShell(std::string("hodos residuals") + hayward);
    EXPECT_TRUE(run.out.starts_with("event,id,phase,distance_km,observed_s,predicted_s,residual_s"));
    const std::vector<CsvRow> rows = plainCsv(run.out);
    ASSERT_EQ(rows.size(), 563U);
    EXPECT_EQ(rows[0].at("observed_s"), "2.8500");
    EXPECT_NEAR(std::stod(rows[0].at("residual_s")),
                2.85 - std::hypot(std::stod(rows[0].at("distance_km")), 9.8) / 5.577, 2e-4);

    const auto binned = runShell(std::string("hodos residuals --bin 0.5 --event 38542") + hayward);
    EXPECT_TRUE(binned.out.starts_with("phase,from_deg,to_deg,count,q1_s,median_s,q3_s\nP,0,0.5,"));

    const auto corrected = runShell(std::string("hodos residuals --clock NCCSP=-1.5") + hayward);
    EXPECT_EQ(plainCsv(corrected.out).at(0).at("observed_s"), "1.3500");
    EXPECT_EQ(runShell(std::string("hodos residuals") + westTexas).status, 1) << "it has no origin time";
    EXPECT_EQ(runShell(std::string("hodos residuals --bin 0") + hayward).status, 2);
}

TEST(PlotCommand, DrawsTheTimesOfABulletin) {
    SKIP_WITHOUT_SHARED();
    ScratchFolder folder;
    const auto run =
        runShell(std::string("for o in t.png t.pdf t.csv; do hodos plot --view times --reduce 6 -o $o") +
                     hayward + " || exit; done; grep -c '^[PS],' t.csv",
                 folder.path());
    EXPECT_EQ(run.out, "560\n") << "three picks' stations are not in the list";
    EXPECT_GT(contentOf(folder.path() / "t.png").size(), 20'000U);
}

} // namespace
} // namespace hodos::test
