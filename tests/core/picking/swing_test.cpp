#include "core/picking/swing.h"
#include "tests/support/expect.h"

namespace hodos::test {

TEST(Swing, OnlyIaspeisWoodAndersonGivesAnIamlAndThatAtMagnificationOne) {
    const Swing swing{Time(), 2.08e-3, 0.4};
    const Pick standard = readingOf({}, swing, {Units::Kind::WoodAndersonIaspei}, "m");
    EXPECT_EQ(standard.phase, "IAML");
    EXPECT_NEAR(standard.reading->amplitude, 1e-6, 1e-15);
    EXPECT_EQ(standard.reading->periodS, 0.4);

    // The second is a sensor without a response, which stays in counts.
    for (const Pick& other : {readingOf({}, swing, {Units::Kind::WoodAnderson}, "m"),
                              readingOf({}, swing, {Units::Kind::WoodAndersonIaspei}, "counts")}) {
        EXPECT_EQ(other.phase, "AMP");
        EXPECT_EQ(other.reading->amplitude, swing.amplitude);
    }
}

} // namespace hodos::test
