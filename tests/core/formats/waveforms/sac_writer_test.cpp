#include "core/formats/waveforms/sac/sac_writer.h"
#include "tests/support/expect.h"

namespace hodos::test {
namespace {

TEST(SacWriter, KeepsSamplesTimesAndPlaces) {
    const Hypocentre origin{parseTime("2020-02-29T23:59:01.25"), {-12.5, 166.25}, 33};
    const Trace trace({"XX", "STA", "00", "BHZ"}, parseTime("2020-03-01T00:10:00.123456"), 20,
                      std::vector<double>{0.5, -0.25, 1.0 / 1024});
    Diagnostics diagnostics;
    const Opened opened(std::vector{packSac(trace, {Site{{47.75, -107.5}}, Origin{origin}}, diagnostics)});
    ASSERT_EQ(opened.traces.size(), 1U) << opened.messages;
    EXPECT_EQ(opened.traces[0].id(), trace.id());
    EXPECT_EQ(opened.traces[0].values(), trace.values());
    EXPECT_NEAR(opened.traces[0].grid().start.secondsSince(trace.grid().start), 0, 1e-5);
    EXPECT_EQ(opened.traces[0].grid().rateHz, 20);
    const Hypocentre read = opened.dataset.events.at(0).hypocentre().value();
    EXPECT_EQ(read.epicentre, origin.epicentre);
    EXPECT_EQ(read.depthKm, origin.depthKm);
    EXPECT_NEAR(read.time.value().secondsSince(*origin.time), 0, 1e-3);
}

} // namespace
} // namespace hodos::test
