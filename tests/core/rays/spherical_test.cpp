#include "core/formats/models/model_file.h"
#include "core/rays/predictor.h"
#include "tests/support/expect.h"

namespace hodos::test {
namespace {

std::vector<Arrival> arrivals(const Predictor& predictor, const std::string& name, double distanceDeg) {
    return predictor.arrivals(name, {0, distanceDeg});
}

/// A straight line between two radii that are `angleDeg` apart.
double chordKm(double fromKm, double toKm, double angleDeg) {
    return std::hypot(fromKm - toKm * std::cos(radians(angleDeg)), toKm * std::sin(radians(angleDeg)));
}

/// Gradients of either sign, steps of either sign, and a core.
VelocityModel randomPlanet(Dice& dice) {
    SphericalModel sphere;
    double vpKmS = 6;
    for (const double depthKm : {0, 30, 30, 120, 220, 400, 400, 900, 2000, 2900}) {
        vpKmS += dice.between(-0.3, 0.9) + (depthKm > 800 ? 0.8 : 0);
        sphere.nodes.push_back({depthKm, {vpKmS, vpKmS / dice.between(1.75, 1.85)}});
    }
    sphere.nodes.insert(
        sphere.nodes.end(),
        {{2900, {7, 0}}, {5100, {dice.between(9, 10.5), 0}}, {5100, {11, 3.5}}, {6371, {11.3, 3.7}}});
    sphere.mohoKm = 30;
    return {"random", sphere};
}

TEST(Sphere, RaysInAUniformBallAreChords) {
    const VelocityModel ball = parseModel("ball", "0 8 4.5 3\n3000 8 4.5 3\n");
    Dice dice(12);
    for (int round = 0; round < 20; ++round) {
        const double depthKm = round == 0 ? 0 : dice.between(0, 2000);
        const Predictor predictor(ball, depthKm);
        for (const double distanceDeg : {0.5, dice.between(1, 60), dice.between(60, 179), 180.0}) {
            ASSERT_NEAR(predictor.firstArrival("S", {0, distanceDeg}).value().timeS,
                        chordKm(3000 - depthKm, 3000, distanceDeg) / 4.5, 1e-3);
        }
    }
    const std::vector<Arrival> twice = arrivals(Predictor(ball, 0), "PP", 100);
    ASSERT_EQ(twice.size(), 2U);
    EXPECT_NEAR(twice[0].timeS, 2 * chordKm(3000, 3000, 50) / 8, 1e-3);
    EXPECT_NEAR(twice[1].timeS, 2 * chordKm(3000, 3000, 130) / 8, 1e-3);
    EXPECT_TRUE(twice[1].longArc);
}

TEST(Sphere, ACoreReflectsDiffractsAndCastsAShadow) {
    const Predictor predictor(parseModel("two", "0 10 6\n3000 10 6\n3000 7 0\n6000 7 0\n"), 0);
    EXPECT_NEAR(arrivals(predictor, "ScS", 0).at(0).timeS, 1000, 1e-6);
    EXPECT_NEAR(arrivals(predictor, "PcP", 70).at(0).timeS, 2 * chordKm(6000, 3000, 35) / 10, 1e-3);
    EXPECT_NEAR(arrivals(predictor, "PKP", 180).at(0).timeS, 600 + 6000.0 / 7, 1e-3);
    // The ray that grazes a core of half the radius comes up at 120°.
    EXPECT_EQ(arrivals(predictor, "P", 119.99).size(), 1U);
    EXPECT_THAT(arrivals(predictor, "P", 120.01), IsEmpty());
    EXPECT_NEAR(arrivals(predictor, "Pdiff", 130).at(0).timeS,
                (chordKm(6000, 6000, 120) + 3000 * radians(10)) / 10, 1e-3);
    EXPECT_THAT(predictor.trace("PKIKP").problem, HasSubstr("no inner core"));
}

TEST(Sphere, ASlowLayerLeavesAGapInTheCurve) {
    const Predictor predictor(parseModel("slow", "0 8 4\n100 8 4\n100 6 3\n6000 6 3\n"), 0);
    const double lastDeg = 2 * degrees(std::acos(5900.0 / 6000));
    EXPECT_EQ(arrivals(predictor, "P", lastDeg - 0.01).size(), 1U);
    EXPECT_THAT(arrivals(predictor, "P", lastDeg + 0.01), IsEmpty());
    EXPECT_THAT(arrivals(predictor, "P", 60), IsEmpty());
    EXPECT_THAT(arrivals(predictor, "P", 140), testing::SizeIs(1));
}

/// Time along the drawn ray through the model's own linear velocities: a check that shares no formula with
/// the engine.
double timeAlong(const std::vector<RayPoint>& ray, const SphericalModel& sphere) {
    double timeS = 0;
    for (std::size_t i = 1; i < ray.size(); ++i) {
        const double depthKm = (ray[i].depthKm + ray[i - 1].depthKm) / 2;
        const auto below = std::find_if(sphere.nodes.begin() + 1, sphere.nodes.end(),
                                        [&](const Node& node) { return node.depthKm >= depthKm; });
        const double share = (depthKm - below[-1].depthKm) / (below->depthKm - below[-1].depthKm);
        timeS += chordKm(6371 - ray[i].depthKm, 6371 - ray[i - 1].depthKm,
                         (ray[i].rangeKm - ray[i - 1].rangeKm) / kmPerDegree) /
                 std::lerp(below[-1].medium.velocityKmS(ray[i].wave), below->medium.velocityKmS(ray[i].wave),
                           share);
    }
    return timeS;
}

TEST(Sphere, OnRandomPlanetsSlownessIsTheSlopeAndRaysTakeTheirTime) {
    Dice dice(13);
    int checked = 0;
    for (int round = 0; round < 12; ++round) {
        const Predictor predictor(randomPlanet(dice), dice.between(0, 700));
        for (const char* name :
             {"P", "S", "pP", "sS", "PP", "PS", "PcP", "ScP", "PKP", "SKS", "PKiKP", "PKIKP", "SKKS"}) {
            const PhasePtr& phase = predictor.trace(name).phase;
            for (int i = 0; phase && i < 10; ++i) {
                const double rangeKm = dice.between(100, 19'900);
                const std::vector<Arrival> further = phase->arrivalsAt(rangeKm + 0.01);
                for (const Arrival& here : phase->arrivalsAt(rangeKm)) {
                    const auto same = std::find_if(further.begin(), further.end(), [&](const Arrival& other) {
                        return other.branch == here.branch;
                    });
                    ASSERT_NE(same, further.end());
                    ASSERT_NEAR((same->timeS - here.timeS) / (here.longArc ? -0.01 : 0.01),
                                here.slownessSPerKm, 1e-4)
                        << name;
                    ASSERT_NEAR(timeAlong(phase->ray(here.branch, rangeKm), *predictor.model().spherical()),
                                here.timeS, 1e-3 * here.timeS)
                        << name;
                    ++checked;
                }
            }
        }
    }
    EXPECT_GT(checked, 600);
}

TEST(Sphere, AnExtraNodeChangesNothing) {
    Dice dice(14);
    for (int round = 0; round < 8; ++round) {
        const VelocityModel model = randomPlanet(dice);
        SphericalModel finer = *model.spherical();
        const Node above = finer.nodes[7];
        const Node below = finer.nodes[8];
        finer.nodes.insert(finer.nodes.begin() + 8,
                           {std::lerp(above.depthKm, below.depthKm, 0.3),
                            {std::lerp(above.medium.vpKmS, below.medium.vpKmS, 0.3),
                             std::lerp(above.medium.vsKmS, below.medium.vsKmS, 0.3)}});
        for (const char* name : {"P", "ScS", "PKiKP"}) {
            const auto whole = Predictor(model, 50).firstArrival(name, {0, 65});
            const auto parts = Predictor({"finer", finer}, 50).firstArrival(name, {0, 65});
            ASSERT_NEAR(whole.value().timeS, parts.value().timeS, 5e-3) << name;
        }
    }
}

TEST(Sphere, CrustalPhasesAreCloseToTheFlatOnes) {
    const Predictor sphere(loadModel("iasp91"), 10);
    const Predictor flat(parseModel("flat", "top_km,vp,vs\n0,5.8,3.36\n20,6.5,3.75\n35,8.04,4.47\n"), 10);
    const Distance near{111.195, 1};
    for (const char* name : {"Pg", "Sg", "Pn", "Sn", "PmP", "SmS", "PmS", "sPn"}) {
        const double expectedS = flat.firstArrival(name, near).value().timeS;
        EXPECT_NEAR(sphere.firstArrival(name, near).value().timeS, expectedS, 0.005 * expectedS) << name;
    }
    EXPECT_NEAR(arrivals(sphere, "Pg", 0).at(0).timeS, 10 / 5.8, 1e-6);
}

TEST(Sphere, KnowsTheRestOfTaupsGrammar) {
    const Predictor predictor(loadModel("iasp91"), 0);
    const auto first = [&](const char* name, double distanceDeg) {
        return arrivals(predictor, name, distanceDeg).at(0).timeS;
    };
    // Receiver-function delays at 67°, as commonly quoted for iasp91.
    EXPECT_NEAR(first("P410s", 67) - first("P", 67), 44.0, 0.3);
    EXPECT_NEAR(first("P660s", 67) - first("P", 67), 67.9, 0.4);
    EXPECT_NEAR(first("Pms", 67) - first("P", 67), 4.35, 0.1);
    EXPECT_LT(first("P^660P", 120), first("P^410P", 120));
    EXPECT_EQ(first("Pv35P", 1), first("PmP", 1));
    EXPECT_NEAR(first("ScSScS", 40), 2 * first("ScS", 20), 2e-3);
    EXPECT_EQ(first("PKPdf", 150), first("PKIKP", 150));
    EXPECT_EQ(first("PKPbc", 150), first("PKP", 150));
    EXPECT_EQ(first("PKPab", 150), arrivals(predictor, "PKP", 150).at(1).timeS);
    EXPECT_NEAR(first("4kmps", 90), 90 * kmPerDegree / 4, 1e-9);
    EXPECT_NEAR(arrivals(predictor, "4kmps", 90).at(1).timeS, 270 * kmPerDegree / 4, 1e-9);
    for (const char* wrong : {"PKX", "Pc", "K", "Pp", "PIP", "PKiP", "xkmps"}) {
        EXPECT_TRUE(predictor.trace(wrong).misspelled) << wrong;
    }
    EXPECT_THAT(predictor.trace("pcP").problem, HasSubstr("impossible"));
    EXPECT_THAT(predictor.trace("P1500s").problem, HasSubstr("no discontinuity near 1500 km"));
    EXPECT_THAT(Predictor(loadModel("prem"), 100).trace("Pn").problem, HasSubstr("cannot come down"));
}

TEST(Sphere, BuiltInModelsHoldThePublishedNodes) {
    SKIP_WITHOUT_SHARED();
    for (const CsvRow& row : referenceRows("earth-models.csv")) {
        const Node node{
            std::stod(row.at("depth_km")),
            {std::stod(row.at("vp_km_s")), std::stod(row.at("vs_km_s")), std::stod(row.at("density_g_cm3"))}};
        EXPECT_THAT(loadModel(row.at("model")).spherical()->nodes, testing::Contains(node));
    }
}

TEST(Table, IsLinearBetweenRowsAndSilentInGaps) {
    const Predictor predictor(
        parseModel("table", "distance_deg,P,S,remark\n0,0,0,fine\n10,100,\n20,180,400\n30,250,500\n"), 33);
    EXPECT_NEAR(arrivals(predictor, "P", 15).at(0).timeS, 140, 1e-9);
    EXPECT_NEAR(arrivals(predictor, "P", 15).at(0).slownessSPerKm * kmPerDegree, 8, 1e-9);
    EXPECT_THAT(arrivals(predictor, "S", 15), IsEmpty());
    EXPECT_THAT(arrivals(predictor, "P", 31), IsEmpty());
    EXPECT_THAT(predictor.trace("PP").problem, HasSubstr("holds only P, S"));
}

} // namespace
} // namespace hodos::test
