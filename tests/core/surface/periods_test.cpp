#include "core/surface/periods.h"

#include <gmock/gmock.h>

namespace hodos {
namespace {

using testing::ElementsAre;

Gather oneStation(double distanceKm, double rateHz) {
    Segment segment;
    segment.grid.rateHz = rateHz;
    return {{{.channels = {{.segments = {std::make_shared<const Segment>(segment)}}},
              .path = separation({0, 0}, destination({0, 0}, 90, distanceKm))}}};
}

TEST(Periods, SuitTheDistanceAndTheSamplingRate) {
    EXPECT_THAT(periodsFor({}, "", {}), ElementsAre(16, 20, 24, 28, 32, 40, 50, 60));
    EXPECT_EQ(periodsFor({}, "", oneStation(9000, 1)), periodsFor({}, "", {}));
    for (const double distanceKm : {0.0, 3.0, 35.0, 110.0, 450.0}) {
        for (const double rateHz : {0.1, 1.0, 100.0, 1e4}) {
            const std::vector<double> periodsS = periodsFor({}, "", oneStation(distanceKm, rateHz));
            ASSERT_EQ(periodsS.size(), 8U);
            EXPECT_TRUE(rateHz < 1 || periodsS.front() * rateHz >= 4);
            EXPECT_TRUE(rateHz < 100 || distanceKm < 10 || periodsS.back() * 3.3 * 3 <= distanceKm);
        }
    }
}

TEST(Periods, NeverHideWhatTheAnalystHasSet) {
    SurfaceStudy study;
    study.byEvent["local"].windowsS[20] = {{10, 90}};
    EXPECT_EQ(periodsFor(study, "local", oneStation(35, 100)).back(), 20);
    EXPECT_EQ(periodsFor(study, "other", oneStation(35, 100)).back(), 3);
    study.periodsS = {30, 40};
    EXPECT_THAT(periodsFor(study, "local", oneStation(35, 100)), ElementsAre(30, 40));
}

} // namespace
} // namespace hodos
