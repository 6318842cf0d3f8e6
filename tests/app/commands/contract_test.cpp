// The names, flags, columns and exit statuses that scripts depend on.

#include "tests/support/expect.h"
#include "tests/support/records.h"

namespace hodos::test {
namespace {

using testing::StartsWith;

class CommandLine : public testing::Test {
protected:
    CommandLine() {
        folder.write("a.mseed",
                     Mseed2Record{.samples = ramp(5, 40), .station = "A"}.bytes() +
                         Mseed2Record{.samples = ramp(0, 40), .channel = "HHN", .station = "A"}.bytes());
        folder.write("stations.csv", "station,lat,lon\nA,0,0.1\n");
        folder.write("picks.csv", "id,phase,time,comment\nXX.A..HHZ,P,2020-01-01T00:00:02.5,=x\n");
    }

    [[nodiscard]] test::Run run(const std::string& command) const { return runShell(command, folder.path()); }

    static inline const std::string origin = " --origin 2020-01-01T00:00:01,0,0,5";
    ScratchFolder folder;
};

TEST_F(CommandLine, InfoListsSegments) {
    const std::string header =
        "id,start,end,rate_hz,samples,min,max,latitude,longitude,distance_km,back_azimuth_deg\n";
    EXPECT_EQ(run("hodos info a.mseed --exclude '*N'").out,
              header + "XX.A..HHZ,2020-01-01T00:00:00.000000Z,2020-01-01T00:00:03.900000Z,10,40,5,44,,,,\n");
    EXPECT_EQ(run("hodos info . --select '*Z' --from -0.5 --to 0" + origin).out,
              header + "XX.A..HHZ,2020-01-01T00:00:00.500000Z,2020-01-01T00:00:01.000000Z,10,6,10,15,0,0.1,"
                       "11.132,270.00\n");
}

TEST_F(CommandLine, DumpPrintsSamples) {
    const std::string expected =
        "id,time,value\nXX.A..HHZ,2020-01-01T00:00:01.100000Z,16\nXX.A..HHZ,2020-01-01T00:00:01.200000Z,17\n";
    const std::string command =
        "hodos dump a.mseed --select XX.A..HHZ --from 2020-01-01T00:00:01.1 --to 2020-01-01T00:00:01.2";
    EXPECT_EQ(run(command).out, expected);
    EXPECT_EQ(run("LC_ALL=de_DE.UTF-8 TZ=Asia/Kathmandu " + command + " -o out.csv && cat out.csv").out,
              expected);
}

TEST_F(CommandLine, ABandIsZeroPhaseUnlessCausal) {
    std::vector<std::int32_t> spike(40);
    spike[20] = 1000;
    folder.write("spike", Mseed2Record{spike}.bytes());
    const auto valueBefore = [&](const std::string& flags) {
        return std::stod(plainCsv(run("hodos dump spike --band 1,3" + flags).out).at(18).at("value"));
    };
    EXPECT_GT(std::abs(valueBefore("")), 10);
    EXPECT_EQ(valueBefore(" --causal"), 0);
    EXPECT_THAT(run("hodos dump spike --band 1,5").err, HasSubstr("XX.STA..HHZ: high-pass only"));
}

TEST_F(CommandLine, TimesKeepsTheUsersSpellingAndNamesTheModel) {
    const auto near = run("hodos times --depth 25 --km 10,300 --phases 'Pn,P*,P37P37P'");
    EXPECT_THAT(near.out, StartsWith("phase,distance_km,distance_deg,time_s,slowness_s_per_km,takeoff_deg,"
                                     "incidence_deg,log_amplitude,t_star_s\nPn,300,"));
    EXPECT_EQ(plainCsv(near.out).at(1).at("phase"), "P37P37P");
    EXPECT_THAT(near.err, HasSubstr("model gutenberg-coastal"));
    EXPECT_THAT(near.err, HasSubstr("P* is impossible"));
    EXPECT_EQ(near.status, 0);
    EXPECT_THAT(run("hodos times --depth 25 --deg 30").err, HasSubstr("model iasp91"));
}

TEST_F(CommandLine, TimesListsAndRanksEveryPhase) {
    const std::vector<CsvRow> rows =
        plainCsv(run("hodos times --depth 18 --km 100 --reflections 1 --conversions 1 --rank").out);
    std::vector<std::string> largest;
    std::transform(rows.begin(), rows.begin() + 7, std::back_inserter(largest),
                   [](const CsvRow& row) { return row.at("phase"); });
    // Gutenberg: S33S is about as large as Sg here, and P33P and S33P as Pg.
    EXPECT_THAT(largest, testing::IsSupersetOf({"Sg", "S33S", "Pg", "P33P", "S33P"}));
    EXPECT_EQ(rows.back().at("log_amplitude"), "");
    EXPECT_EQ(run("hodos times --depth 18 --deg 50 --reflections 1").status, 2);
    EXPECT_EQ(run("hodos times --depth 18 --km 50 --reflections 10 --conversions 10").status, 1);
}

TEST_F(CommandLine, PicksConvertsBothWays) {
    const std::string direct = run("hodos picks ." + origin).out;
    EXPECT_THAT(
        direct,
        HasSubstr("\n20200101T000001.00,XX.A..HHZ,P,2020-01-01T00:00:02.500000Z,,,,,,manual,,,'=x\n"));
    EXPECT_EQ(run("hodos picks . --format quakeml -o out.xml" + origin + " && hodos picks out.xml").out,
              direct);
}

TEST_F(CommandLine, PlotDrawsEachFormatWithoutADisplay) {
    EXPECT_THAT(run("hodos plot . -o out/plot.png").err, HasSubstr("out/plot.png: cannot write"));
    ASSERT_EQ(run("mkdir out; for type in png pdf svg csv; do hodos plot a.mseed stations.csv picks.csv "
                  "--size 640x480 --phases Pg "
                  "--reduce 6 -o out/plot.$type" +
                  origin + " || exit 1; done")
                  .status,
              0);
    EXPECT_EQ(contentOf(folder.path() / "out/plot.png").substr(12, 12),
              std::string("IHDR\0\0\x02\x80\0\0\x01\xE0", 12));
    EXPECT_THAT(contentOf(folder.path() / "out/plot.pdf"), StartsWith("%PDF"));
    const std::string svg = contentOf(folder.path() / "out/plot.svg");
    EXPECT_THAT(svg, testing::AllOf(HasSubstr(">Pg<"), HasSubstr("XX.A..HHZ"), HasSubstr("Reduced time"),
                                    testing::Not(HasSubstr("<image"))));
    const CsvRow pick = plainCsv(contentOf(folder.path() / "out/plot.csv")).back();
    EXPECT_EQ(pick.at("kind"), "pick");
    EXPECT_NEAR(std::stod(pick.at("time_s")), 1.5 - 11.131949 / 6, 1e-5);
}

TEST_F(CommandLine, ExitStatusTellsUsageFromFailure) {
    for (const char* arguments :
         {"info", "info . --band 9,1", "info . --origin 1,2", "inof .", "dump . --nonsense", "times --km 5",
          "times --depth 5", "times --depth 5 --km 5 --deg 5", "times --depth 5 --km 5 --phases Q",
          "times --depth 5 --km 5 --model none", "picks . --format none", "plot . -o a.gif",
          "plot . -o a.png --size 9x9"}) {
        const auto result = run(std::string("hodos ") + arguments);
        EXPECT_EQ(result.status, 2) << arguments;
        EXPECT_THAT(result.err, HasSubstr("error: ")) << arguments;
    }
    for (const char* arguments :
         {"info absent", "info stations.csv", "info . --select none", "info . --event none",
          "dump a.mseed --from 5", "times --depth -1 --km 5", "times --depth 5 --km 5 --model picks.csv",
          "plot a.mseed -o a.png --reduce 6", "a.mseed"}) {
        const auto result = run(std::string("hodos ") + arguments);
        EXPECT_EQ(result.status, 1) << arguments;
        EXPECT_NE(result.err, "") << arguments;
    }
    EXPECT_THAT(run("hodos --version").out, testing::MatchesRegex("hodos [0-9]+\\.[0-9]+\\.[0-9]+\n"));
}

TEST_F(CommandLine, NeverReplacesARecordOrWritesAPartialResult) {
    const std::string record = contentOf(folder.path() / "a.mseed");
    EXPECT_EQ(run("hodos dump . -o a.mseed").status, 1);
    EXPECT_EQ(contentOf(folder.path() / "a.mseed"), record);
    EXPECT_EQ(run("echo old > out; hodos picks picks.csv absent -o out; cat out").out, "old\n");
}

TEST_F(CommandLine, TheFirstReleasesCommandsStillGiveItsColumnsFirst) {
    ASSERT_EQ(run("hodos demo demo").status, 0);
    for (const auto& [arguments, columns] : std::initializer_list<std::pair<std::string, std::string>>{
             {"info demo/local",
              "id,start,end,rate_hz,samples,min,max,latitude,longitude,distance_km,back_azimuth_deg"},
             {"dump demo/local --select 'XX.SYL01..HHZ' --band 1,10 --from 3 --to 3.5", "id,time,value"},
             {"times --depth 300 --deg 60,150 --model ak135 --phases P,pP,PKIKP,SKKS",
              "phase,distance_km,distance_deg,time_s,slowness_s_per_km,takeoff_deg,incidence_deg,log_"
              "amplitude"},
             {"plot demo/teleseism --band 10s,100s --phases P,S,3.7kmps -o s.csv && head -n 2 s.csv",
              "kind,name,position,time_s,value"},
             {"autopick demo/local -o p.csv && cat p.csv", "event,id,phase,time"},
             {"motion demo/teleseism --band 20s,50s",
              "station,sense,phase_lead_deg,coherence,z_over_h,tilt_deg,t_over_r,back_azimuth_deg,motion_"
              "back_azimuth_deg,train,instrument,band,from,to,p_back_azimuth_deg,p_incidence_deg,"
              "rectilinearity,remark"},
             {"group demo/teleseism --periods 20,30,40", "id,period_s,velocity_km_s,amplitude"},
             {"array demo/array --periods 20,25,30,40,50 -o curve.csv && cat curve.csv",
              "period_s,velocity_km_s,velocity_error_km_s,back_azimuth_deg,back_azimuth_error_deg,deviation_"
              "deg,stations,arrival,from_s,to_s,beyond_margin_km_s"},
             {"invert curve.csv -o crust.csv && cat crust.csv",
              "top_km,vp,vs,density,name,vs_error,poisson,resolution,vs_low,vs_high"},
             {"dispersion --model crust.csv --periods 10,20,40 --wave love",
              "period_s,phase_km_s,group_km_s,z_over_h"},
             {"locate demo/local p.csv",
              "event,time,latitude,longitude,depth_km,horizontal_error_km,depth_error_km,rms_s,picks,gap_deg,"
              "minor_error_km,major_azimuth_deg,time_error_s"},
             {"residuals demo/local p.csv",
              "event,id,phase,distance_km,observed_s,predicted_s,residual_s,azimuth_deg"},
             {"residuals demo/local p.csv --bin 0.5", "phase,from_deg,to_deg,count,q1_s,median_s,q3_s"},
             {"lags demo/local p.csv", "event,station,s_minus_p_s,distance_km,origin_time,vp_over_vs,vp_over_"
                                       "vs_error,wadati_origin_time"},
             {"crust demo/local p.csv",
              "branch,velocity_km_s,velocity_error_km_s,intercept_s,intercept_error_s,picks,direct"}}) {
        const auto result = run("hodos " + arguments);
        EXPECT_EQ(result.status, 0) << arguments << result.err;
        EXPECT_THAT(result.out, testing::AnyOf(StartsWith(columns + ','), StartsWith(columns + '\n')));
        EXPECT_FALSE(plainCsv(result.out).empty()) << arguments;
    }
}

TEST_F(CommandLine, EachHelpEndsWithAnExampleThatWorks) {
    for (const std::string command : {"demo", "info", "dump", "times", "plot", "picks", "list"}) {
        const auto example = run("hodos " + command + " --help | grep . | tail -n 1");
        EXPECT_THAT(example.out, HasSubstr("hodos " + command));
        const auto result = run(example.out);
        EXPECT_EQ(result.status, 0) << example.out << result.err;
    }
}

} // namespace
} // namespace hodos::test
