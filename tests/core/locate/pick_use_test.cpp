#include "core/formats/models/model_file.h"
#include "core/rays/phase_spelling.h"
#include "core/residuals/pick_sites.h"
#include "core/residuals/residual.h"
#include "core/residuals/residual_bins.h"
#include "core/residuals/shear_lag.h"
#include "tests/core/locate/survey.h"

namespace hodos::test {
namespace {

Survey exactRing(int stations) {
    Dice dice(11);
    Survey survey;
    survey.addRing(dice, stations, 0);
    return survey;
}

void delayPick(Pick& pick, double seconds) {
    pick.time = pick.time.plusSeconds(seconds);
}

TEST(WeightNine, OnlyTheLagCountsWhateverTheClock) {
    for (const double clockS : {0.3, -47.0, 3600.0}) {
        Survey survey = exactRing(4);
        std::vector<Pick>& picks = survey.event.picks;
        for (std::size_t i = 0; i < 4; ++i) {
            delayPick(picks[i], clockS);
        }
        picks[0].weight = picks[3].weight = Pick::lagOnlyWeight;
        const Origin found = survey.locate(Locator(halfSpace(), {}));
        EXPECT_LT(survey.missKm(found), 0.005) << clockS;
        EXPECT_NEAR(found.time->secondsSince(*survey.origin.time), 0, 1e-3);
        EXPECT_LT(*found.quality.rmsS, 1e-4);
        EXPECT_EQ(found.quality.usedPicks, 8);

        for (const ResidualBin& bin :
             binResiduals(withPredictions(survey.bulletin(), halfSpace()), BinAxis::Degrees, 10)) {
            EXPECT_EQ(bin.count, 2U);
        }
        addOrigin(survey.event, Origin{survey.origin});
        EXPECT_EQ(originTimeFromPicks(survey.event, survey.inventory, Predictor(halfSpace(), 10)),
                  survey.origin.time);
        EXPECT_EQ(phasePairs(survey.event).size(), 4U);
        EXPECT_EQ(wadatiDiagram({&survey.event, 1}).points.size(), 2U);
    }
}

TEST(WeightNine, LagsAloneGiveAPlaceAndALonePickNothing) {
    Survey survey = exactRing(6);
    std::vector<Pick>& picks = survey.event.picks;
    for (std::size_t i = 0; i < picks.size(); ++i) {
        delayPick(picks[i], static_cast<double>(i - i % 2));
        picks[i].weight = Pick::lagOnlyWeight;
    }
    picks.pop_back();
    const Origin found = survey.locate(Locator(halfSpace(), {}));
    EXPECT_LT(survey.missKm(found), 0.005);
    EXPECT_EQ(found.arrivalOf(picks.back())->weight, 0);
    EXPECT_LE(std::abs(found.time->secondsSince(*survey.origin.time)), *found.quality.timeErrorS + 1e-3);
    EXPECT_THAT(found.warnings, testing::Contains(HasSubstr("origin time")));
}

TEST(PhaseSpelling, CapitalsThatMeanNothingAreLowered) {
    for (const auto& [written, proper] : {std::pair("PG", "Pg"),
                                          {"SN", "Sn"},
                                          {"PB", "Pb"},
                                          {"P*", "P*"},
                                          {"LG", "Lg"},
                                          {"PCP", "PcP"},
                                          {"SCS", "ScS"},
                                          {"PMP", "PmP"},
                                          {"PDIFF", "Pdiff"},
                                          {"PKPDF", "PKPdf"},
                                          {"PP", "PP"},
                                          {"SP", "SP"},
                                          {"pP", "pP"},
                                          {"PKIKP", "PKIKP"},
                                          {"PKiKP", "PKiKP"},
                                          {"AML", "AML"},
                                          {"", ""}}) {
        EXPECT_EQ(properPhaseName(written), proper);
    }
    EXPECT_EQ(tracedPhaseName("pPKPdf"), "pPKIKP");
    EXPECT_EQ(tracedPhaseName("SKSac"), "SKS");
}

TEST(PhaseSpelling, UpperCasePicksLocateAndKeepTheirSpelling) {
    Survey survey = exactRing(5);
    for (Pick& pick : survey.event.picks) {
        pick.phase += 'G';
    }
    survey.event.picks[1].phase = "LG";
    const Origin found = survey.locate(Locator(halfSpace(), {}));
    EXPECT_LT(survey.missKm(found), 0.005);
    EXPECT_EQ(found.quality.usedPicks, 10);
    EXPECT_EQ(found.arrivalOf(survey.event.picks[0])->phase, "PG");
    EXPECT_NEAR(withPredictions(survey.bulletin(), halfSpace())[0]->picks[1].residualS(), 0, 1e-6);
}

TEST(PickUse, RepeatsAndUntickedPicksAreNotFitted) {
    Survey survey = exactRing(5);
    Pick repeat = survey.event.picks[0];
    repeat.id.clear();
    repeat.lowerUncertaintyS = repeat.upperUncertaintyS = 0.2;
    delayPick(repeat, 0.3);
    addPick(survey.event, repeat);
    delayPick(survey.event.picks[3], 0.3);
    survey.event.picks[3].excluded = true;
    const Origin found = survey.locate(Locator(halfSpace(), {}));
    EXPECT_LT(survey.missKm(found), 0.005);
    EXPECT_EQ(found.arrivals.size(), 10U);
    EXPECT_EQ(found.arrivalOf(survey.event.picks[3])->weight, 0);
    for (const ResidualBin& bin :
         binResiduals(withPredictions(survey.bulletin(), halfSpace()), BinAxis::Degrees, 10)) {
        EXPECT_EQ(bin.count, bin.phase == "P" ? 5U : 4U);
    }
}

TEST(Proposals, ManyThatAgreeNeitherOutweighNorOustTheAnalyst) {
    for (const std::size_t manual : {2U, 4U, 8U}) {
        Survey survey = exactRing(24);
        std::vector<Pick>& picks = survey.event.picks;
        for (std::size_t i = manual; i < picks.size(); ++i) {
            picks[i].mode = PickMode::Automatic;
            picks[i].lowerUncertaintyS = picks[i].upperUncertaintyS = 0.02;
            delayPick(picks[i], 1.5);
        }
        const Origin found = survey.locate(Locator(halfSpace(), {}));
        double leastManual = 1;
        for (std::size_t i = 0; i < picks.size(); ++i) {
            const double weight = *found.arrivalOf(picks[i])->weight;
            leastManual = i < manual ? std::min(leastManual, weight) : leastManual;
            EXPECT_TRUE(i < manual ? weight > 0 : weight <= leastManual) << manual << ' ' << i;
        }
        EXPECT_EQ(found.quality.usedProposals, *found.quality.usedPicks - static_cast<int>(manual));
        if (manual == 8) {
            EXPECT_NEAR(found.time->secondsSince(*survey.origin.time), 0, 0.05);
        }
    }
}

TEST(Proposals, GoodOnesAreUsedAndAReviewedOneIsNone) {
    Survey survey = exactRing(12);
    std::vector<Pick>& picks = survey.event.picks;
    for (std::size_t i = 10; i < picks.size(); ++i) {
        picks[i].mode = PickMode::Automatic;
    }
    picks[10].status = EvaluationStatus::Reviewed;
    delayPick(picks[2], 12);
    const Origin found = survey.locate(Locator(halfSpace(), {}));
    EXPECT_EQ(found.quality.usedProposals, 13);
    EXPECT_EQ(found.arrivalOf(picks[2])->weight, 0);
    EXPECT_LT(survey.missKm(found), 0.005);
}

TEST(SameCode, TheSiteThatFitsIsTakenNearOrFar) {
    for (const auto& [trueKm, otherKm] : {std::pair(20.0, 300.0), {300.0, 20.0}}) {
        Survey survey = exactRing(4);
        survey.addStation(0, trueKm, {{"P", std::hypot(trueKm, 10) / vpKmS}});
        survey.inventory.add(
            {.id = {"YY", "S4"}, .site = Site{destination(survey.origin.epicentre, 90, otherKm)}});
        survey.event.picks.back().channel.network.clear();
        const Origin found = survey.locate(Locator(halfSpace(), {}));
        EXPECT_LT(survey.missKm(found), 0.005);
        EXPECT_EQ(found.quality.usedPicks, 9);
        EXPECT_THAT(found.warnings, testing::Contains(HasSubstr("S4 is ambiguous: it was taken as XX.S4")));
        EXPECT_NEAR(survey.bulletin()[0]->picks.back().path->distance.km, trueKm, 1e-6);
        addOrigin(survey.event, found);
        EXPECT_THAT(ambiguityWarnings(survey.event, survey.inventory),
                    ElementsAre(HasSubstr("taken as XX.S4")));
    }
}

} // namespace
} // namespace hodos::test
