#include "core/formats/models/model_file.h"
#include "core/gather/envelope_stack.h"
#include "core/gather/phase_choice.h"
#include "core/rays/flat_names.h"
#include "core/rays/model_edit.h"
#include "tests/support/expect.h"

#include <set>

namespace hodos::test {
namespace {

using testing::Contains;
using testing::IsSupersetOf;
using testing::Not;
using testing::UnorderedElementsAre;

TEST(PhaseList, OneLayerHasThePhasesCountedByHand) {
    const FlatModel crust = *parseModel("", "top_km,vp,vs\n0,6,3.5\n30,8,4.6\n").flat();
    EXPECT_THAT(listFlatPhases(crust, 10, {0, 0}, 100).value(), UnorderedElementsAre("Pg", "Sg", "Pn", "Sn"));
    EXPECT_THAT(listFlatPhases(crust, 10, {1, 0}, 100).value(),
                UnorderedElementsAre("Pg", "Sg", "Pn", "Sn", "PmP", "SmS", "PPn", "SSn", "PnPn", "SnSn"));
    // A head wave that is S cannot be entered or left as the faster P.
    EXPECT_THAT(listFlatPhases(crust, 10, {0, 1}, 100).value(),
                UnorderedElementsAre("Pg", "Sg", "Pn", "Sn", "S30P30P", "P30P30S"));
    EXPECT_THAT(listFlatPhases(crust, 50, {0, 1}, 100).value(),
                UnorderedElementsAre("Pg", "Sg", "S30P", "P30S"));
    EXPECT_FALSE(listFlatPhases(crust, 10, {6, 6}, 100));
}

TEST(PhaseList, HoldsEveryPhaseOfGutenbergsPaper) {
    EXPECT_THAT(listFlatPhases(*loadModel("gutenberg-coastal").flat(), 18, {3, 1}, 100'000).value(),
                IsSupersetOf({"P33P", "S33P", "S33S18P", "S33P37P", "S37S33P", "SP18P", "SS18S", "S33P33P",
                              "S33P37P37P", "SySySy", "SSy", "SmSm", "S33SS33S"}));
}

TEST(PhaseList, EveryNameReadsBackAsARayOfItsOwn) {
    Dice dice(15);
    for (int round = 0; round < 20; ++round) {
        FlatModel flat{.mantleLayer = 1 + dice.below(3)};
        for (double topKm = 0; flat.layers.size() < 4; topKm += dice.between(2, 15)) {
            const double vpKmS = dice.between(4, 8);
            flat.layers.push_back({topKm, {vpKmS, vpKmS / dice.between(1.6, 1.9)}});
        }
        const double depthKm = round % 4 == 0 ? flat.layers[2].topKm : dice.between(0.1, 40);
        const std::vector<std::string> names = listFlatPhases(flat, depthKm, {2, 1}, 100'000).value();
        std::set<std::vector<std::pair<double, Wave>>> rays;
        for (const std::string& name : names) {
            std::vector<std::pair<double, Wave>> legs;
            for (const RayPoint& point : tracePhase({"random", flat}, name, depthKm)->ray(0, 1e6)) {
                legs.emplace_back(point.depthKm, point.wave);
            }
            ASSERT_TRUE(rays.insert(legs).second) << name;
        }
    }
}

TEST(Prominence, ComparesAPhaseWithWhatCameBefore) {
    const Predictor predictor(loadModel("gutenberg-coastal"), 18);
    Prominence prominence(predictor);
    const auto of = [&](const char* name) {
        const Arrival arrival = predictor.arrivals(name, {300}).at(0);
        return prominence.of(300, arrival.timeS, arrival.logAmplitude);
    };
    // At 300 km Table 4 has Pn -0.5, Pm -0.6, Pg 0.5 and Sn 0.3, in their order of arrival.
    EXPECT_EQ(of("Pn"), infinity);
    EXPECT_NEAR(of("Pm").value(), -0.1, 1e-9);
    EXPECT_NEAR(of("Sn").value(), -0.2, 1e-9);
    EXPECT_EQ(of("PnPn"), std::nullopt);
}

TEST(Presets, VisibleKeepsWhatGutenbergSawAndDropsWhatHeRuledOut) {
    const Predictor predictor(loadModel("gutenberg-coastal"), 18);
    const std::vector<std::string> visible =
        presetPhases(PhasePreset::Visible, predictor, std::vector<Distance>{{30}, {250}});
    EXPECT_THAT(visible, IsSupersetOf({"Pg", "Pn", "Sg", "P33P", "S33S", "S33P", "SySy"}));
    EXPECT_THAT(visible, Not(Contains("PmS")));
    EXPECT_THAT(visible, Not(Contains("PyPy")));
    for (const std::string& name : builtInModelNames()) {
        for (const PhasePreset preset :
             {PhasePreset::Local, PhasePreset::Regional, PhasePreset::Teleseismic, PhasePreset::Visible}) {
            EXPECT_GE(presetPhases(preset, Predictor(loadModel(name), 10), {}).size(), 2U) << name;
        }
    }
}

TEST(Candidates, TheLargeAndNearComeFirst) {
    const std::vector<Arrival> crustal =
        candidatePhases(Predictor(loadModel("gutenberg-coastal"), 18), {}, {100}, 21.5);
    EXPECT_EQ(crustal.at(0).phase, "S33P");
    // TauP's iasp91 has PcP at 652.8 s and PP at 739 s, at 60° from 10 km.
    const Predictor earth(loadModel("iasp91"), 10);
    EXPECT_EQ(candidatePhases(earth, {}, {0, 60}, 652).at(0).phase, "PcP");
    EXPECT_EQ(candidatePhases(earth, {}, {0, 60}, 741).at(0).phase, "PP");
    EXPECT_THAT(candidatePhases(earth, {}, {0, 60}, 300), IsEmpty());
}

TEST(ModelEdit, MovingTheMohoMakesGutenbergsOtherCrusts) {
    const VelocityModel coastal = loadModel("gutenberg-coastal");
    const VelocityModel moved = withInterfaceMoved(coastal, 37, 63);
    EXPECT_EQ(moved.structure, loadModel("gutenberg-sierra").structure);
    EXPECT_TRUE(isEdited(moved));
    EXPECT_EQ(mohoKm(withInterfaceMoved(coastal, 37, 5)), 33.1);
    EXPECT_EQ(withRowRemoved(withRowAdded(coastal, 1), 2).structure, coastal.structure);
    EXPECT_EQ(mohoKm(withRowAdded(coastal, 3)), 37);
    EXPECT_EQ(mohoKm(withMohoAt(coastal, 2)), 33);
    EXPECT_STREQ(mohoName(coastal), "Moho");
    EXPECT_STREQ(mohoName(loadModel("soil-on-rock")), "Rock");
    EXPECT_THAT(errorOf([&] { return withRow(coastal, 1, {40, {6, 3}}); }), HasSubstr("not below"));
}

TEST(ModelEdit, AnyDragLeavesAModelThatTraces) {
    Dice dice(16);
    for (const char* name : {"hadley-kanamori", "prem"}) {
        VelocityModel model = loadModel(name);
        for (int step = 0; step < 25; ++step) {
            const std::vector<double> interfaces = interfacesKm(model);
            const double fromKm = interfaces.at(dice.below(interfaces.size()));
            model = withInterfaceMoved(model, fromKm, fromKm * dice.between(0.3, 1.3));
            model = withVelocity(model, dice.below(modelRows(model).size()),
                                 step % 2 == 0 ? Wave::P : Wave::S, dice.between(-1, 15));
            ASSERT_EQ(parseModel(model.name, modelText(model)), model);
            const double timeS = Predictor(model, 0).firstArrival("PmP", {}).value().timeS;
            ASSERT_TRUE(timeS > 0 && std::isfinite(timeS));
        }
    }
}

TEST(EnvelopeStack, AveragesScaledTracesInEachBin) {
    constexpr float none = Columns::noLow;
    const Columns loud{0, {0, 0, none}, {10, 5, -none}};
    const Columns quiet{0, {0, none, none}, {1, -none, -none}};
    const std::vector<StackInput> inputs{
        {9, &loud, 10}, {12, &quiet, 2}, {11, &quiet, 0}, {21, &quiet, 1}, {90, &loud, 1}};
    const EnvelopeStack stack = stackEnvelopes(inputs, {7, 24}, 10, 3);
    EXPECT_EQ(stack.firstEdge, 5);
    EXPECT_THAT(stack.means, ElementsAre(ElementsAre(0.75, 0.5, testing::IsNan()),
                                         ElementsAre(1, testing::IsNan(), testing::IsNan())));
    EXPECT_EQ(roundBinSize({0, 90}, 60), 2);
}

} // namespace
} // namespace hodos::test
