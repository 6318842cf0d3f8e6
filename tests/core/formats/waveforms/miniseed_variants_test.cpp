// The rarer kinds of miniSEED record, what their headers say, and writing them.

#include "core/formats/waveforms/timing_quality.h"
#include "core/records/mseed_library.h"
#include "tests/core/formats/waveforms/read_records.h"

#include <atomic>
#include <thread>

namespace hodos::test {
namespace {

const ChannelId packedId{"XX", "STA", "", "HHZ"};

/// Two samples that count up from `first`, in a Steim-1 frame.
std::string recordWithoutBlockettes(std::int32_t first, std::endian order) {
    const auto shorts = [&](const std::vector<int>& values) {
        return allBytesOf<std::uint16_t>(values, order);
    };
    return overwritten(
        Mseed2Record{{0}, first / 10.0}.bytes(),
        {{21, shorts({2020, 1})},
         {29, shorts({first % 10 * 1000, 2, 10, 1})},
         {40, std::string(1, '\0')},
         {45, shorts({64, 0})},
         {65, allBytesOf<std::int32_t>(std::vector{0x03C00000, first, first + 1, 0, 1}, order)}});
}

TEST(MiniSeed, WithoutBlockette1000TheSamplesHaveTheHeadersOrder) {
    for (const std::endian order : {std::endian::little, std::endian::big}) {
        const ReadRecords read(recordWithoutBlockettes(0, order) + recordWithoutBlockettes(2, order));
        EXPECT_EQ(read.values(), asDoubles(ramp(0, 4))) << read.messages;
    }
}

TEST(MiniSeed, NoiseRecordsMayStandAnywhere) {
    const std::string data = Mseed2Record{ramp(0, 20)}.bytes();
    for (const std::size_t length : {64, 512, 16'384, 65'536}) {
        for (const char* start : {"000001", "000001D"}) {
            const std::string noise = overwritten(std::string(length, ' '), {{1, start}});
            const ReadRecords read(std::string(noise).append(data).append(noise));
            ASSERT_EQ(read.traces.size(), 1U) << length << read.messages;
            EXPECT_EQ(read.messages, "");
        }
    }
}

TEST(MiniSeed, ZerosWithALetterInEachRowAreNoRecords) {
    EXPECT_EQ(
        ReadRecords(overwritten(std::string(1024, '\0'), {{1, "ELF"}, {71, "D"}, {135, "D"}, {199, "D"}}))
            .format,
        nullptr);
}

TEST(MiniSeed, Reads24BitIntegersIn64ByteRecords) {
    const auto record = [](double startS, const std::string& order, const std::string& samples) {
        return overwritten(
            Mseed2Record{.samples = {0, 0}, .startS = startS, .lengthExponent = 6, .encoding = 2}.bytes(),
            {{40, "\1"},
             {45, bytesOf<std::uint16_t>(56)},
             {51, bytesOf<std::uint16_t>(0)},
             {54, order},
             {57, samples}});
    };
    const ReadRecords read(record(0, "\1", "\x01\x02\x03\xFF\xFF\xFE") +
                           record(0.2, std::string(1, '\0'), "\x01\x02\x03\xFE\xFF\xFF"));
    EXPECT_THAT(read.values(), ElementsAre(0x010203, -2, 0x030201, -2));
    EXPECT_EQ(read.messages, "");
}

TEST(MiniSeed, EveryThreadSeesAFailedSteimCheck) {
    const std::string record = packMseed2({packedId, Time(), 100, ramp(0, 50)});
    const RecordHeader header = parseMseed2Header(record);
    const std::string payload =
        overwritten(record.substr(header.payloadOffset), {{9, bytesOf<std::int32_t>(48)}});
    std::atomic<int> refused = 0;
    const auto decode = [&] {
        for (int round = 0; round < 2000; ++round) {
            refused +=
                errorOf([&] { return decodePayload(payload, header.format, 50); }).ends_with("Steim check")
                    ? 1
                    : 0;
        }
    };
    std::thread other(decode);
    decode();
    other.join();
    EXPECT_EQ(refused, 4000);
}

TEST(MiniSeed, PacksEveryTypeRateAndStartExactly) {
    Dice dice(5);
    constexpr std::int32_t largestStep = (1 << 29) - 1;
    const std::vector<Samples> all{toSamples(randomCounts(dice, 700, 1e5)),
                                   toSamples(randomCounts(dice, 300, 2.1e9)),
                                   toSamples(std::vector{0, largestStep, 0, -largestStep}),
                                   toSamples(std::vector{0, largestStep + 1}),
                                   toSamples(std::vector{INT32_MIN, INT32_MAX}),
                                   toSamples(std::vector{INT32_MAX}),
                                   toSamples(std::vector(300, 1e-30F / 3)),
                                   toSamples(std::vector(300, 1e200 / 3))};
    for (const Samples& samples : all) {
        for (const double rateHz : {100.0, 0.1, 75.19, 1 / 3.0, 48'000.0, double{99.999'87F}}) {
            for (const char* start :
                 {"2020-01-01T00:00:00", "2020-12-31T23:59:59.999987", "1931-05-06T07:08:09.000051"}) {
                const ReadRecords read(packMseed2({packedId, parseTime(start), rateHz, samples}));
                ASSERT_EQ(read.traces.size(), 1U) << rateHz << ' ' << start << read.messages;
                EXPECT_EQ(read.traces[0].samples(), samples);
                EXPECT_EQ(read.traces[0].grid().rateHz, rateHz);
                EXPECT_EQ(read.traces[0].grid().start, parseTime(start));
            }
        }
    }
}

TEST(MiniSeed, RefusesToPackACodeThatIsTooLong) {
    EXPECT_EQ(errorOf([] {
                  return packMseed2({{"", "ABC001", "", "HNZ"}, Time(), 100, ramp(0, 5)});
              }),
              "the station code 'ABC001' is too long for miniSEED 2, which holds 5 characters");
}

TEST(RecordFlags, CountWhatTheHeadersOfASegmentSay) {
    // The I/O flags, the quality flags, and the timing quality in blockette 1001.
    const auto record = [](int first, const std::string& flags, std::uint8_t percent) {
        return overwritten(Mseed2Record{ramp(first, 10), first / 10.0}.bytes(),
                           {{38, flags}, {61, bytesOf(percent)}});
    };
    const ReadRecords read(record(0, "\x20\x03", 100) + record(10, "\x20\x02", 90) +
                           record(20, "\x01\x80", 35));
    const Segment& segment = read.contents.segments.at(0);
    const RecordFlags flags = recordFlagsOf(segment);
    EXPECT_EQ(flags.records, 3U);
    EXPECT_EQ(flags.timingQualityPercent, (Interval{35, 100}));
    EXPECT_EQ(flags.clockUnlocked(), 1U);
    EXPECT_EQ(flags.questionableTime, 1U);
    EXPECT_EQ(flags.amplifierSaturation, 1U);
    EXPECT_EQ(flags.digitiserClipping, 2U);
    EXPECT_EQ(recordFlagsOf(sliceSegment(segment, {10, 20})).timingQualityPercent, (Interval{90, 90}));
    EXPECT_EQ(read.header().at("Flags"), "clock locked, amplifier saturation, digitiser clipping");
    EXPECT_EQ(read.header().at("Blockettes"), "1000, 1001");

    const ReadRecords sac(SacFile{}.bytes());
    EXPECT_EQ(recordFlagsOf(sac.contents.segments.at(0)).records, 0U);
}

TEST(RecordFlags, ComeFromTheExtraHeadersOfVersion3) {
    SKIP_WITHOUT_SHARED();
    const ReadRecords read(contentOf(shared("data/formats/miniseed3/reference-sinusoid-FDSN-All.mseed3")));
    const RecordFlags flags = recordFlagsOf(read.contents.segments.at(0));
    EXPECT_EQ(flags.timingQualityPercent, (Interval{100, 100}));
    EXPECT_EQ(flags.clockLocked, 1U);
    EXPECT_EQ(flags.amplifierSaturation, 1U);
    EXPECT_EQ(read.header().at("FDSN.Event.Detection.2.Type"), "MURDOCK");
}

} // namespace
} // namespace hodos::test
