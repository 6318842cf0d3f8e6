#include "core/formats/models/model_file.h"
#include "core/model/clock_corrections.h"
#include "core/residuals/crust_fit.h"
#include "core/residuals/residual_bins.h"
#include "core/residuals/shear_lag.h"
#include "tests/core/locate/survey.h"

namespace hodos::test {
namespace {

TEST(Locate, TheEllipseHoldsTheEpicentreNineTimesInTen) {
    constexpr int trials = 300;
    const Locator locator(halfSpace(), {});
    for (const double longitudeDeg : {-117.0, 179.99}) {
        Dice dice(7);
        int inside = 0;
        int depthsInside = 0;
        for (int trial = 0; trial < trials; ++trial) {
            Survey survey{
                {parseTime("2020-01-01"), {dice.between(-60, 60), longitudeDeg}, dice.between(8, 25)}};
            survey.addRing(dice, 8, 0.1, {0, trial % 2 == 0 ? 360.0 : 150});
            const Origin found = survey.locate(locator);
            const Separation miss = separation(found.epicentre, survey.origin.epicentre);
            const auto [majorKm, minorKm, azimuthDeg] = *found.quality.ellipse;
            const double angle = radians(miss.azimuthDeg - azimuthDeg);
            inside += miss.distance.km * std::hypot(std::cos(angle) / majorKm, std::sin(angle) / minorKm) <= 1
                          ? 1
                          : 0;
            depthsInside +=
                std::abs(*found.depthKm - *survey.origin.depthKm) <= found.quality.depthErrorKm ? 1 : 0;
        }
        // Three standard deviations of a binomial share.
        EXPECT_NEAR(inside / double{trials}, 0.9, 0.052);
        EXPECT_NEAR(depthsInside / double{trials}, 0.9, 0.052);
    }
}

TEST(Locate, WildPicksAreSetAsideEvenTheEarliest) {
    const Locator locator(halfSpace(), {});
    Dice dice(8);
    for (int trial = 0; trial < 30; ++trial) {
        Survey survey;
        survey.addRing(dice, 10, 0.05);
        std::vector<Pick>& picks = survey.event.picks;
        picks[0].time = picks[0].time.plusSeconds(-dice.between(20, 60));
        picks[5].time = picks[5].time.plusSeconds(dice.between(3, 20));
        picks[6].time = picks[6].time.plusSeconds(0.4);
        picks[6].weight = 4;
        const Origin found = survey.locate(locator);
        EXPECT_LT(survey.missKm(found), 0.7) << trial;
        EXPECT_EQ(found.usedPickCount(), 17) << trial;
        EXPECT_EQ(found.arrivalOf(picks[5])->weight, 0);
    }
}

TEST(Locate, FindsASourceFarOutsideTheNetworkAndItsGap) {
    Survey survey;
    for (const auto& [azimuthDeg, km] : {std::pair(350, 300), {355, 340}, {0, 280}, {5, 330}, {10, 310}}) {
        survey.addStation(azimuthDeg, km,
                          {{"P", std::hypot(km, 10) / vpKmS}, {"S", std::hypot(km, 10) / vsKmS}});
    }
    const Origin found = survey.locate(Locator(halfSpace(), {10}));
    EXPECT_LT(survey.missKm(found), 0.01);
    EXPECT_NEAR(*found.quality.gapDeg, 340, 0.05);
    EXPECT_EQ(found.depthKm, 10);
    EXPECT_FALSE(found.quality.depthErrorKm);
}

TEST(Locate, UncertaintiesAreTheWeights) {
    Dice dice(9);
    Survey survey;
    survey.addRing(dice, 5, 0);
    Pick& vague = survey.event.picks[0];
    vague.time = vague.time.plusSeconds(0.3);
    const double pulledKm = survey.missKm(survey.locate(Locator(halfSpace(), {})));
    vague.lowerUncertaintyS = vague.upperUncertaintyS = 2;
    EXPECT_LT(survey.missKm(survey.locate(Locator(halfSpace(), {}))), pulledKm / 20);
}

TEST(Locate, ElevationsPutDepthBelowSeaLevel) {
    Survey survey;
    for (int i = 0; i < 8; ++i) {
        const double slantKm = std::hypot(2 + 4 * i, 10 + 1.0);
        survey.addStation(100 * i, 2 + 4 * i, {{"P", slantKm / vpKmS}, {"S", slantKm / vsKmS}}, 1000);
    }
    EXPECT_NEAR(*survey.locate(Locator(halfSpace(), {})).depthKm, 11, 0.01);
    EXPECT_NEAR(*survey.locate(Locator(halfSpace(), {.usesElevations = true})).depthKm, 10, 0.1);
}

TEST(Locate, FindsATeleseismFromTauPsTimes) {
    SKIP_WITHOUT_SHARED();
    // On the equator, and with stations on it or on its meridian, geocentric degrees are easily had.
    Survey survey{{parseTime("2020-01-01"), {0, 179.5}, 300}};
    std::map<double, std::map<std::string, double>> timesS;
    for (const CsvRow& row : referenceRows("earth-times.csv")) {
        const double distanceDeg = std::stod(row.at("distance_deg"));
        if (row.at("model") == "iasp91" && std::stod(row.at("depth_km")) == 300 && distanceDeg >= 30 &&
            distanceDeg <= 90 && std::set<std::string>{"P", "S", "pP"}.contains(row.at("phase"))) {
            timesS[distanceDeg].try_emplace(row.at("phase"), std::stod(row.at("time_s")));
        }
    }
    for (const auto& [distanceDeg, times] : timesS) {
        const double geographicDeg =
            degrees(std::atan(std::tan(radians(distanceDeg)) / square(1 - 1 / 298.257223563)));
        for (const GeoPoint& place :
             {GeoPoint::checked(0, 179.5 + distanceDeg), GeoPoint{geographicDeg, 179.5}}) {
            const Separation path = separation(survey.origin.epicentre, place);
            survey.addStation(path.azimuthDeg, path.distance.km, times);
        }
    }
    const Origin found = survey.locate(Locator(loadModel("iasp91"), {}));
    EXPECT_LT(survey.missKm(found), 0.5);
    EXPECT_NEAR(*found.depthKm, 300, 0.5);
    EXPECT_NEAR(found.time->secondsSince(*survey.origin.time), 0, 0.05);
}

TEST(Locate, TooFewPicksGiveAReasonAndALineOfStationsAWarning) {
    Dice dice(1);
    Survey two;
    two.addRing(dice, 2, 0);
    EXPECT_THAT(errorOf([&] { return two.locate(Locator(halfSpace(), {})); }),
                HasSubstr("there are 4 usable picks at 2 stations"));

    Survey line;
    for (const double eastKm : {-40, -15, 0, 25, 50}) {
        const double slantKm = std::hypot(eastKm, 30, 10);
        line.addStation(degrees(std::atan2(eastKm, 30)), std::hypot(eastKm, 30),
                        {{"P", slantKm / vpKmS}, {"S", slantKm / vsKmS}});
    }
    Diagnostics diagnostics;
    std::ignore = Locator(halfSpace(), {10}).locate(line.event, line.inventory, diagnostics);
    EXPECT_THAT(diagnostics.at(0).cause, HasSubstr("fits about as well"));
}

TEST(ShearLag, GivesDistanceOriginAndVelocityRatio) {
    const LagEstimate estimate = distanceFromLag(Predictor(halfSpace(), 30), 50 / vsKmS - 50 / vpKmS).value();
    EXPECT_NEAR(estimate.distance.km, 40, 1e-4);
    EXPECT_NEAR(estimate.pTravelS, 50 / vpKmS, 1e-4);
    EXPECT_FALSE(distanceFromLag(Predictor(halfSpace(), 30), 1));

    Dice dice(2);
    Survey survey;
    survey.addRing(dice, 12, 0);
    survey.event.picks[3].time = survey.event.picks[3].time.plusSeconds(4);
    const WadatiDiagram diagram = wadatiDiagram({&survey.event, 1});
    EXPECT_NEAR(diagram.vpOverVs(), vpKmS / vsKmS, 1e-6);
    EXPECT_NEAR(diagram.originTime()->secondsSince(*survey.origin.time), 0, 1e-6);
    EXPECT_THAT(diagram.line->outliers, ElementsAre(1));
}

TEST(LineFit, HasTheTextbooksStandardErrors) {
    const LineFit line = fitLine(std::vector<DataPoint>{{0, 1}, {1, 2}, {2, 5}, {3, 6}}, 1).value();
    EXPECT_NEAR(line.slope, 1.8, 1e-12);
    EXPECT_NEAR(line.intercept, 0.8, 1e-12);
    EXPECT_NEAR(*line.slopeError, std::sqrt(0.4 / 5), 1e-12);
    EXPECT_NEAR(*line.interceptError, std::sqrt(0.4 * 0.7), 1e-12);
    EXPECT_FALSE(fitLine(std::vector<DataPoint>{{1, 1}, {1, 2}}, 1));
    EXPECT_NEAR(studentT90(2), 2.920, 0.01);
    EXPECT_NEAR(studentT90(10), 1.812, 0.001);
}

TEST(CrustFit, GutenbergsInterceptsGiveBackHisLayers) {
    Survey survey{{parseTime("2020-01-01"), {35, -117}, 18}};
    for (const double km : {150, 200, 300, 400}) {
        survey.addStation(km, km,
                          {{"Pg", std::hypot(km, 18) / 5.577},
                           {"Py", 1.25 + km / 6.047},
                           {"Pm", 4.37 + km / 6.946},
                           {"Pn", 6.20 + km / 8.061}});
    }
    Diagnostics diagnostics;
    const std::vector<Layer> layers =
        crustFromBranches(fitBranches(survey.bulletin(), namedBranches(survey.bulletin()), diagnostics),
                          diagnostics)
            .flat()
            ->layers;
    ASSERT_EQ(layers.size(), 4U);
    EXPECT_NEAR(layers[1].topKm, 18, 0.1);
    EXPECT_NEAR(layers[2].topKm, 33, 0.1);
    EXPECT_NEAR(layers[3].topKm, 37, 0.1);
    EXPECT_THAT(diagnostics.at(0).cause, HasSubstr("1.73"));
}

TEST(CrustFit, TheReferencesTimesGiveBackGutenbergCoastal) {
    SKIP_WITHOUT_SHARED();
    for (const double depthKm : {8, 18}) {
        Survey survey{{parseTime("2020-01-01"), {35, -117}, depthKm}};
        for (const CsvRow& row : referenceRows("crust-times.csv")) {
            if (std::stod(row.at("depth_km")) == depthKm && !row.at("time_s").empty() &&
                row.at("phase").size() == 2) {
                survey.addStation(0, std::stod(row.at("distance_km")),
                                  {{row.at("phase"), std::stod(row.at("time_s"))}});
            }
        }
        Diagnostics diagnostics;
        const VelocityModel fitted = crustFromBranches(
            fitBranches(survey.bulletin(), namedBranches(survey.bulletin()), diagnostics), diagnostics);
        const std::vector<std::array<double, 3>> expected{
            {0, 5.577, 3.261}, {18, 6.047, 3.650}, {33, 6.946, 4.100}, {37, 8.061, 4.444}};
        ASSERT_EQ(fitted.flat()->layers.size(), expected.size());
        for (std::size_t i = 0; i < expected.size(); ++i) {
            EXPECT_NEAR(fitted.flat()->layers[i].topKm, expected[i][0], 0.01);
            EXPECT_NEAR(fitted.flat()->layers[i].medium.vpKmS, expected[i][1], 0.001);
            EXPECT_NEAR(fitted.flat()->layers[i].medium.vsKmS, expected[i][2], 0.001);
        }
    }
}

TEST(Residuals, BinsHoldQuartilesAndTheirTableTakesOutTheMedian) {
    Survey survey;
    for (const double km : {30, 130, 250}) {
        for (const double lateS : {1.0, 1.5, 2.0, 2.5, 9.0}) {
            survey.addStation(0, km, {{"P", std::hypot(km, 10) / vpKmS + lateS}});
        }
    }
    const Bulletin bulletin = withPredictions(survey.bulletin(), halfSpace());
    const std::vector<ResidualBin> bins = binResiduals(bulletin, BinAxis::Degrees, 1);
    ASSERT_EQ(bins.size(), 3U);
    EXPECT_EQ(bins[1].range, (Interval{1, 2}));
    EXPECT_NEAR(bins[1].lowerQuartileS, 1.5, 1e-6);
    EXPECT_NEAR(bins[1].medianS, 2, 1e-6);
    EXPECT_NEAR(bins[1].upperQuartileS, 2.5, 1e-6);
    const VelocityModel table = parseModel("saved", modelText(smoothedTable(bulletin, halfSpace(), 1)));
    for (const ResidualBin& bin : binResiduals(withPredictions(bulletin, table), BinAxis::Degrees, 1)) {
        EXPECT_NEAR(bin.medianS, 0, 0.05);
    }
}

TEST(SourceTimes, CarriedTimesStayNearExactOnes) {
    const SourceTimes times(loadModel("ak135"));
    Dice dice(3);
    for (int trial = 0; trial < 12; ++trial) {
        const double depthKm = trial % 2 == 0 ? dice.between(0, 50) : dice.between(50, 650);
        const Distance distance = times.model().distanceAt(dice.between(20, 9000));
        for (const char* phase : {"P", "S"}) {
            EXPECT_NEAR(times.from(depthKm).predict(phase, distance, 0)->timeS,
                        times.exactlyFrom(depthKm).predict(phase, distance, 0)->timeS, 0.01)
                << depthKm;
        }
    }
}

TEST(ClockCorrections, TakingOneBackRestoresEveryNanosecond) {
    const std::vector<Event> events{{.picks = {{{"XX", "A"}, "P", Time::fromNanoseconds(123)},
                                               {{"YY", "A"}, "P", Time()},
                                               {{"", "A"}, "S", Time()}}}};
    ClockCorrections corrections;
    corrections.set({"XX", "A"}, 1.0 / 3);
    std::vector<Event> shifted = events;
    shiftPicks(shifted, {}, corrections);
    EXPECT_EQ(shifted[0].picks[0].time.nanoseconds(), 333'333'456);
    EXPECT_EQ(shifted[0].picks[1].time, Time());
    EXPECT_EQ(shifted[0].picks[2].time.nanoseconds(), 333'333'333);
    shiftPicks(shifted, corrections, {});
    EXPECT_EQ(shifted, events);
}

} // namespace
} // namespace hodos::test
