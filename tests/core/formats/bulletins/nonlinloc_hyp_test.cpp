#include "core/support/text.h"
#include "tests/core/formats/bulletins/bulletin_checks.h"

namespace hodos::test {
namespace {

TEST(NonLinLocHyp, ReadsTheOriginAndItsArrivals) {
    EXPECT_THAT(openBytes(hypSample).messages, IsEmpty());
    const Event event = onlyEventOf(hypSample);
    EXPECT_EQ(event.hypocentre(), (Hypocentre{parseTime("2021-03-04T05:06:58.5"), {10, 20}, -0.5}));
    EXPECT_EQ(event.origin()->quality, (OriginQuality{ErrorEllipse{3, 1, 20}, 2, {}, 68, 0.1, 200, 1}));
    EXPECT_EQ(event.magnitudes.size(), 1U);
    EXPECT_EQ(event.picks.at(0).channel.text(), "XX.ONE.00.HHZ");
    const std::vector<OriginArrival>& arrivals = event.origin()->arrivals;
    EXPECT_EQ(arrivals.at(0).residualS, 0.2);
    EXPECT_NEAR(arrivals[0].distanceDeg.value(), 1, 1e-5);
    EXPECT_EQ(arrivals.at(1).residualS, std::nullopt);
    EXPECT_FALSE(event.picks.at(1).isUsable());
}

TEST(NonLinLocHyp, PastedTextHidesNoLine) {
    EXPECT_EQ(onlyEventOf(varied(hypSample, "QUALITY ", "QUALITY\u00A0")), onlyEventOf(hypSample));
    EXPECT_THAT(openBytes(varied(hypSample, "QUALITY", "\x1B[1mQUALITY")).messages, HasSubstr("line 3: "));
}

TEST(NonLinLocHyp, GlobalDistancesAreDegrees) {
    EXPECT_EQ(onlyEventOf(varied(hypSample, "SIMPLE", "GLOBAL")).origin()->arrivals.at(0).distanceDeg,
              111.195);
}

TEST(NonLinLocHyp, GridKilometresAndAbortedRunsGiveNoOrigin) {
    for (const std::string& text :
         {varied(hypSample, "SIMPLE", "NONE"), varied(hypSample, "LOCATED", "ABORTED")}) {
        EXPECT_THAT(openBytes(text).messages, HasSubstr("without an origin"));
        EXPECT_THAT(onlyEventOf(text).origins, IsEmpty());
        EXPECT_EQ(onlyEventOf(text).picks.size(), 2U);
    }
    EXPECT_EQ(onlyEventOf(varied(hypSample, "LOCATED", "REJECTED")).origin()->status,
              EvaluationStatus::Rejected);
}

TEST(NonLinLocHyp, ABadAmplitudeCostsOnlyItself) {
    const std::string text = varied(hypSample, "0.05 -1 -1", "0.05 -1 x");
    EXPECT_THAT(openBytes(text).messages, HasSubstr("line 8: the amplitude 'x'"));
    EXPECT_EQ(onlyEventOf(text).picks.size(), 2U);
}

TEST(NonLinLocPhases, PicksWithoutAnAbsoluteTimeGetNoPriorWeight) {
    const Time time = parseTime("2020-01-01");
    const Event event{
        .id = "1",
        .picks = {{.channel = {.station = "A"}, .phase = "P", .time = time, .weight = Pick::lagOnlyWeight},
                  {.channel = {.station = "A"}, .phase = "S", .time = time.plusSeconds(2)},
                  {.channel = {.station = "B"}, .phase = "P", .time = time, .excluded = true},
                  {.channel = {.station = "B"}, .phase = "S", .time = time.plusSeconds(2)}}};
    Diagnostics told;
    const std::string text = written("nonlinloc", {event}, told);
    std::vector<double> priors;
    for (const std::string_view line : lines(trimmed(text))) {
        priors.push_back(parseNumber(words(line).back()).value());
    }
    EXPECT_THAT(priors, ElementsAre(0, 0, 0, 1));
    EXPECT_THAT(told,
                testing::Contains(testing::Field(&Diagnostic::cause, HasSubstr("2 picks given no weight"))));
}

} // namespace
} // namespace hodos::test
