#include "core/formats/models/model_file.h"
#include "core/residuals/residual.h"
#include "tests/core/locate/survey.h"

namespace hodos::test {
namespace {

double timeBetweenS(const VelocityModel& model, const char* phase, double sourceKm, double sensorKm,
                    double km) {
    return SourceTimes(model).from(sourceKm).predict(phase, model.distanceAt(km), 0, sensorKm).value().timeS;
}

/// Sensors at these heights above sea level, in a half-space of these velocities.
Survey mountain(double depthKm, const std::vector<double>& heightsKm, double pKmS = vpKmS,
                double sKmS = vsKmS) {
    Survey survey{{parseTime("2020-01-01"), {10, 20}, depthKm}};
    for (std::size_t i = 0; i < heightsKm.size(); ++i) {
        const double km = 0.7 + 0.9 * static_cast<double>(i);
        const double slantKm = std::hypot(km, depthKm + heightsKm[i]);
        survey.addStation(137.0 * static_cast<double>(i), km, {{"P", slantKm / pKmS}, {"S", slantKm / sKmS}},
                          1000 * heightsKm[i]);
    }
    return survey;
}

TEST(Heights, FlatTimesMatchClosedForms) {
    const VelocityModel model{"two layers", FlatModel{{{0, {5, 3}}, {10, {8, 4.5}}}, 1}};
    const double delaySPerKm = std::sqrt(1 / 25.0 - 1 / 64.0);
    EXPECT_NEAR(timeBetweenS(model, "P", -1, -3, 4), std::hypot(4, 2) / 5, 1e-9);
    EXPECT_NEAR(timeBetweenS(model, "Sg", 1, 3, 4), std::hypot(4, 2) / 3, 1e-9);
    EXPECT_NEAR(timeBetweenS(model, "P", 2, 2, 4), 4 / 5.0, 1e-9);
    for (const char* phase : {"P", "Pn", "PN"}) {
        EXPECT_NEAR(timeBetweenS(model, phase, -1, -2, 100), 100 / 8.0 + 23 * delaySPerKm, 1e-8);
        EXPECT_NEAR(timeBetweenS(model, phase, 2, 7, 100), 100 / 8.0 + 11 * delaySPerKm, 1e-8);
        // Sines of 0.5 and 0.8 obey Snell's law between 5 and 8 km/s.
        EXPECT_NEAR(timeBetweenS(model, phase, 4, 13, 6 * std::tan(radians(30)) + 4),
                    6 / std::cos(radians(30)) / 5 + 5 / 8.0, 1e-8);
    }
    EXPECT_NEAR(timeBetweenS(model, "PmP", -1, 4, 30), std::hypot(30, 17) / 5, 1e-8);

    const VelocityModel lid{"fast lid", FlatModel{{{0, {8, 4.5}}, {10, {5, 3}}}}};
    EXPECT_NEAR(timeBetweenS(lid, "P", 14, 11, 100), 100 / 8.0 + 5 * delaySPerKm, 1e-8);
}

TEST(Heights, AtDepthZeroTheTimesAreThePredictors) {
    const VelocityModel model = loadModel("gutenberg-coastal");
    for (const double depthKm : {0, 7, 18, 35, 37, 80}) {
        for (const double km : {0, 20, 90, 130, 400}) {
            EXPECT_NEAR(timeBetweenS(model, "S", depthKm, 0, km),
                        Predictor(model, depthKm).firstArrival("S", model.distanceAt(km))->timeS, 1e-6);
        }
    }
}

TEST(Heights, OnASphereTheyAreCloseToStraightRays) {
    const VelocityModel model = loadModel("iasp91");
    EXPECT_NEAR(timeBetweenS(model, "P", -1.5, -3, 4), std::hypot(4, 1.5) / 5.8, 0.002);
    EXPECT_NEAR(timeBetweenS(model, "PG", 1.2, 3, 10), std::hypot(10, 1.8) / 5.8, 0.003);
    // TauP gives 6.8732 s a degree there.
    EXPECT_NEAR(timeBetweenS(model, "P", 10, -2, 60 * kmPerDegree) -
                    timeBetweenS(model, "P", 10, 0, 60 * kmPerDegree),
                2 * std::sqrt(1 / square(5.8) - square(6.8732 / kmPerDegree)), 0.001);
}

TEST(Heights, SourcesAreFoundAboveSeaLevelAndAboveTheirSensors) {
    const std::vector<double> volcano{3.3, 2.8, 2.7, 2.75, 2.6, 2.3, 2.2};
    const std::vector<double> boreholes{-2, -2.5, -1.8, -3, -2.2, -2.7, -1.6};
    const std::vector<double> mixed{1, -2.5, 0.4, -1, 0.9, -0.2, 1.2};
    const Locator locator(halfSpace(), {.usesElevations = true});
    for (const auto& [depthKm, heightsKm] : {std::pair(-1.5, volcano),
                                             {0.5, volcano},
                                             {-2.9, volcano},
                                             {-3.6, volcano},
                                             {0.6, boreholes},
                                             {4, boreholes},
                                             {-0.5, mixed},
                                             {1.5, mixed}}) {
        Survey survey = mountain(depthKm, heightsKm);
        const Origin found = survey.locate(locator);
        EXPECT_NEAR(*found.depthKm, depthKm, 0.003);
        EXPECT_LT(*found.quality.rmsS, 1e-4) << depthKm;

        addOrigin(survey.event, found);
        const Bulletin placed = placePicks({&survey.event, 1}, survey.inventory, {}, true);
        const Bulletin bulletin = withPredictions(placed, halfSpace());
        const Predictor predictor(halfSpace(), std::max(*found.depthKm, 0.0));
        forEachPlaced(bulletin, [&](std::size_t /*event*/, std::size_t index, const PickResidual& row) {
            const Pick& pick = survey.event.picks[index];
            EXPECT_NEAR(row.residualS(), 0, 1e-3);
            EXPECT_NEAR(residualOf(pick, *found.time, row.path->distance, predictor,
                                   rayEndsOf(pick, survey.event, survey.inventory))
                            ->seconds(),
                        0, 1e-3);
        });
    }
    const Origin onSphere =
        mountain(-1.5, volcano, 5.8, 3.36).locate(Locator(loadModel("iasp91"), {.usesElevations = true}));
    EXPECT_NEAR(*onSphere.depthKm, -1.5, 0.05);
    EXPECT_LT(*mountain(-1.5, volcano).locate(Locator(halfSpace(), {-1.5, true})).quality.rmsS, 1e-4);
}

TEST(Heights, AShallowSourceIsNotMirroredIntoTheAir) {
    const Origin found =
        mountain(-0.6, std::vector<double>(7, 1)).locate(Locator(halfSpace(), {.usesElevations = true}));
    EXPECT_NEAR(*found.depthKm, -0.6, 0.003);
}

TEST(Heights, StationFilesGiveTheGroundAndTheSensorsDepthBelowIt) {
    for (const char* file :
         {"station,latitude,longitude,elevation,depth\nA,1,2,500,200\n",
          "station,latitude,longitude,elevation,depth_km\nA,1,2,500,0.2\n",
          "#Network|Station|Location|Channel|Latitude|Longitude|Elevation|Depth|Azimuth|Dip|"
          "SensorDescription|"
          "Scale|ScaleFreq|ScaleUnits|SampleRate|StartTime|EndTime\nXX|A||HHZ|1|2|300|200|0|-90|x||||||\n",
          "<FDSNStationXML><Network code='XX'><Station code='A'><Channel code='HHZ' locationCode=''>"
          "<Latitude>1</Latitude><Longitude>2</Longitude><Elevation>300</Elevation><Depth>200</Depth>"
          "</Channel></Station></Network></FDSNStationXML>"}) {
        const Opened opened = openBytes(file);
        const auto site = opened.dataset.archive.inventory.siteOf({"XX", "A", "", "HHZ"}, {});
        ASSERT_TRUE(site) << file << opened.messages;
        EXPECT_EQ(site->elevationM, 500) << file;
        EXPECT_EQ(site->depthM, 200) << file;
    }
}

} // namespace
} // namespace hodos::test
