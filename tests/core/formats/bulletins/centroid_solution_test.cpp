#include "tests/core/formats/bulletins/bulletin_checks.h"

namespace hodos::test {
namespace {

/// The same solution as `ndkSample`.
constexpr const char* cmtSolutionSample = " PDE 2020 1 1 23 59 60.0 -10 -120 100 5.1 5.4 MADE-UP RISE\nevent "
                                          "name: C202001012359A\ntime shift: 2.5\n"
                                          "half duration: 1\nlatitude: -10.1\nlongitude: -120.2\ndepth: "
                                          "110\nMrr: 1e25\nMtt: -1.0D+25\nMpp: 0\nMrt: 0\n"
                                          "Mrp: 0\nMtp: 0\n";

void expectMadeUpSolution(const Event& event) {
    EXPECT_EQ(event.id, "C202001012359A");
    EXPECT_EQ(event.hypocentre(), (Hypocentre{parseTime("2020-01-02"), {-10, -120}, 100}));
    const Origin& centroid = event.origins.at(1);
    EXPECT_TRUE(centroid.isCentroid);
    EXPECT_EQ(static_cast<const Hypocentre&>(centroid),
              (Hypocentre{parseTime("2020-01-02T00:00:02.5"), {-10.1, -120.2}, 110}));
    EXPECT_EQ(event.magnitudes.at(0).type + event.magnitudes.at(1).type + event.magnitude()->type, "mbMsMw");
    // 1e25 dyne cm is 1e18 N m, and (18 - 9.1) * 2 / 3 is 5.9333.
    EXPECT_NEAR(event.magnitude()->value, 5.9333, 1e-4);
    const Mechanism& mechanism = event.mechanisms.at(0);
    EXPECT_NEAR(mechanism.scalarMomentNm.value(), 1e18, 1e6);
    EXPECT_NEAR(mechanism.tensorNm.value()[1], -1e18, 1e6);
    EXPECT_EQ(mechanism.centroidId, centroid.about.id);
}

TEST(Ndk, ReadsHypocentreCentroidAndMechanism) {
    const Event event = onlyEventOf(ndkSample);
    expectMadeUpSolution(event);
    EXPECT_EQ(event.mechanism()->planes[1], (NodalPlane{270, 45, 90}));
    EXPECT_TRUE(event.origins[1].quality.depthIsFixed);
}

TEST(Ndk, ABadLineDoesNotShiftTheNextEvent) {
    const Opened opened = openBytes(
        varied(varied(varied(ndkSample, "24 10.000", "?? 10.000"), "2020/", "2019/"), "C2020", "C2019") +
        ndkSample);
    ASSERT_EQ(opened.dataset.events.size(), 2U);
    EXPECT_THAT(opened.messages, HasSubstr("line 4: "));
    EXPECT_EQ(opened.dataset.events[0].magnitude()->type, "Ms");
    expectMadeUpSolution(opened.dataset.events[1]);
}

TEST(CmtSolution, PrefersMwFromTheTensor) {
    expectMadeUpSolution(onlyEventOf(cmtSolutionSample));
}

TEST(CmtSolution, ABadElementCostsOnlyTheTensor) {
    const Opened opened = openBytes(varied(varied(cmtSolutionSample, "Mpp: 0", "Mpp: x"), "5.4", "0.0"));
    EXPECT_THAT(opened.messages, HasSubstr("line 10: mpp 'x' is not a number"));
    const Event& event = opened.dataset.events.at(0);
    EXPECT_EQ(event.origins.size(), 2U);
    ASSERT_EQ(event.magnitudes.size(), 1U);
    EXPECT_EQ(event.magnitude()->type, "mb");
}

} // namespace
} // namespace hodos::test
