#include "core/formats/models/model_file.h"
#include "core/project/project_file.h"
#include "core/support/text.h"
#include "core/surface/modes.h"
#include "core/surface/wavefront.h"
#include "tests/support/expect.h"
#include "tests/support/sensor_files.h"

#include <fmt/core.h>

#include <random>

namespace hodos::test {
namespace {

Run runHodos(const std::vector<std::string>& arguments) {
    return runShell("hodos '" + joined(arguments, "' '") + '\'');
}

std::vector<CsvRow> rowsOf(const std::vector<std::string>& arguments) {
    const auto outcome = runHodos(arguments);
    EXPECT_EQ(outcome.status, 0) << outcome.err;
    return plainCsv(outcome.out);
}

TEST(Dispersion, AgreesWithDisba) {
    SKIP_WITHOUT_SHARED();
    for (const CsvRow& expected : plainCsv(contentOf(shared("reference/dispersion.csv")))) {
        SCOPED_TRACE(expected.at("model") + ' ' + expected.at("wave") + ' ' + expected.at("period_s"));
        const std::string file = shared("reference/" + expected.at("model") + ".csv");
        const auto mode =
            modeOf(*loadModel(std::filesystem::exists(file) ? file : expected.at("model")).flat(),
                   {expected.at("wave") == "love" ? SurfaceWave::Love : SurfaceWave::Rayleigh},
                   number(expected, "period_s"));
        ASSERT_TRUE(mode);
        EXPECT_NEAR(mode->phaseKmS, number(expected, "phase_km_s"), 0.001);
        EXPECT_NEAR(mode->groupKmS, number(expected, "group_km_s"), 0.01);
        EXPECT_NEAR(mode->zOverH.value_or(0),
                    expected.at("z_over_h").empty() ? 0 : number(expected, "z_over_h"), 0.01);
    }
}

TEST(Dispersion, ShortWavesSeeOnlyASlowTopLayer) {
    // Rayleigh's solution for a Poisson solid.
    const FlatModel model{
        {{0, {0.3 * std::numbers::sqrt3, 0.3, 1.8}}, {2, {6, 3.5, 2.7}}, {35, {8, 4.5, 3.3}}}, 2};
    for (const double periodS : {0.01, 0.1, 1.0}) {
        const Mode mode = modeOf(model, {SurfaceWave::Rayleigh}, periodS).value();
        EXPECT_NEAR(mode.phaseKmS, 0.9194 * 0.3, 1e-4);
        EXPECT_NEAR(mode.zOverH.value(), 1.468, 0.002);
    }
    EXPECT_FALSE(modeOf({{model.layers[0]}}, {SurfaceWave::Love}, 10));
}

TEST(Dispersion, LoveWavesOnOneLayerMeetTheirPeriodEquation) {
    Dice dice(7);
    for (int trial = 0; trial < 50; ++trial) {
        const double thicknessKm = dice.between(0.5, 50);
        const double slow = dice.between(0.4, 3.8);
        const double periodS = dice.between(1, 80);
        const double c = phaseVelocityKmS({{{0, {1.8 * slow, slow, 2.5}}, {thicknessKm, {8, 4.5, 3.3}}}, 1},
                                          {SurfaceWave::Love}, periodS)
                             .value();
        const double above = std::sqrt(1 / square(slow) - 1 / square(c));
        const double below = std::sqrt(1 / square(c) - 1 / square(4.5));
        EXPECT_NEAR(turn / periodS * thicknessKm * above,
                    std::atan(3.3 * square(4.5) * below / (2.5 * square(slow) * above)), 1e-3)
            << trial;
    }
}

/// The figures of the separate beam search, with the tolerances that go with them.
TEST(SurfaceReference, ElSalvadorPhaseVelocities) {
    SKIP_WITHOUT_SHARED();
    const std::vector<std::pair<Interval, Interval>> expected{
        {{3.59, 3.60}, {-4, -3}}, {{3.74, 3.76}, {-4, -3}}, {{3.84, 3.86}, {-2, -1}},
        {{3.92, 3.97}, {0, 1}},   {{4.05, 4.11}, {1, 2}},   {{4.05, 4.09}, {1, 2}}};
    for (const char* excluded : {"*.BIRD.*,*.HODGE.*,*.PAULI.*", "none"}) {
        const std::vector<CsvRow> rows = rowsOf({"array", shared("data/el-salvador-2012"), "--periods",
                                                 "20,25,30,40,50,60", "--exclude", excluded});
        ASSERT_EQ(rows.size(), expected.size());
        for (std::size_t i = 0; i < rows.size(); ++i) {
            EXPECT_TRUE(expected[i].first.padded(0.05).contains(number(rows[i], "velocity_km_s"))) << i;
            EXPECT_TRUE(expected[i].second.padded(2).contains(number(rows[i], "deviation_deg"))) << i;
        }
    }
}

TEST(SurfaceReference, ElSalvadorGroupVelocities) {
    SKIP_WITHOUT_SHARED();
    std::map<double, std::vector<double>> measured;
    for (const CsvRow& row :
         rowsOf({"group", shared("data/el-salvador-2012"), "--periods", "20,25,30,40,50,60"})) {
        measured[number(row, "period_s")].push_back(number(row, "velocity_km_s"));
    }
    for (const auto& [periodS, expected] :
         std::map<double, double>{{20, 3.12}, {25, 3.31}, {30, 3.41}, {40, 3.58}, {50, 3.67}, {60, 3.68}}) {
        std::vector<double>& all = measured[periodS];
        ASSERT_GE(all.size(), 18U);
        std::ranges::sort(all);
        EXPECT_NEAR(all[all.size() / 2], expected, 0.15) << periodS;
    }
}

/// With this phase velocity the group velocity is c² / (c + 0.02 T).
double madeUpKmS(double periodS) {
    return 3 + 0.02 * periodS;
}

/// Seven stations over 200 km, 2000 km north of the source. A second train of 0.7 the size comes 150 s later
/// from 30° away. Their clocks start at different times, and their rates differ.
void writeArray(ScratchFolder& folder, std::uint32_t seed) {
    const GeoPoint centre = destination({10, 20}, 0, 2000);
    std::mt19937 engine(seed);
    std::normal_distribution<double> noise(0, 2);
    for (std::size_t i = 0; i < 7; ++i) {
        const auto index = static_cast<double>(i);
        const GeoPoint place = destination(centre, 15 + 60 * index, i == 0 ? 5 : 70 + 5 * index);
        const double directKm = separation({10, 20}, place).distance.km;
        const double turnedKm = separation(destination(centre, 210, 2000), place).distance.km;
        const double rateHz = i % 2 == 0 ? 1 : 2;
        SacChannel{"LHZ", {},           {},     fmt::format("S{}", i),
                   place, 3.25 * index, rateHz, static_cast<std::size_t>(1800 * rateHz)}
            .write(folder, [&](double timeS) {
                double sum = noise(engine);
                for (const double hz : evenlySpaced({0.02, 0.1}, 321)) {
                    const double size = std::sin(turn / 2 * (hz - 0.02) / 0.08);
                    sum += size * (std::cos(turn * hz * (timeS - directKm / madeUpKmS(1 / hz))) +
                                   0.7 * std::cos(turn * hz * (timeS - 150 - turnedKm / madeUpKmS(1 / hz))));
                }
                return sum;
            });
    }
}

constexpr const char* madeUpOrigin = "2020-01-01T00:00:00,10,20,10";

TEST(ArrayCommand, PartsTwoArrivals) {
    for (const std::uint32_t seed : {1U, 2U, 3U}) {
        ScratchFolder folder;
        writeArray(folder, seed);
        const std::vector<CsvRow> rows = rowsOf({"array", folder.path(), "--origin", madeUpOrigin,
                                                 "--periods", "14,16,20,24,28", "--all-arrivals"});
        ASSERT_EQ(rows.size(), 10U);
        for (const CsvRow& row : rows) {
            const bool first = row.at("arrival") == "A";
            EXPECT_NEAR(number(row, "velocity_km_s"), madeUpKmS(number(row, "period_s")), first ? 0.02 : 0.05)
                << row.at("period_s");
            EXPECT_NEAR(number(row, "deviation_deg"), first ? 0 : 30, first ? 1 : 2) << row.at("period_s");
        }
    }
}

TEST(ArrayCommand, RefusesTooFewStations) {
    ScratchFolder folder;
    writeArray(folder, 1);
    const auto outcome = runHodos({"array", folder.path(), "--origin", madeUpOrigin, "--periods", "20",
                                   "--select", "*.S1.*,*.S2.*,*.S3.*"});
    EXPECT_EQ(outcome.status, 1);
    EXPECT_THAT(outcome.err, HasSubstr("needs 4 stations"));
}

TEST(ArrayCommand, RefusesStationsOnALine) {
    ScratchFolder folder;
    for (int i = 0; i < 5; ++i) {
        SacChannel{"LHZ", {}, {}, fmt::format("S{}", i), {28 + 0.3 * i, 20}}.write(folder, [](double timeS) {
            return std::cos(turn * timeS / 20) * std::exp(-square((timeS - 650) / 60));
        });
    }
    const auto outcome = runHodos({"array", folder.path(), "--origin", madeUpOrigin, "--periods", "20"});
    EXPECT_EQ(outcome.status, 1);
    EXPECT_THAT(outcome.err, HasSubstr("line"));
}

TEST(ArrayCommand, UsesAProjectsWindowsAndStations) {
    ScratchFolder folder;
    writeArray(folder, 1);
    Project project{folder.path() / "a.hodos",
                    {{Event{"made-up", "", {Origin{{parseTime("2020-01-01T00:00:00"), {10, 20}, 10}}}}}}};
    project.work.surface.byEvent["made-up"] = {{{20, {{740, 900}}}}, {"XX.S3..LH"}, {}, {}};
    project.files = Opened(folder.path()).dataset.archive.files;
    static_cast<void>(ProjectFile::create(project));
    const CsvRow row = rowsOf({"array", project.path, "--periods", "20"}).at(0);
    EXPECT_EQ(row.at("from_s") + ' ' + row.at("stations"), "740.0 6");
    EXPECT_NEAR(number(row, "deviation_deg"), 30, 2);
}

TEST(Margin, SnellsLawGivesTheVelocityBeyondIt) {
    // From 220° at 4 km/s onto a margin that runs east and west, with 3.6 km/s behind it.
    const double turnedDeg = 180 + degrees(std::asin(std::sin(radians(40)) * 3.6 / 4));
    const Wavefront front{
        .phase = {20, 3.6, 0.01}, .backAzimuthDeg = turnedDeg, .deviationDeg = turnedDeg - 220};
    EXPECT_NEAR(velocityBeyondMarginKmS(front, 90).value(), 4, 1e-9);
    EXPECT_NEAR(velocityBeyondMarginKmS(front, 270).value(), 4, 1e-9);
    EXPECT_FALSE(velocityBeyondMarginKmS(front, turnedDeg + 90));
}

TEST(GroupCommand, MeetsTheClosedForm) {
    ScratchFolder folder;
    writeArray(folder, 1);
    const std::vector<CsvRow> rows =
        rowsOf({"group", folder.path(), "--origin", madeUpOrigin, "--periods", "14,20,28"});
    EXPECT_EQ(rows.size(), 21U);
    for (const CsvRow& row : rows) {
        const double periodS = number(row, "period_s");
        EXPECT_NEAR(number(row, "velocity_km_s"),
                    square(madeUpKmS(periodS)) / (madeUpKmS(periodS) + 0.02 * periodS), 0.03)
            << periodS;
    }
}

double meanCrustalVsKmS(const FlatModel& model) {
    double sum = 0;
    for (std::size_t i = 0; i < model.mantleLayer; ++i) {
        sum += model.layers[i].medium.vsKmS * (model.layers[i + 1].topKm - model.layers[i].topKm);
    }
    return sum / model.layers[model.mantleLayer].topKm;
}

TEST(InvertCommand, RecoversAKnownCrustFromFivePercentOff) {
    ScratchFolder folder;
    const VelocityModel truth = loadModel("gutenberg-coastal");
    const std::string curve =
        folder.write("curve.csv", runHodos({"dispersion", "--periods", "8,10,12,15,20,25,30,40,50,60"}).out);
    for (const double factor : {0.95, 1.05}) {
        FlatModel start = *truth.flat();
        for (Layer& layer : start.layers) {
            layer.medium.vsKmS *= factor;
        }
        const auto outcome =
            runHodos({"invert", curve, "--model", folder.write("start.csv", modelText({"start", start}))});
        EXPECT_THAT(outcome.out, HasSubstr("vs_error,poisson,resolution"));
        const FlatModel result = *loadModel(folder.write("result.csv", outcome.out)).flat();
        EXPECT_NEAR(meanCrustalVsKmS(result) / meanCrustalVsKmS(*truth.flat()), 1, 0.02);
        for (const CsvRow& row : plainCsv(contentOf(curve))) {
            EXPECT_NEAR(phaseVelocityKmS(result, {SurfaceWave::Rayleigh}, number(row, "period_s")).value(),
                        number(row, "phase_km_s"), 0.01);
        }
    }
}

TEST(InvertCommand, NamesTheLineOfABadCurve) {
    ScratchFolder folder;
    const auto outcome = runHodos(
        {"invert", folder.write("curve.csv",
                                "period_s,velocity_km_s,velocity_error_km_s\n20,3.5,0.02\n30,3700,0.02\n")});
    EXPECT_EQ(outcome.status, 1);
    EXPECT_THAT(outcome.err, testing::AllOf(HasSubstr("curve.csv"), HasSubstr("line 3")));
}

} // namespace
} // namespace hodos::test
