#include "core/gather/sensor_health.h"
#include "tests/support/expect.h"

namespace hodos::test {
namespace {

TEST(SensorHealthReference, FindsTheClippingOfAMainshockAndNoneInItsForeshock) {
    SKIP_WITHOUT_SHARED();
    const Dataset dataset = openPaths({shared("data/ridgecrest-hour-2019/records")});
    Diagnostics told;
    const Gather gather = gatherFor(dataset.archive, {}, {}, told);
    const GatherHealth health = healthOf(gather, {});
    for (const char* id : {"CI.CLC..HHN", "CI.TOW2..HHZ", "PB.B921..EH1"}) {
        ASSERT_TRUE(health.contains(ChannelId::parse(id))) << id;
        const Time first = health.at(ChannelId::parse(id)).clipped.at(0).start;
        EXPECT_NEAR(first.secondsSince(parseTime("2019-07-04T17:33:49")), 6, 3) << id;
    }
}

} // namespace
} // namespace hodos::test
