#include "core/formats/models/model_file.h"
#include "tests/core/formats/stations/station_checks.h"

namespace hodos::test {
namespace {

struct ToldModel {
    explicit ToldModel(const std::string& text) {
        Diagnostics diagnostics;
        model = std::get<FlatModel>(parseModel("", text, diagnostics).structure);
        for (const Diagnostic& each : diagnostics) {
            told += describe(each) + '\n';
        }
    }

    FlatModel model;
    std::string told;
};

TEST(LocatorModels, SeisansHasItsMohoAndRatio) {
    const auto [model, told] = ToldModel(station0Sample);
    EXPECT_THAT(model.layers, ElementsAre(Layer{0, {6, 6 / 1.75}}, Layer{12, {6.6, 6.6 / 1.75}},
                                          Layer{31, {7.5, 7.5 / 1.75}}, Layer{50, {8.4, 8.4 / 1.75}}));
    EXPECT_EQ(model.mantleLayer, 2U);
    EXPECT_EQ(told, "vs follows from the file's vp/vs of 1.75\n");
    EXPECT_EQ(ToldModel(edited(station0Sample, {{"  6.0       0.0", "  6.000  0.000  3.300"}}))
                  .model.layers[0]
                  .medium.vsKmS,
              3.3);
    const std::string whole = station0Sample;
    EXPECT_THAT(errorOf([&] { return parseModel("", whole.substr(0, whole.find("  8.4"))); }),
                HasSubstr("may be cut short"));
}

TEST(LocatorModels, ACrustFileTellsTheRatioThatItIsGiven) {
    const auto [model, told] = ToldModel(crustFileSample);
    EXPECT_THAT(model.layers, ElementsAre(Layer{0, {5.19, 5.19 / 1.73}}, Layer{12.5, {6.92, 6.92 / 1.73}},
                                          Layer{30, {8, 8 / 1.73}}));
    EXPECT_THAT(told, HasSubstr("a vp/vs of 1.73 is assumed"));
    EXPECT_THAT(errorOf([] { return parseModel("a.CRT", crustFileSample); }),
                HasSubstr("gradient models (CRT) are not read"));
}

TEST(LocatorModels, NonLinLocsGradientKeepsItsTravelTime) {
    const auto [model, told] = ToldModel(nonLinLocLayersSample);
    double timeS = 0;
    for (std::size_t i = 0; model.layers[i].topKm < 10; ++i) {
        timeS += (model.layers[i + 1].topKm - model.layers[i].topKm) / model.layers[i].medium.vpKmS;
    }
    // Straight down through 5 + 0.1 z km/s.
    EXPECT_NEAR(timeS, std::log(6.0 / 5) / 0.1, 1e-4);
    EXPECT_EQ(model.layers[model.mantleLayer], (Layer{30, {8, 4.5, 3.3}}));
    EXPECT_THAT(told, HasSubstr("starts at -1 km, and is cut at sea level"));
    EXPECT_THAT(told, HasSubstr("gradients are cut into thin"));
    EXPECT_THAT(ToldModel("LAYER 0 6 0.01 3.5 0 2.7 0\n").told, HasSubstr("its gradient is left out"));
}

TEST(LocatorModels, ATvelFileMayHaveNaNForDensity) {
    const VelocityModel model = parseModel("", "P\nS\n0 6 3.5 NaN\n6371 11 4 nan\n");
    EXPECT_THAT(model.spherical()->nodes, ElementsAre(Node{0, {6, 3.5}}, Node{6371, {11, 4}}));
}

} // namespace
} // namespace hodos::test
