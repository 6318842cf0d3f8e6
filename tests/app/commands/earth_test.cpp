#include "core/support/numbers.h"
#include "tests/support/expect.h"
#include "tests/support/files.h"

#include <fmt/format.h>
#include <gmock/gmock.h>

#include <complex>

using namespace hodos;
using namespace hodos::test;
using testing::HasSubstr;

namespace {

class Earth : public testing::Test {
protected:
    void SetUp() override {
        folder_.write("slow.csv", "top_km,vp,vs\n0,5,2.9\n35,8.04,4.47\n");
        folder_.write(
            "sea.csv",
            "top_km,vp,vs,density,qp,qs\n0,1.5,0,1.03,,\n4,6,3.5,2.7,200,100\n14,8,4.5,3.3,800,400\n");
    }
    [[nodiscard]] test::Run run(const std::string& arguments) const {
        return runShell("hodos " + arguments, folder_.path());
    }
    [[nodiscard]] std::vector<CsvRow> rows(const std::string& arguments) const {
        return plainCsv(run(arguments).out);
    }
    [[nodiscard]] double first(const std::string& arguments, const char* column = "time_s") const {
        return number(rows(arguments).at(0), column);
    }

    ScratchFolder folder_;
};

TEST_F(Earth, ALossyCrustAddsToTStarOnlyUnderTheStation) {
    folder_.write("lossy.csv", "top_km,vp,vs,qp,qs\n0,6.2,3.6,200,100\n60,8.04,4.47,1400,600\n");
    // One nearly vertical crossing: 60 km at 6.2 km/s and a Q of 200, less about 0.007 s in PREM's lid.
    for (const char* phase : {"P", "pP", "sP", "PP"}) {
        const std::string asked = fmt::format("times --depth 45 --deg 60 --phases {}", phase);
        EXPECT_NEAR(first(asked + " --model lossy.csv+iasp91", "t_star_s") - first(asked, "t_star_s"), 0.05,
                    0.03)
            << phase;
    }
}

TEST_F(Earth, NoSourceIsLocatedInTheWater) {
    ASSERT_EQ(run("demo demo && hodos autopick demo/local -o picks.csv").status, 0);
    EXPECT_GE(first("locate demo/local picks.csv --model sea.csv", "depth_km"), 4);
}

TEST_F(Earth, ACrustDelaysATeleseismOnlyUnderTheStation) {
    for (const char* phase : {"P", "pP", "PP"}) {
        const std::string asked = fmt::format("times --depth 10 --deg 70 --phases {}", phase);
        const auto vertical = [p = first(asked, "slowness_s_per_km")](double velocityKmS) {
            return std::sqrt(1 / square(velocityKmS) - square(p));
        };
        EXPECT_NEAR(first(asked + " --model slow.csv+iasp91") - first(asked),
                    35 * vertical(5) - 20 * vertical(5.8) - 15 * vertical(6.5), 0.02)
            << phase;
        EXPECT_NEAR(first(asked + " --model slow.csv+iasp91", "takeoff_deg"), first(asked, "takeoff_deg"),
                    0.1)
            << phase;
    }
    EXPECT_NEAR(first("times --depth 10 --km 60 --phases Pg --model slow.csv+iasp91"), std::hypot(60, 10) / 5,
                0.02);
    EXPECT_TRUE(rows("times --depth 10 --km 3400 --phases Pg --model slow.csv+iasp91").empty());
    EXPECT_THAT(run("times --depth 10 --km 3400 --model slow.csv").err,
                HasSubstr("use --model slow.csv+iasp91"));
    EXPECT_EQ(run("times --depth 10 --km 3400 --model iasp91+prem").status, 2);
}

TEST_F(Earth, TStarMeetsTheReference) {
    SKIP_WITHOUT_SHARED();
    for (const CsvRow& row : plainCsv(contentOf(shared("reference/t-star.csv")))) {
        EXPECT_NEAR(first(fmt::format("times --model prem --depth {} --deg {} --phases {}",
                                      row.at("depth_km"), row.at("distance_deg"), row.at("phase")),
                          "t_star_s") /
                        number(row, "t_star_s"),
                    1, 0.03)
            << row.at("phase") << ' ' << row.at("distance_deg");
    }
}

TEST_F(Earth, QComesFromModelFiles) {
    folder_.write("ball.nd", "0 8 4 3 500 250\n6371 8 4 3 500 250\n");
    EXPECT_NEAR(first("times --model ball.nd --depth 0 --deg 60 --phases S", "t_star_s"), 6371.0 / 4 / 250,
                0.01);
    EXPECT_NEAR(first("times --model sea.csv --depth 10 --km 8 --phases Sg", "t_star_s"), 10 / 3.5 / 100,
                1e-4);
    EXPECT_EQ(rows("times --depth 10 --km 50 --phases Pg").at(0).at("t_star_s"), "");
}

TEST_F(Earth, BodyWavesEndOnTheSeaFloor) {
    const std::string asked = "times --model sea.csv --depth 10 --km 80 --phases ";
    EXPECT_NEAR(first(asked + "Sg"), std::hypot(80, 6) / 3.5, 1e-4);
    EXPECT_NEAR(first(asked + "P"), 80.0 / 8 + 14 * std::sqrt(1 / 36.0 - 1 / 64.0), 1e-4);
    EXPECT_NEAR(first(asked + "PmP"), std::hypot(80, 14) / 6, 1e-4);
    EXPECT_NEAR(first("times --model sea.csv+iasp91 --depth 10 --km 8 --phases Sg"), 10 / 3.5, 0.01);
    EXPECT_THAT(run("times --model sea.csv --depth 2 --km 80 --phases P").err, HasSubstr("in the water"));
}

TEST_F(Earth, PassagesGoRoundTheGlobe) {
    const std::vector<CsvRow> all = rows("times --depth 10 --deg 90 --phases R1,R2,R3,G2");
    ASSERT_EQ(all.size(), 4U);
    EXPECT_TRUE(rows("times --depth 138 --km 62 --phases R1,G1").empty());
    for (const CsvRow& row : all) {
        const double quarters = 2 * (row.at("phase")[1] - '0') - 1;
        EXPECT_NEAR(number(row, "time_s"), quarters * 10'007.5 / (row.at("phase")[0] == 'R' ? 3.7 : 4.4), 1);
    }
}

TEST_F(Earth, TheAbsorptionBandGivesTheNotesFigures) {
    constexpr double radiansPerS = 0.4 * std::numbers::pi;
    for (const auto& [relaxationS, size, delayS] : {std::tuple(0.01, 0.536, 1.393), {0.1, 0.561, 0.663}}) {
        std::string text = "TIMESERIES XX_AAA__BHZ_D, 20000 samples, 20 sps, 2020-01-01T00:00:00.000000, "
                           "SLIST, FLOAT, Counts\n";
        for (int i = 0; i < 20'000; ++i) {
            text += fmt::format("{:.6f}\n", 5 + std::cos(radiansPerS * i / 20));
        }
        folder_.write("wave.txt", text);
        const std::vector<CsvRow> samples = rows(fmt::format("dump wave.txt --t-star 1,{}", relaxationS));
        std::complex<double> sum;
        for (std::size_t i = 10'000; i < 15'000; ++i) {
            sum += number(samples.at(i), "value") *
                   std::polar(2.0 / 5000, radiansPerS * static_cast<double>(i) / 20);
        }
        EXPECT_NEAR(std::abs(sum), size, 0.001);
        EXPECT_NEAR(std::arg(sum) / radiansPerS, delayS, 0.001);
    }
}

TEST_F(Earth, OvertonesAndWaterMeetDisba) {
    SKIP_WITHOUT_SHARED();
    for (const CsvRow& row : plainCsv(contentOf(shared("reference/more-dispersion.csv")))) {
        const CsvRow own =
            rows(fmt::format("dispersion --model {}{} --wave {} --mode {} --periods {}",
                             row.at("model").ends_with(".csv") ? "$SHARED/reference/" : "", row.at("model"),
                             row.at("wave"), row.at("mode"), row.at("period_s")))
                .at(0);
        EXPECT_NEAR(number(own, "phase_km_s"), number(row, "phase_km_s"), 0.002) << row.at("period_s");
        EXPECT_NEAR(number(own, "group_km_s"), number(row, "group_km_s"), 0.02) << row.at("period_s");
    }
}

TEST_F(Earth, CurvatureFollowsBoltAndDormansRule) {
    for (const int periodS : {30, 60, 100}) {
        const std::string asked = fmt::format("dispersion --periods {}", periodS);
        EXPECT_NEAR(first(asked + " --spherical", "phase_km_s") / first(asked, "phase_km_s") - 1,
                    0.00016 * periodS, 0.00005 * periodS);
    }
    // PREM's mode 0S25 has a period of 297.7 s.
    EXPECT_NEAR(first("dispersion --model prem --periods 297.7", "phase_km_s"),
                2 * std::numbers::pi * 6371 / (25.5 * 297.7), 0.1);
}

TEST_F(Earth, GroupVelocitiesAndLoveWavesInvertAloneOrTogether) {
    folder_.write("true.csv", "top_km,vp,vs,density\n0,6.055,3.5,2.7\n36,7.785,4.5,3.3\n");
    folder_.write("start.csv", "top_km,vp,vs,density\n0,5.709,3.3,2.7\n36,7.439,4.3,3.3\n");
    ASSERT_EQ(run("dispersion --model true.csv --periods 8,10,13,16,20,25,32,40,50 -o r.csv && hodos "
                  "dispersion --model true.csv --wave love --periods 8,10,13,16,20,25,32,40,50 -o l.csv")
                  .status,
              0);
    for (const char* curves : {"r.csv --group", "l.csv", "l.csv --group", "r.csv l.csv"}) {
        const std::vector<CsvRow> layers =
            rows(fmt::format("invert {} --model start.csv --hold vp/vs", curves));
        ASSERT_GT(layers.size(), 5U) << curves;
        for (const CsvRow& layer : layers) {
            const double errorKmS =
                std::abs(number(layer, "vs") - (number(layer, "top_km") < 36 ? 3.5 : 4.5));
            EXPECT_LT(errorKmS, number(layer, "top_km") < 18 ? 0.06 : 1.2 * number(layer, "vs_uncertainty"))
                << curves << ' ' << layer.at("top_km");
            EXPECT_NEAR(number(layer, "poisson"), 0.249, 0.002);
            EXPECT_GE(number(layer, "vs_uncertainty"), number(layer, "vs_error"));
        }
        EXPECT_EQ(layers.front().at("reached") + layers.back().at("reached"), "yesno") << curves;
    }
}

TEST_F(Earth, ElSalvadorInvertsToRockUnlessVpIsHeld) {
    SKIP_WITHOUT_SHARED();
    ASSERT_EQ(run("array $SHARED/data/el-salvador-2012 --periods 20,25,30,40,50,60 -o curve.csv").status, 0);
    EXPECT_THAT(run("invert curve.csv").err, HasSubstr("is no rock's"));
    for (const CsvRow& layer : rows("invert curve.csv --hold vp/vs")) {
        EXPECT_TRUE(Interval({0.2, 0.3}).contains(number(layer, "poisson")));
    }
}

TEST_F(Earth, ElSalvadorsLoveWaveIsItsDirectTrainAndInvertsWithTheRayleighWave) {
    SKIP_WITHOUT_SHARED();
    const std::vector<CsvRow> love =
        rows("array $SHARED/data/el-salvador-2012 --wave love --periods 16,20,25,30,40,50,60 | tee l.csv");
    ASSERT_EQ(love.size(), 7U);
    for (const CsvRow& row : love) {
        // The array is about 2400 km away, so by 900 s a wave of 2.7 km/s has arrived.
        EXPECT_LT((number(row, "from_s") + number(row, "to_s")) / 2, 900) << row.at("period_s");
    }
    ASSERT_EQ(run("array $SHARED/data/el-salvador-2012 --periods 16,20,25,30,40,50,60 -o r.csv").status, 0);
    const test::Run joint = run("invert r.csv l.csv --hold vp/vs");
    EXPECT_THAT(joint.err, HasSubstr("times as large"));
    std::string reached;
    for (const CsvRow& layer : plainCsv(joint.out)) {
        EXPECT_EQ(layer.at("remark"), "");
        reached += layer.at("reached");
    }
    EXPECT_EQ(reached.find("noyes"), std::string::npos);
    EXPECT_THAT(run("array $SHARED/data/el-salvador-2012 --wave love --periods 20 --from 1000 --to 1200").err,
                HasSubstr("passes later than"));
}

TEST_F(Earth, WhatIsNoSurfaceWaveOrIsClippedIsWarnedOf) {
    SKIP_WITHOUT_SHARED();
    EXPECT_THAT(run("group $SHARED/data/antilles-2010 --periods 1,2,4 -o g.csv").err,
                HasSubstr("nearer than the source is deep"));
    EXPECT_THAT(run("invert g.csv --hold vp/vs").err, HasSubstr("the model misses the curve"));
    EXPECT_THAT(run("group $SHARED/data/ridgecrest-hour-2019 --select '*.B921.*' --periods 1").err,
                HasSubstr("it is clipped at 17:33"));
    EXPECT_THAT(run("array $SHARED/data/el-salvador-2012 --wave love --periods 25,26,27,28").err,
                HasSubstr("26 s: the train follows those of both"));
}

TEST_F(Earth, AnInversionFlagsASlowMantleAndStatesWhatItDoesNotReach) {
    folder_.write("soft.csv",
                  "top_km,vp,vs,name\n0,6,3.5,\n10,7,4.2,\n20,6,3.3,\n30,7.8,3.7,mantle\n60,8.1,4.6,\n");
    const std::vector<CsvRow> layers = rows(
        "dispersion --model soft.csv --periods 6,10,15,20 -o c.csv && hodos invert c.csv --model soft.csv");
    const auto remarkAt = [&](const char* topKm) {
        return std::ranges::find(layers, topKm, [](const CsvRow& row) { return row.at("top_km"); })
            ->at("remark");
    };
    EXPECT_THAT(remarkAt("20"), HasSubstr("vs falls by 0.90"));
    EXPECT_THAT(remarkAt("30"), HasSubstr("too slow for the mantle"));
    EXPECT_EQ(layers.back().at("reached"), "no");
    EXPECT_GE(number(layers.back(), "vs_uncertainty"), 0.05 * 4.59);
}

TEST_F(Earth, AnArrayAboutItsSourceIsInvertedOnlyOnInsisting) {
    folder_.write("curve.csv", "period_s,velocity_km_s,source_inside\n10,3.1,yes\n20,3.4,yes\n");
    EXPECT_THAT(run("invert curve.csv").err, HasSubstr("--insist"));
    EXPECT_EQ(run("invert curve.csv --insist").status, 0);
}

TEST_F(Earth, TheDemosLoveWaveCrossesItsArray) {
    ASSERT_EQ(run("demo demo").status, 0);
    // The demo's Love waves have this velocity at 28 s.
    EXPECT_NEAR(first("array demo/array --periods 28 --wave love", "velocity_km_s"), (3.7 + 4.65) / 2, 0.02);
    for (const CsvRow& row :
         rows("plot demo/array --view surface --from 900 --to 1300 -o s.csv && cat s.csv")) {
        ASSERT_TRUE(Interval({900, 1300}).contains(number(row, "x")));
    }
}

} // namespace
