#include "core/records/mseed_library.h"
#include "tests/support/expect.h"
#include "tests/support/records.h"

#include <sstream>

namespace hodos::test {
namespace {

/// Samples `first` to `first + count` of a ramp that starts at midnight.
std::string piece(std::int32_t first, std::size_t count = 20) {
    return Mseed2Record{ramp(first, count), first / 10.0}.bytes();
}

void expectWholeRamp(const Trace& trace, std::size_t count) {
    EXPECT_EQ(isoText(trace.grid().start), "2020-01-01T00:00:00.000000Z");
    EXPECT_EQ(trace.samples(), toSamples(ramp(0, count)));
}

TEST(MiniSeed, KeepsEveryWholeRecordOfADamagedFile) {
    const std::vector<std::pair<std::string, std::string>> damages{
        {piece(0) + piece(20) + piece(40).substr(0, 100), "byte 512"},
        {piece(0) + std::string(512, '\0') + piece(20), "byte 256"},
        {piece(0) + piece(90).substr(0, 77) + piece(20), "byte 256"},
        {piece(90).substr(130) + piece(0) + piece(20), "byte 0"},
        {piece(0) + Mseed2Record{ramp(0, 5000), 50}.bytes() + piece(20), "byte 256"}};
    for (const auto& [bytes, place] : damages) {
        const Opened opened = openBytes(bytes);
        ASSERT_EQ(opened.traces.size(), 1U) << opened.messages;
        expectWholeRamp(opened.traces[0], 40);
        EXPECT_THAT(opened.messages, HasSubstr(place));
        EXPECT_FALSE(opened.dataset.hasErrors());
    }
}

TEST(MiniSeed, GivesTheCleanTracesHoweverTheRecordsCome) {
    Dice dice(2);
    for (int round = 0; round < 40; ++round) {
        std::vector<std::string> records{
            Mseed2Record{{}, 3}.bytes(), Mseed2Record{.samples = {1}, .channel = "VEA", .rateHz = 0}.bytes(),
            Mseed2Record{.samples = ramp(65, 9), .channel = "LOG", .rateHz = 0, .encoding = 0}.bytes()};
        for (const char* channel : {"HHN", "HHZ"}) {
            // Twice over, cut differently each time.
            for (std::int32_t first = 0; first < 600;) {
                const auto count = std::min<std::size_t>(1 + dice.below(48), 300 - first % 300);
                records.push_back(Mseed2Record{.samples = ramp(first % 300, count),
                                               .startS = first % 300 / 10.0,
                                               .channel = channel,
                                               .lengthExponent = 8 + static_cast<int>(dice.below(3))}
                                      .bytes());
                first += static_cast<std::int32_t>(count);
            }
        }
        std::shuffle(records.begin(), records.end(), dice.engine());
        std::vector<std::string> files(3);
        for (std::size_t i = 0; i < records.size(); ++i) {
            files[i % 3] += records[i];
        }
        const Opened opened(files);
        ASSERT_EQ(opened.traces.size(), 2U) << opened.messages;
        expectWholeRamp(opened.traces[0], 300);
        expectWholeRamp(opened.traces[1], 300);
        EXPECT_EQ(opened.messages, "");
    }
}

TEST(MiniSeed, KeepsBothOfTwoDifferentOverlappingRecords) {
    const Opened opened = openBytes(piece(0) + Mseed2Record{ramp(500, 20), 1}.bytes() + piece(20));
    ASSERT_EQ(opened.traces.size(), 2U);
    expectWholeRamp(opened.traces[0], 40);
    EXPECT_EQ(opened.traces[1].value(0), 500);
    EXPECT_THAT(opened.messages, HasSubstr("overlap"));
}

TEST(MiniSeed, AppliesATimeCorrectionExactlyOnce) {
    const auto startOf = [](bool applied) {
        const Mseed2Record record{.samples = {1},
                                  .startS = 1,
                                  .correctionTenthsMs = 2500,
                                  .correctionApplied = applied,
                                  .microseconds = -7};
        return isoText(openBytes(record.bytes()).traces.at(0).grid().start);
    };
    EXPECT_EQ(startOf(false), "2020-01-01T00:00:01.249993Z");
    EXPECT_EQ(startOf(true), "2020-01-01T00:00:00.999993Z");
}

TEST(MiniSeed, SaysWhenTheJoinToleranceMovesSamples) {
    const Opened joined = openBytes(piece(0) + Mseed2Record{ramp(20, 20), 2.04}.bytes());
    EXPECT_EQ(joined.traces.size(), 1U);
    EXPECT_THAT(joined.messages, HasSubstr("0.4 of a sample; the join tolerance is 0.5"));
    // Small steps do not add up to a large error.
    const Opened drifting = openBytes(piece(0) + Mseed2Record{ramp(20, 20), 2.04}.bytes() +
                                      Mseed2Record{ramp(40, 20), 4.08}.bytes());
    ASSERT_EQ(drifting.traces.size(), 2U);
    EXPECT_EQ(isoText(drifting.traces[1].grid().start), "2020-01-01T00:00:04.080000Z");
}

TEST(MiniSeed, ReadsARecordFrom1931) {
    const Opened opened = openBytes(Mseed2Record{.samples = {4}, .startS = 1.5, .year = 1931}.bytes());
    EXPECT_EQ(isoText(opened.traces.at(0).grid().start), "1931-01-01T00:00:01.500000Z");
}

TEST(MiniSeed, ADamagedSteimRecordBecomesAGap) {
    Dice dice(3);
    std::vector<std::int32_t> samples(2000);
    std::generate(samples.begin(), samples.end(),
                  [&] { return static_cast<std::int32_t>(dice.between(-5000, 5000)); });
    std::string bytes =
        packMseed2(Trace({"XX", "A", "", "HHZ"}, parseTime("2020-01-01T00:00:00.000123"), 100, samples));
    EXPECT_EQ(openBytes(bytes).traces.at(0).samples(), toSamples(samples));

    bytes[512 + 203] = static_cast<char>(bytes[512 + 203] ^ 1);
    const Opened opened = openBytes(bytes);
    const std::vector<double> values = opened.traces.at(0).values();
    EXPECT_EQ(values.front(), samples.front());
    EXPECT_EQ(values.back(), samples.back());
    EXPECT_TRUE(std::isnan(values[300]));
    EXPECT_THAT(opened.messages, HasSubstr("Steim check"));
}

TEST(MiniSeed, Version3MeetsTheFdsnReferenceRecords) {
    SKIP_WITHOUT_SHARED();
    for (const std::string kind : {"FDSN-All", "float32", "float64", "int16", "int32", "steim1", "steim2"}) {
        const std::string stem = "data/formats/miniseed3/reference-sinusoid-" + kind;
        const std::string json = contentOf(shared(stem + ".json"));
        const auto field = [&](const std::string& name) {
            const std::size_t start =
                json.find_first_not_of("\": ", json.find('"' + name + '"') + name.size() + 1);
            return json.substr(start, json.find_first_of("\",", start) - start);
        };
        std::vector<double> expected;
        std::istringstream numbers(json.substr(json.find("\"Data\": [") + 9));
        char comma = 0;
        for (double value = 0; numbers >> value; numbers >> comma) {
            expected.push_back(value);
        }
        const Opened opened(shared(stem + ".mseed3"));
        ASSERT_EQ(opened.traces.size(), 1U) << kind << opened.messages;
        const Trace& trace = opened.traces[0];
        EXPECT_EQ(trace.values(), expected) << kind;
        EXPECT_EQ(trace.grid().start, parseTime(field("StartTime")));
        EXPECT_EQ(trace.grid().rateHz, std::stod(field("SampleRate")));
        EXPECT_EQ(trace.id().text(), "XX.TEST.." + field("SID").substr(14, 1) + "HZ");
    }
    for (const std::string kind : {"text", "detectiononly"}) {
        const Opened opened(shared("data/formats/miniseed3/reference-" + kind + ".mseed3"));
        EXPECT_THAT(opened.traces, IsEmpty());
        EXPECT_FALSE(opened.dataset.hasErrors());
    }
}

TEST(MiniSeed, Version3SkipsARecordThatFailsItsChecksum) {
    SKIP_WITHOUT_SHARED();
    std::string damaged = contentOf(shared("data/formats/miniseed3/reference-sinusoid-int32.mseed3"));
    damaged[200] = static_cast<char>(damaged[200] ^ 1);
    const Opened opened =
        openBytes(damaged + contentOf(shared("data/formats/miniseed3/reference-sinusoid-steim2.mseed3")));
    ASSERT_EQ(opened.traces.size(), 1U);
    EXPECT_EQ(opened.traces[0].id().channel, "MHZ");
    EXPECT_THAT(opened.messages, HasSubstr("byte 0: the record fails its CRC-32C"));
}

TEST(MiniSeed, ARunOfRecordsIsOneEntryAndIsReadFromAnywhere) {
    std::string bytes;
    std::int32_t written = 0;
    Dice dice(3);
    while (bytes.size() < 200'000) {
        const std::size_t more = 1 + dice.below(40);
        bytes += piece(written, more);
        written += static_cast<std::int32_t>(more);
    }
    ScratchFolder folder;
    const auto path = folder.write("a", bytes);
    const SegmentPtr segment = openPaths({path}).archive.segments.at(0);
    EXPECT_EQ(segment->chunks.size(), 2U);
    Diagnostics diagnostics;
    for (int round = 0; round < 100; ++round) {
        const std::size_t first = dice.below(segment->grid.count);
        const std::size_t end = first + 1 + dice.below(segment->grid.count - first);
        ASSERT_EQ(decodePart(*segment, {first, end}, diagnostics).samples(),
                  toSamples(ramp(static_cast<std::int32_t>(first), end - first)));
    }
    EXPECT_THAT(diagnostics, IsEmpty());

    folder.write("a", bytes.substr(0, 1000));
    const Trace cut = decodeSegment(*segment, diagnostics);
    EXPECT_EQ(cut.grid().count, segment->grid.count);
    EXPECT_EQ(cut.value(2), 2);
    EXPECT_TRUE(std::isnan(cut.value(200)));
    EXPECT_THAT(diagnostics.at(0).cause, HasSubstr("changed since it was opened"));
}

} // namespace
} // namespace hodos::test
