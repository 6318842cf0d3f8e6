#include "core/formats/models/model_file.h"
#include "core/rays/predictor.h"
#include "core/rays/zoeppritz.h"
#include "tests/support/expect.h"

namespace hodos::test {
namespace {

const VelocityModel& coastal() {
    static const VelocityModel model = loadModel("gutenberg-coastal");
    return model;
}

std::optional<Arrival> arrival(const VelocityModel& model, const std::string& name, double depthKm,
                               double rangeKm) {
    const std::vector<Arrival> found = Predictor(model, depthKm).arrivals(name, {rangeKm});
    return found.empty() ? std::nullopt : std::optional(found.front());
}

Arrival coastalArrival(const std::string& name, double depthKm, double rangeKm) {
    return arrival(coastal(), name, depthKm, rangeKm).value();
}

std::string problem(const std::string& name, double depthKm, const VelocityModel& model = coastal()) {
    return Predictor(model, depthKm).trace(name).problem;
}

Medium randomMedium(Dice& dice, double vpKmS) {
    return {vpKmS, vpKmS / dice.between(1.55, 2.1), dice.between(2, 3.4)};
}

/// Slow layers included; only the mantle is sure to be fastest.
VelocityModel randomCrust(Dice& dice) {
    FlatModel flat;
    double topKm = 0;
    for (std::size_t count = 1 + dice.below(5); count > 0; --count) {
        flat.layers.push_back({topKm, randomMedium(dice, dice.between(3, 7))});
        topKm += static_cast<double>(1 + dice.below(15));
    }
    flat.mantleLayer = flat.layers.size();
    flat.layers.push_back({topKm, {8.2, 4.8, 3.3}});
    return {"random", flat};
}

const std::vector<std::string> assortedNames{"P",   "S",   "Pg",  "Sg",  "Py",   "Pn",    "SnSn",
                                             "PmP", "SmP", "PmS", "sPn", "pPmP", "SmSSmS"};

TEST(FlatLayers, MeetGutenbergsFigures) {
    const auto intercept = [](const char* name, double velocityKmS) {
        return coastalArrival(name, 18, 300).timeS - 300 / velocityKmS;
    };
    EXPECT_NEAR(intercept("Py", 6.047), 1.25, 0.005);
    EXPECT_NEAR(intercept("Pm", 6.946), 4.37, 0.005);
    EXPECT_NEAR(intercept("Pn", 8.061), 6.20, 0.01);
    EXPECT_NEAR(intercept("S33P33P", 6.946) - intercept("Pm", 6.946), 2.28, 0.005);
    EXPECT_NEAR(intercept("S33P37P37P", 8.061) - intercept("Pn", 8.061), 2.02, 0.005);
    EXPECT_NEAR(intercept("SySy", 3.65) - intercept("Sy", 3.65), 4.96, 0.005);
    EXPECT_NEAR(coastalArrival("P33P", 18, 50).incidenceDeg.value(), 43, 0.5);
    EXPECT_NEAR(coastalArrival("P33P", 18, 100).incidenceDeg.value(), 58, 0.5);
}

TEST(FlatLayers, MeetClosedFormsInOneLayer) {
    const VelocityModel model = parseModel("one", "top_km,vp,vs\n0,6,3.5\n30,8,4.6\n");
    for (const double depthKm : {0.0, 0.1, 12.0, 30.0}) {
        for (const double rangeKm : {0.0, 3.0, 150.0, 2000.0}) {
            EXPECT_NEAR(arrival(model, "Sg", depthKm, rangeKm).value().timeS,
                        std::hypot(depthKm, rangeKm) / 3.5, 1e-8);
            EXPECT_NEAR(arrival(model, "PmP", depthKm, rangeKm).value().timeS,
                        std::hypot(60 - depthKm, rangeKm) / 6, 1e-8);
        }
        EXPECT_NEAR(arrival(model, "P", depthKm, 400).value().timeS,
                    50 + (60 - depthKm) * std::sqrt(1.0 / 36 - 1.0 / 64), 1e-8);
    }
    EXPECT_NEAR(arrival(model, "Pg", 10, 10).value().takeoffDeg.value(), 135, 1e-6);
    EXPECT_NEAR(arrival(model, "Pn", 1000, 0).value().timeS, 5 + 970.0 / 8, 1e-8);
    EXPECT_THAT(problem("Py", 5, model), HasSubstr("no first interface inside the crust"));
}

TEST(FlatLayers, ShorthandAndNumeralsAgree) {
    for (const auto& [name, spelledOut] : std::map<std::string, std::string>{{"Pn", "P37P37P"},
                                                                             {"Pb", "Py"},
                                                                             {"P*", "P18P18P"},
                                                                             {"SmP", "S37P"},
                                                                             {"SmSm", "S33S33SS33S33S"},
                                                                             {"SSy", "sS18S18S"}}) {
        EXPECT_EQ(coastalArrival(name, 7, 500).timeS, coastalArrival(spelledOut, 7, 500).timeS) << name;
    }
}

TEST(FlatLayers, AnImpossibleNameSaysWhy) {
    EXPECT_THAT(problem("P18P", 25), HasSubstr("18 km is above the source"));
    EXPECT_THAT(problem("Py", 25), HasSubstr("18 km is above the source"));
    EXPECT_THAT(problem("P20P20P", 5), HasSubstr("no interface at 20 km"));
    EXPECT_THAT(problem("P33S33S", 5), HasSubstr("not faster"));
    EXPECT_THAT(problem("Py", 5, parseModel("slow", "top_km,vp,vs\n0,6,3.5\n10,5,3\n30,8,4.6\n")),
                HasSubstr("not faster"));
    EXPECT_THAT(problem("PySy", 5), HasSubstr("impossible"));
    EXPECT_THAT(problem("PP", 5), HasSubstr("reflected at the surface"));
    EXPECT_THAT(problem("Pg", -1), HasSubstr("above the model's surface"));
    EXPECT_THAT(problem("PKP", 5), HasSubstr("expected P or S at 'KP'"));
    EXPECT_THAT(problem("P33", 5), HasSubstr("at its end"));
}

TEST(FlatLayers, SlownessIsTheSlopeOfTheCurve) {
    Dice dice(8);
    int checked = 0;
    for (int round = 0; round < 200; ++round) {
        const VelocityModel model = randomCrust(dice);
        const double depthKm = dice.between(0, 40);
        const double rangeKm = dice.between(1, 600);
        for (const std::string& name : assortedNames) {
            if (const auto before = arrival(model, name, depthKm, rangeKm)) {
                const double slope =
                    (arrival(model, name, depthKm, rangeKm + 1e-4).value().timeS - before->timeS) / 1e-4;
                ASSERT_NEAR(slope, before->slownessSPerKm, 1e-5) << name << modelText(model);
                ++checked;
            }
        }
    }
    EXPECT_GT(checked, 1000);
}

TEST(FlatLayers, AHeadWaveTouchesItsReflectionAtTheCriticalDistance) {
    Dice dice(9);
    for (int round = 0; round < 100; ++round) {
        const VelocityModel model = randomCrust(dice);
        const double depthKm = dice.between(0, model.flat()->layers.back().topKm);
        const CurvePoint start =
            tracePhase(model, "Pn", depthKm)->curve(std::vector{0.0, 5000.0}).at(0).front();
        const Arrival reflected = arrival(model, "PmP", depthKm, start.rangeKm).value();
        ASSERT_NEAR(reflected.timeS, start.timeS, 1e-8);
        ASSERT_NEAR(reflected.slownessSPerKm, 1 / 8.2, 1e-9);
        ASSERT_FALSE(arrival(model, "Pn", depthKm, start.rangeKm - 1e-3));
    }
}

TEST(FlatLayers, SplittingALayerChangesNothing) {
    Dice dice(10);
    for (int round = 0; round < 100; ++round) {
        const VelocityModel model = randomCrust(dice);
        FlatModel split = *model.flat();
        const std::size_t layer = dice.below(split.mantleLayer++);
        split.layers.insert(split.layers.begin() + static_cast<std::ptrdiff_t>(layer) + 1,
                            {split.layers[layer].topKm + 0.5, split.layers[layer].medium});
        const double depthKm = dice.between(0, split.layers.back().topKm);
        const double rangeKm = dice.between(1, 400);
        for (const char* name : {"P", "Sg", "PmP", "SmS", "SmP", "sPmS"}) {
            const Arrival whole = arrival(model, name, depthKm, rangeKm).value();
            const Arrival parts = arrival({"split", split}, name, depthKm, rangeKm).value();
            ASSERT_NEAR(whole.timeS, parts.timeS, 1e-8) << name;
            // The letter of a head wave, and so its row in the table, counts interfaces.
            ASSERT_TRUE(whole.phase == "P" ||
                        std::abs(whole.logAmplitude.value() - parts.logAmplitude.value()) < 1e-4)
                << name;
        }
    }
}

TEST(FlatLayers, ARayEndsAtTheStationAndTakesItsTime) {
    const PhasePtr phase = tracePhase(coastal(), "S33P37P37P", 8);
    const std::vector<RayPoint> ray = phase->ray(0, 250);
    double timeS = 0;
    for (std::size_t i = 1; i < ray.size(); ++i) {
        const Medium& medium =
            coastal()
                .flat()
                ->layers[coastal().flat()->layerAt((ray[i].depthKm + ray[i - 1].depthKm) / 2 + 1e-6)]
                .medium;
        timeS += std::hypot(ray[i].rangeKm - ray[i - 1].rangeKm, ray[i].depthKm - ray[i - 1].depthKm) /
                 medium.velocityKmS(ray[i].wave);
    }
    EXPECT_NEAR(ray.back().rangeKm, 250, 1e-9);
    EXPECT_EQ(ray.back().depthKm, 0);
    EXPECT_NEAR(timeS, phase->arrivalsAt(250).at(0).timeS, 1e-8);
}

TEST(Zoeppritz, EnergyFractionsSumToOne) {
    Dice dice(11);
    const auto sum = [](const EnergyFractions& f) {
        return f.reflectedP + f.reflectedS + f.transmittedP + f.transmittedS;
    };
    for (int round = 0; round < 3000; ++round) {
        const Medium near = randomMedium(dice, dice.between(2, 9));
        const auto far =
            round % 4 == 0 ? std::nullopt : std::optional(randomMedium(dice, dice.between(2, 9)));
        const double sine = dice.between(0, 0.9999);
        ASSERT_NEAR(sum(pSvFractions(Wave::P, sine / near.vpKmS, near, far)), 1, 1e-9);
        ASSERT_NEAR(sum(pSvFractions(Wave::S, sine / near.vsKmS, near, far)), 1, 1e-9);
        ASSERT_NEAR(sum(shFractions(sine / near.vsKmS, near, far)), 1, 1e-9);
    }
}

TEST(Zoeppritz, MeetsClosedForms) {
    const Medium upper{5, 3, 2.0};
    EXPECT_NEAR(pSvFractions(Wave::P, 0, upper, Medium{10, 5, 3.0}).reflectedP,
                square((30.0 - 10) / (30 + 10)), 1e-12);
    EXPECT_NEAR(horizontalSurfaceResponse(Wave::S, 0, upper), 2, 1e-12);
    // On a Poisson solid, P at 60° comes back from the surface wholly as S.
    EXPECT_NEAR(
        pSvFractions(Wave::P, std::sin(radians(60)) / std::sqrt(3.0), {std::sqrt(3.0), 1, 2.0}, std::nullopt)
            .reflectedS,
        1, 1e-12);
}

TEST(Amplitude, HeadWavesTakeTheObservedTable) {
    EXPECT_NEAR(coastalArrival("Pn", 18, 300).logAmplitude.value(), -0.5, 1e-9);
    EXPECT_NEAR(coastalArrival("Sy", 18, 125).logAmplitude.value(), 1.6, 1e-9);
    EXPECT_NEAR(coastalArrival("SySySy", 18, 450).logAmplitude.value(), 1.5 - std::log10(3), 1e-9);
    for (const auto& [name, rangeKm] :
         std::map<std::string, double>{{"Pn", 850}, {"PnPn", 400}, {"S33P33P", 200}, {"P80P", 100}}) {
        EXPECT_EQ(coastalArrival(name, 18, rangeKm).logAmplitude, std::nullopt) << name;
    }
}

} // namespace
} // namespace hodos::test
