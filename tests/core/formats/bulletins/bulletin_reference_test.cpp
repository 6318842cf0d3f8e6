#include "core/formats/formats.h"
#include "core/support/text.h"
#include "tests/core/formats/bulletins/bulletin_checks.h"

namespace hodos::test {
namespace {

void expectReferenceOrigin(const Event& event, const CsvRow& row) {
    const Time time = parseTime(row.at("first_origin_time"));
    if (row.at("latitude").empty()) {
        EXPECT_EQ(event.origin(), nullptr);
        EXPECT_EQ(event.statedTime, time);
        return;
    }
    ASSERT_NE(event.origin(), nullptr);
    // Half of the table's last digit.
    EXPECT_NEAR(event.originTime()->secondsSince(time), 0, 0.51e-6);
    EXPECT_NEAR(event.origin()->epicentre.latitudeDeg, number(row, "latitude"), 0.51e-5);
    EXPECT_NEAR(event.origin()->epicentre.longitudeDeg, number(row, "longitude"), 0.51e-5);
    EXPECT_NEAR(event.origin()->depthKm.value(), number(row, "depth_km"), 0.51e-3);
}

TEST(Bulletins, MeetTheReference) {
    SKIP_WITHOUT_SHARED();
    const std::vector<CsvRow> rows = referenceRows("bulletins.csv");
    ASSERT_FALSE(rows.empty());
    for (const CsvRow& row : rows) {
        SCOPED_TRACE(row.at("file"));
        const Opened opened(shared("data/formats/" + row.at("file")));
        const std::vector<Event>& events = opened.dataset.events;
        ASSERT_EQ(events.size(), std::stoul(row.at("events"))) << opened.messages;
        std::size_t picks = 0;
        for (const Event& event : events) {
            picks += event.picks.size();
        }
        EXPECT_EQ(picks, std::stoul(row.at("picks"))) << opened.messages;
        // Merging puts events without a place last, and the table means the first in the file.
        Source source(shared("data/formats/" + row.at("file")));
        expectReferenceOrigin(readAs(*formatOf(source), source).events.at(0), row);
    }
}

TEST(Bulletins, ClaimNoOtherFile) {
    SKIP_WITHOUT_SHARED();
    const std::map<const Format*, std::string> folders{{&seisCompFormat, "seiscomp-"},
                                                       {&isfFormat, "isf"},
                                                       {&ndkFormat, "ndk"},
                                                       {&nonLinLocHypFormat, "nonlinloc-hyp"},
                                                       {&hypoinverseFormat, "hypoinverse"}};
    for (const auto& entry : std::filesystem::recursive_directory_iterator(shared("data"))) {
        if (entry.is_regular_file()) {
            if (const auto found = folders.find(formatOf(Source(entry.path()))); found != folders.end()) {
                EXPECT_THAT(entry.path().parent_path().filename().string(),
                            testing::StartsWith(found->second))
                    << entry.path();
                EXPECT_NE(entry.path().extension(), ".sta");
            }
        }
    }
}

TEST(Bulletins, GiveValidQuakeMl) {
    SKIP_WITHOUT_SHARED();
    if (runShell("command -v xmllint").status != 0) {
        GTEST_SKIP() << "xmllint is absent";
    }
    ScratchFolder folder;
    std::vector<std::filesystem::path> files{folder.write("sample", seisCompSample)};
    for (const CsvRow& row : referenceRows("bulletins.csv")) {
        files.push_back(shared("data/formats/" + row.at("file")));
    }
    for (const std::filesystem::path& file : files) {
        folder.write("out.xml", written("quakeml", Opened(file).dataset.events));
        const auto run = runShell("xmllint --noout --schema '" +
                                      shared("data/formats/schema/QuakeML-1.2.xsd").string() + "' out.xml",
                                  folder.path());
        EXPECT_EQ(run.status, 0) << file << run.err.substr(0, 600);
    }
}

TEST(Bulletins, ALineThatIsTooLongCostsOnlyItself) {
    for (const char* sample : {isfSample, ndkSample, hypSample, y2000ArchiveSample}) {
        const Opened opened = openBytes(varied(sample, "\n", '\n' + std::string(5000, 'x') + '\n'));
        EXPECT_THAT(opened.messages, HasSubstr("line 2: the line has more than 4096 bytes"));
        EXPECT_EQ(opened.dataset.events, openBytes(sample).dataset.events);
    }
}

} // namespace
} // namespace hodos::test
