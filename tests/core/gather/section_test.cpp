#include "core/demo/demo.h"
#include "core/formats/models/model_file.h"
#include "core/gather/defaults.h"
#include "core/gather/event_choice.h"
#include "core/residuals/residual.h"
#include "core/signal/recipe.h"
#include "tests/support/expect.h"
#include "tests/support/records.h"

namespace hodos::test {
namespace {

/// Station A lies 1° east of the epicentre along the equator, over a half-space with the source at its
/// surface.
class Section : public testing::Test {
protected:
    static constexpr double distanceKm = 111.3194908;

    Opened opened{
        {Mseed2Record{.samples = ramp(0, 40), .station = "A", .rateHz = 1}.bytes(),
         Mseed2Record{.samples = ramp(0, 40), .station = "B", .rateHz = 1}.bytes(),
         "station,lat,lon\nA,0,1\n",
         "id,time,lat,lon,depth,mag\nsmall,2020-01-01T00:00:01,0,0,0,2\nmain,2020-01-01T00:00:02,0,0,0,3\n"
         "earlier,2019-12-31T20:00:00,0,0,0,7\nlater,2020-01-01T00:05:00,0,0,0,6\n"}};
    Diagnostics diagnostics;
    Event event = opened.dataset.events.at(1);
    Gather gather = gatherFor(opened.dataset.archive, event, {}, diagnostics);
    Predictor predictor{parseModel("half-space", "top_km,vp,vs\n0,5,3\n"), 0};
    SectionContext context{gather, event, predictor};

    [[nodiscard]] double zeroAfterOriginS(const Alignment& alignment) const {
        return timeZero(context, alignment, gather.sensors.at(0)).time.secondsSince(*event.originTime());
    }
};

TEST_F(Section, ChoosesTheLargestEventThatFitsAndSaysSo) {
    std::vector<Event>& events = opened.dataset.events;
    EXPECT_THAT(fittingEvents(opened.dataset.archive, events), ElementsAre(0, 1));
    EXPECT_EQ(chooseEvent(opened.dataset.archive, events, {}, diagnostics), 1U);
    EXPECT_THAT(diagnostics.back().cause, HasSubstr("using event main"));
    EXPECT_EQ(chooseEvent(opened.dataset.archive, events, {"later"}, diagnostics), 3U);
    EXPECT_THAT(errorOf([&] { return chooseEvent(opened.dataset.archive, events, {"none"}, diagnostics); }),
                HasSubstr("'none'"));

    const Hypocentre typed = parseOrigin("2020-01-01T00:00:03,1,2,3");
    EXPECT_EQ(chooseEvent(opened.dataset.archive, events, {"", typed}, diagnostics), 1U);
    EXPECT_EQ(events[1].hypocentre(), typed);
}

TEST_F(Section, EachAlignmentHasItsZero) {
    using enum Alignment::Kind;
    EXPECT_EQ(zeroAfterOriginS({Absolute}), -2);
    EXPECT_NEAR(zeroAfterOriginS({Reduced, 8}), distanceKm / 8, 1e-6);
    EXPECT_NEAR(zeroAfterOriginS({Predicted, 8, "S"}), distanceKm / 3, 1e-6);
    EXPECT_THAT(timeZero(context, {Picked}, gather.sensors[0]).remark, HasSubstr("no P pick"));
    event.picks.push_back({{.station = "A"}, "P", event.originTime()->plusSeconds(23)});
    EXPECT_EQ(zeroAfterOriginS({Picked}), 23);
    EXPECT_FALSE(timeZero(context, {Reduced}, gather.sensors.at(1)).usable) << "B has no coordinates";
}

TEST_F(Section, CurvesFollowTheAlignment) {
    const std::vector<SectionBranch> curve =
        CurvePlotter(context, predictor).curve("Sg", {Alignment::Kind::Reduced, 8});
    ASSERT_EQ(curve.size(), 1U);
    EXPECT_GT(curve[0].back().position, distanceKm);
    for (const SectionPoint& point : curve[0]) {
        ASSERT_NEAR(point.seconds, point.position / 3 - point.position / 8, 1e-6);
    }
}

TEST_F(Section, AResidualIsObservedMinusPredicted) {
    event.picks = {{{.station = "A"}, "P", event.originTime()->plusSeconds(distanceKm / 5 + 0.25)}};
    const Inventory& inventory = opened.dataset.archive.inventory;
    const Distance distance = pickDistance(event.picks[0], event, inventory).value();
    EXPECT_NEAR(residualOf(event.picks[0], *event.originTime(), distance, predictor).value().seconds(), 0.25,
                1e-6);
    EXPECT_EQ(originTimeFromPicks(event, inventory, predictor), parseTime("2020-01-01T00:00:02.25"));
    event.picks[0].phase = "AML";
    EXPECT_FALSE(residualOf(event.picks[0], *event.originTime(), distance, predictor));
}

TEST(Defaults, RecordsOfDifferentHoursOpenOnTheirOwnStarts) {
    const Opened opened(
        std::vector{Mseed2Record{ramp(0, 41)}.bytes() + Mseed2Record{ramp(0, 41), 7200}.bytes() +
                    Mseed2Record{.samples = ramp(0, 41), .startS = 3600, .station = "B"}.bytes()});
    Diagnostics diagnostics;
    const Event event;
    const Gather gather = gatherFor(opened.dataset.archive, event, {}, diagnostics);
    const Predictor predictor(loadModel("iasp91"), 0);
    const SectionContext context{gather, event, predictor};
    EXPECT_EQ(defaultAlignment(context).kind, Alignment::Kind::RecordStart);
    for (const SensorRecord& sensor : gather.sensors) {
        EXPECT_EQ(sectionWindowS(context, defaultAlignment(context), sensor), (Interval{0, 4}));
    }
}

TEST(Defaults, TheFirstArrivalIsDrawnAlsoWhereNoLetterNamesIt) {
    const VelocityModel model =
        parseModel("", "top_km,vp,vs\n0,4,2\n1,5,3\n2,5.5,3.2\n3,6.5,3.7\n40,8,4.5\n");
    const Predictor predictor(model, 0.5);
    EXPECT_EQ(predictor.arrivals(defaultPhases(model, {}), {80}).at(0).timeS,
              predictor.arrivals("P3P3P", {80}).at(0).timeS);
}

TEST(Defaults, TheModelFollowsTheDistances) {
    EXPECT_EQ(defaultModelName(std::vector<Distance>{{10}, {900}}), "gutenberg-coastal");
    EXPECT_EQ(defaultModelName(std::vector<Distance>{{10}, {901}}), "iasp91");
}

/// How much larger the filtered vertical is in the `windowS` after the predicted P than in as long before it.
std::vector<double> onsetContrasts(const std::filesystem::path& folder, double windowS, double leadS) {
    Dataset dataset = openPaths({folder});
    Diagnostics diagnostics;
    const Event event = dataset.events.at(chooseEvent(dataset.archive, dataset.events, {}, diagnostics));
    const Gather gather = gatherFor(dataset.archive, event, {}, diagnostics);
    const Predictor predictor(loadModel(defaultModelName(gather.distances())),
                              sourceDepthKm(event, diagnostics));
    std::vector<double> contrasts;
    for (const SensorRecord& sensor : gather.sensors) {
        if (const Recording* vertical = sensor.channel(Component::Vertical)) {
            const Trace trace =
                applyRecipe({defaultFilter(gather)}, decodeSegment(*vertical->segments.back(), diagnostics));
            const Time onset = SectionContext{gather, event, predictor}
                                   .predictedTime(sensor, "P")
                                   .value()
                                   .plusSeconds(-leadS);
            const Interval before =
                trace.extremes(trace.grid().indicesWithin({onset.plusSeconds(-windowS), onset}));
            const Interval after =
                trace.extremes(trace.grid().indicesWithin({onset, onset.plusSeconds(windowS)}));
            contrasts.push_back(before.size() > 0 && after.size() > 0 ? after.size() / before.size() : 0);
        }
    }
    return contrasts;
}

TEST(Defaults, PredictedPLiesOnTheOnsetsOfRealRecords) {
    SKIP_WITHOUT_SHARED();
    EXPECT_GT(median(onsetContrasts(shared("data/anchorage-2009"), 4, 1.5)), 10);
    EXPECT_GT(median(onsetContrasts(shared("data/sumatra-2004"), 40, 0)), 10);
}

TEST(Demo, HasOnsetsAboveNoiseAndIsTheSameEveryTime) {
    ScratchFolder first;
    ScratchFolder second;
    writeDemo(first.path());
    writeDemo(second.path());
    EXPECT_EQ(contentOf(first.path() / "local/XX.SYL07.mseed"),
              contentOf(second.path() / "local/XX.SYL07.mseed"));
    for (const auto& [folder, windowS] : std::map<std::string, double>{{"local", 2}, {"teleseism", 30}}) {
        const std::vector<double> contrasts = onsetContrasts(first.path() / folder, windowS, 0);
        EXPECT_EQ(contrasts.size(), 20U);
        EXPECT_GT(*std::min_element(contrasts.begin(), contrasts.end()), 2);
        EXPECT_THAT(openPaths({first.path() / folder}).events.at(0).description, HasSubstr("Synthetic"));
    }
}

} // namespace
} // namespace hodos::test
