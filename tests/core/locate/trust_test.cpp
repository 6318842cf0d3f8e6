#include "core/formats/models/model_file.h"
#include "core/locate/origin_shift.h"
#include "tests/core/locate/survey.h"

namespace hodos::test {
namespace {

using testing::Contains;

TEST(OriginShift, ComparesWhatBothHave) {
    const Hypocentre from{parseTime("2020-01-01"), {0, 179.5}, 10};
    const OriginShift shift = shiftBetween(from, {from.time->plusSeconds(-2), {0, -179.5}, 14});
    EXPECT_NEAR(shift.km, radians(6378.137), 1e-6);
    EXPECT_NEAR(shift.azimuthDeg, 90, 1e-9);
    EXPECT_EQ(shift.deeperKm, 4);
    EXPECT_EQ(shift.laterS, -2);
    EXPECT_FALSE(shiftBetween(from, {}).deeperKm);
    EXPECT_FALSE(shiftBetween({}, from).laterS);
}

TEST(OriginWarnings, AGoodLocationHasNoneAndEachFaultItsOwn) {
    Survey survey;
    for (int i = 0; i < 6; ++i) {
        const double slantKm = std::hypot(5 + 6 * i, 10);
        survey.addStation(60 * i, 5 + 6 * i, {{"P", slantKm / vpKmS}, {"S", slantKm / vsKmS}});
    }
    const Locator locator(halfSpace(), {});
    addOrigin(survey.event, Origin{survey.origin});
    EXPECT_THAT(survey.locate(locator).warnings, IsEmpty());

    addOrigin(survey.event, Origin{{survey.origin.time, destination(survey.origin.epicentre, 0, 40), 90}});
    addPick(survey.event, {{"XX", "LOST"}, "P", *survey.origin.time});
    for (std::size_t i = 6; i < 12; ++i) {
        survey.event.picks[i].excluded = true;
    }
    EXPECT_THAT(survey.locate(locator).warnings,
                ElementsAre(HasSubstr("jumped 40 km"), HasSubstr("90.0 km to 10.0 km"),
                            HasSubstr("gap of 240°"), HasSubstr("no coordinates for LOST")));
}

TEST(OriginErrors, HeadWavesAloneDoNotFixTheDepth) {
    Survey survey;
    for (int i = 0; i < 8; ++i) {
        const double km = 200 + 20 * i;
        survey.addStation(45 * i, km, {{"P", km / 8 + 50 * std::sqrt(1 / 36.0 - 1 / 64.0)}});
    }
    const Origin found = survey.locate(Locator({"crust", FlatModel{{{0, {6, 3.5}}, {30, {8, 4.5}}}, 1}}, {}));
    // Every depth in the crust fits exactly.
    EXPECT_GE(*found.quality.depthErrorKm, std::max(*found.depthKm, 30 - *found.depthKm));
    EXPECT_THAT(found.warnings, Contains(HasSubstr("do not fix the depth")));
}

TEST(OriginErrors, TheyNeverVanishAtTheSurfaceOrForAnExactFit) {
    for (const double depthKm : {0, 10}) {
        Dice dice(5);
        Survey survey{{parseTime("2020-01-01"), {35, -117}, depthKm}};
        survey.addRing(dice, 20, 0);
        for (Pick& pick : survey.event.picks) {
            pick.lowerUncertaintyS = pick.upperUncertaintyS = 0;
        }
        const OriginQuality quality = survey.locate(Locator(halfSpace(), {})).quality;
        EXPECT_GE(*quality.depthErrorKm, 0.05);
        EXPECT_LT(*quality.depthErrorKm, 2);
        EXPECT_GE(quality.ellipse->minorKm, 0.05);
        EXPECT_GE(*quality.timeErrorS, 0.005);
    }
}

TEST(DepthPhases, AFewOfThemFixATeleseismsDepth) {
    // TauP's P, pP and sP in iasp91 at 60 degrees. At one distance, P alone says nothing of the depth.
    const Locator locator(loadModel("iasp91"), {});
    for (const auto& [depthKm, pS, upPS, upSS] :
         {std::array{10.0, 606.671, 609.890, 611.192}, {300.0, 575.404, 640.963, 673.970}}) {
        for (const auto& [name, timeS] : {std::pair("pP", upPS), {"sP", upSS}}) {
            Survey survey{{parseTime("2020-01-01"), {0, 30}, depthKm}};
            Dice dice(4);
            for (int i = 0; i < 12; ++i) {
                double km = 60 * kmPerDegree;
                for (int pass = 0; pass < 3; ++pass) {
                    km *= 60 / separation(survey.origin.epicentre,
                                          destination(survey.origin.epicentre, 30 * i, km))
                                   .distance.deg;
                }
                std::map<std::string, double> timesS{{"P", pS + 0.1 * dice.normal()}};
                if (i % 6 == 0) {
                    timesS[name] = timeS;
                }
                survey.addStation(30 * i, km, timesS);
            }
            const Origin found = survey.locate(locator);
            EXPECT_NEAR(*found.depthKm, depthKm, 1) << name;
            EXPECT_LT(*found.quality.depthErrorKm, 2) << name;
            EXPECT_EQ(found.quality.usedPicks, 14) << name;
        }
    }
}

} // namespace
} // namespace hodos::test
