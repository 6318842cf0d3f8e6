#include "tests/support/expect.h"
#include "tests/support/records.h"

namespace hodos::test {
namespace {

TEST(AlphanumericSac, GivesWhatTheBinaryFileDoes) {
    SacFile file{.reals = {{SacFile::B, 9.46F}, {SacFile::A, 12}, {SacFile::Evla, 1}, {SacFile::Evlo, 2}},
                 .texts = {{SacFile::Ka, "IPU0"}},
                 .samples = std::vector<float>(50'007)};
    Dice dice(5);
    std::ranges::generate(file.samples, [&] { return static_cast<float>(dice.normal(1e4)); });
    const Opened binary = openBytes(file.bytes());
    const Opened text = openBytes(file.text());
    ASSERT_EQ(text.traces.size(), 1U) << text.messages;
    EXPECT_EQ(text.traces[0].id(), binary.traces[0].id());
    EXPECT_EQ(text.traces[0].grid().span(), binary.traces[0].grid().span());
    const std::vector<double> values = text.traces[0].values();
    EXPECT_EQ(std::vector<float>(values.begin(), values.end()), file.samples);
    EXPECT_EQ(text.dataset.events, binary.dataset.events);
}

TEST(AlphanumericSac, CutOffKeepsOnlyWholeNumbers) {
    const std::string text = SacFile{.samples = std::vector<float>(10, 123.5F)}.text();
    const Opened opened = openBytes(text.substr(0, text.size() - 19));
    EXPECT_EQ(opened.traces.at(0).values(), std::vector<double>(8, 123.5));
    EXPECT_THAT(opened.messages, HasSubstr("8 of 10 samples"));
}

TEST(AlphanumericSac, MeetsTheReference) {
    SKIP_WITHOUT_SHARED();
    int rows = 0;
    for (const CsvRow& row : referenceRows("more-waveforms.csv")) {
        if (row.at("file").starts_with("sac-alphanumeric")) {
            const Trace trace = Opened(shared("data/formats/" + row.at("file"))).traces.at(0);
            EXPECT_EQ(trace.id().text(), row.at("id"));
            EXPECT_NEAR(trace.grid().start.secondsSince(parseTime(row.at("start"))), 0, 1e-5);
            EXPECT_EQ(trace.grid().count, number(row, "samples"));
            EXPECT_EQ(static_cast<float>(trace.extremes({0, trace.grid().count}).low),
                      static_cast<float>(number(row, "min")));
            EXPECT_EQ(static_cast<float>(trace.extremes({0, trace.grid().count}).high),
                      static_cast<float>(number(row, "max")));
            ++rows;
        }
    }
    EXPECT_EQ(rows, 2);
}

TEST(SacHeaders, ThatDisagreeOnTheOriginAreOutvoted) {
    const auto file = [](const char* station, float originS) {
        return SacFile{.reals = {{SacFile::Evla, 1}, {SacFile::Evlo, 2}, {SacFile::O, originS}},
                       .texts = {{SacFile::Kstnm, station}}}
            .bytes();
    };
    const Opened opened({file("A", 1.8F), file("B", 1), file("C", 1)});
    ASSERT_EQ(opened.dataset.events.size(), 1U);
    EXPECT_EQ(opened.dataset.events[0].originTime(), parseTime("2020-01-01T00:00:01"));
}

TEST(SacHeaders, ThatCountFromTheOriginGiveItsTime) {
    const Opened opened = openBytes(
        SacFile{.reals = {{SacFile::Evla, 1}, {SacFile::Evlo, 2}}, .integers = {{SacFile::Iztype, 11}}}
            .bytes());
    EXPECT_EQ(opened.dataset.events.at(0).originTime(), parseTime("2020-01-01"));
}

} // namespace
} // namespace hodos::test
