#include "tests/support/expect.h"

namespace hodos::test {
namespace {

class ListCommand : public testing::Test {
protected:
    ListCommand() {
        folder.write("a.pha", "# 2020 1 10 12 0 0.5 10 20 4 3.1 0 0 0 7\nA 1.5 1 P\nA 1.6 0 P\n");
        folder.write("b.nor", " 2021  3 4 0506 10.0 L                                  2.5LTES\n");
    }

    [[nodiscard]] test::Run run(const std::string& command) const { return runShell(command, folder.path()); }

    ScratchFolder folder;
    const std::string header =
        "event,time,latitude,longitude,depth_km,magnitude,magnitude_type,picks,origins,description\n";
    const std::string located = "7,2020-01-10T12:00:00.500000Z,10.00000,20.00000,4.000,3.10,,2,1,\n";
    const std::string placeless = "20210304T050610.00,2021-03-04T05:06:10.000000Z,,,,2.50,ML,0,0,\n";
};

TEST_F(ListCommand, PrintsARowForEachEvent) {
    EXPECT_EQ(run("hodos list events .").out, header + located + placeless);
    EXPECT_EQ(run("hodos list events b.nor -o out.csv && hodos list events out.csv").out, header + placeless);
}

TEST_F(ListCommand, ChoosesEventsByIdOrTime) {
    EXPECT_EQ(run("hodos list events . --event 7").out, header + located);
    EXPECT_EQ(run("hodos list events . --from 2021-01-01").out, header + placeless);
    EXPECT_THAT(run("hodos list events . --to 2019-01-01").err, HasSubstr("no event lies between"));
}

TEST_F(ListCommand, TellsUsageFromFailure) {
    for (const std::string arguments : {"", "events", ".", "quakes .", "events . --from 5"}) {
        EXPECT_EQ(run("hodos list " + arguments).status, 2) << arguments;
    }
    EXPECT_THAT(run("hodos list quakes .").err, HasSubstr("events"));
    EXPECT_EQ(run("hodos list events absent").status, 1);
}

} // namespace
} // namespace hodos::test
