// SEG-Y, SU, PASSCAL's SEG-Y and SEG-2.

#include "tests/core/formats/waveforms/read_records.h"

namespace hodos::test {
namespace {

SegyTraceBytes segyRamp(std::size_t count, std::int16_t statedCount) {
    return {allBytesOf<std::int32_t>(ramp(1, count)), {{115, statedCount}, {117, 1000}}};
}

TEST(Segy, ReadsEachSampleFormatInBothOrders) {
    for (const std::endian order : {std::endian::little, std::endian::big}) {
        const auto valuesOf = [&](std::int16_t code, const std::string& samples) {
            return ReadRecords(SegyFile{code, 4, {{samples}}, order}.bytes()).values();
        };
        // The last two IBM floats are not normalised.
        EXPECT_THAT(
            valuesOf(1, allBytesOf<std::uint32_t>(
                            std::vector<std::uint32_t>{0xC276A000, 0, 0x44000180, 0x40000000}, order)),
            ElementsAre(-118.625, 0, 1.5, 0));
        const std::vector samples{-128, 0, 1, 127};
        EXPECT_EQ(valuesOf(3, allBytesOf<std::int16_t>(samples, order)), asDoubles(samples));
        EXPECT_EQ(valuesOf(5, allBytesOf<float>(samples, order)), asDoubles(samples));
        EXPECT_EQ(valuesOf(6, allBytesOf<double>(samples, order)), asDoubles(samples));
        EXPECT_EQ(valuesOf(8, allBytesOf<std::int8_t>(samples, order)), asDoubles(samples));
        EXPECT_THAT(valuesOf(10, allBytesOf<std::uint32_t>(samples, order)),
                    ElementsAre(4'294'967'168, 0, 1, 127));
        EXPECT_THAT(valuesOf(11, allBytesOf<std::uint16_t>(samples, order)), ElementsAre(65'408, 0, 1, 127));
        EXPECT_THAT(valuesOf(16, allBytesOf<std::uint8_t>(samples, order)), ElementsAre(128, 0, 1, 127));
    }
    EXPECT_THAT(ReadRecords(SegyFile{4, 8, {segyRamp(8, 8)}}.bytes()).warnings,
                HasSubstr("sample format 4 is not read"));
}

TEST(Segy, FindsItsTracesWhicheverCountIsStaleOrZero) {
    for (const auto& [inFile, inTrace] : std::vector<std::pair<std::int16_t, std::int16_t>>{
             {20, 0}, {0, 20}, {20, 180}, {180, 20}, {20, 7}, {7, 20}}) {
        const ReadRecords read(SegyFile{2, inFile, std::vector(3, segyRamp(20, inTrace))}.bytes());
        ASSERT_EQ(read.traces.size(), 3U) << inFile << ' ' << inTrace << read.messages;
        EXPECT_EQ(read.values(2), asDoubles(ramp(1, 20)));
    }
    const ReadRecords varying(SegyFile{2, 20, {segyRamp(20, 20), segyRamp(9, 9), segyRamp(31, 31)}}.bytes());
    EXPECT_EQ(varying.values(2), asDoubles(ramp(1, 31)));
    EXPECT_THAT(ReadRecords(SegyFile{2, 25, {segyRamp(20, 30)}}.bytes()).warnings, HasSubstr("neither fits"));
}

TEST(Segy, TakesNoTracesFromPadding) {
    const ReadRecords read(SegyFile{2, 20, std::vector(2, segyRamp(20, 20))}.bytes() +
                           std::string(1000, '\0'));
    EXPECT_EQ(read.traces.size(), 2U);
    EXPECT_THAT(read.warnings, HasSubstr("byte 4240: no trace header"));
}

TEST(Segy, SkipsExtendedTextsOnlyWhereThereAreSome) {
    const std::string last = overwritten(std::string(3200, ' '), {{1, "((SEG: EndText))"}});
    const std::string two = std::string(3200, '@') + last;
    for (const auto& [count, texts] :
         std::vector<std::pair<std::int16_t, std::string>>{{2, two}, {-1, two}, {9, ""}}) {
        const ReadRecords read(SegyFile{.sampleCount = 8,
                                        .traces = {segyRamp(8, 8)},
                                        .shorts = {{3501, 0x100}, {3505, count}},
                                        .extendedTexts = texts}
                                   .bytes());
        ASSERT_EQ(read.traces.size(), 1U) << count << read.messages;
        EXPECT_EQ(read.values(), asDoubles(ramp(1, 8)));
    }
}

TEST(Segy, ShowsAnEbcdicHeaderAsText) {
    const std::string text = overwritten(std::string(3200, '@'), {{1, "\xC3\x40\xF1\x40\xD3\xC9\xD5\xC5"}});
    EXPECT_EQ(ReadRecords(SegyFile{.sampleCount = 8, .traces = {segyRamp(8, 8)}, .text = text}.bytes())
                  .header()
                  .at("Text 1"),
              "C 1 LINE");
}

TEST(Segy, AppliesTheDelayAndTellsOfLocalTimeAndDeadTraces) {
    SegyTraceBytes live = segyRamp(8, 8);
    live.shorts.insert({{109, -125}, {215, -10}, {157, 98}, {161, 6}, {167, 1}});
    SegyTraceBytes dead = live;
    dead.shorts[29] = 2;
    const ReadRecords read(
        SegyFile{.sampleCount = 8, .traces = {dead, live}, .shorts = {{3501, 0x100}}}.bytes());
    ASSERT_EQ(read.traces.size(), 1U);
    EXPECT_EQ(read.start(), "1998-01-01T05:59:59.987500Z");
    EXPECT_THAT(read.messages, HasSubstr("left out 1 trace marked as dead"));
    EXPECT_THAT(read.warnings, HasSubstr("the times are local"));
}

TEST(Su, FindsTheByteOrderWhereTheCountReadsTheSameInBoth) {
    Dice dice(4);
    const std::vector<std::int32_t> samples = randomCounts(dice, 257, 1000);
    for (const std::endian order : {std::endian::little, std::endian::big}) {
        const std::string trace =
            SegyTraceBytes{allBytesOf<float>(samples, order), {{115, 257}, {117, 4000}, {157, 0}, {159, 0}}}
                .bytes(order);
        const ReadRecords read(trace + trace);
        EXPECT_EQ(read.values(1), asDoubles(samples));
        EXPECT_EQ(read.traces[1].grid().rateHz, 250);
    }
}

TEST(Passcal, ReadsItsOwnFields) {
    const SegyTraceBytes trace{allBytesOf<std::int16_t>(ramp(-20'000, 40'000)),
                               {{115, 32'767}, {117, 1}, {207, 250}},
                               {{201, 100'000}, {229, 40'000}}};
    const ReadRecords read(overwritten(trace.bytes(std::endian::big), {{181, "SITE"}, {195, "EPZ"}}));
    EXPECT_EQ(read.traces.at(0).id().text(), ".SITE..EPZ");
    EXPECT_EQ(read.traces.at(0).grid().rateHz, 10);
    EXPECT_EQ(read.start(), "2020-01-01T00:00:00.250000Z");
    EXPECT_EQ(read.values(), asDoubles(ramp(-20'000, 40'000)));
}

TEST(Passcal, JoinedFilesAreNotTakenForSu) {
    const std::string one =
        SegyTraceBytes{segyRamp(8, 8).samples, {{115, 8}, {117, 1000}, {205, 1}}, {{229, 8}}}.bytes(
            std::endian::big);
    EXPECT_THAT(ReadRecords(one + one).warnings, HasSubstr("PASSCAL"));
}

TEST(Seg2, ReadsEachSampleFormatInBothOrders) {
    const std::vector samples{-300, 0, 5};
    for (const std::endian order : {std::endian::little, std::endian::big}) {
        const auto valuesOf = [&](std::uint8_t code, const std::string& bytes) {
            return ReadRecords(Seg2Shot{code, 3, bytes, order}.bytes()).values(1);
        };
        EXPECT_EQ(valuesOf(1, allBytesOf<std::int16_t>(samples, order)), asDoubles(samples));
        EXPECT_EQ(valuesOf(4, allBytesOf<float>(samples, order)), asDoubles(samples));
        EXPECT_EQ(valuesOf(5, allBytesOf<double>(samples, order)), asDoubles(samples));
        EXPECT_THAT(valuesOf(3, allBytesOf<std::uint16_t>(std::vector{0x0F20, 7, 0xFFFC, 1, 0}, order)),
                    ElementsAre(7, -12, 32'768));
    }
}

TEST(Seg2, ReadsDatesInManyStylesAndGuessesAtNone) {
    const auto readWith = [](const std::string& date) {
        return ReadRecords(Seg2Shot{.sampleCount = 1,
                                    .samples = "1234",
                                    .fileStrings = {"ACQUISITION_DATE " + date, "ACQUISITION_TIME  9:05:01"},
                                    .traceStrings = {"SAMPLE_INTERVAL 0,00025", "DELAY -0,02"}}
                               .bytes());
    };
    for (const std::string date : {"25/MAR/2018", "25-Mar-18", "Mar 25 2018", "2018-03-25", "25.03.2018",
                                   "25/03/2018", "03/25/2018"}) {
        EXPECT_EQ(readWith(date).start(), "2018-03-25T09:05:00.980000Z") << date;
    }
    EXPECT_THAT(readWith("03/04/2018").warnings, HasSubstr("could be day/month or month/day"));
    EXPECT_EQ(readWith("03/04/2018").traces.at(0).grid().rateHz, 4000);
}

} // namespace
} // namespace hodos::test
