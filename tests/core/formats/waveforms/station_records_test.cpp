// SEISAN, GSE, GCF, SLIST, TSPAIR and K-NET.

#include "tests/core/formats/waveforms/read_records.h"

namespace hodos::test {
namespace {

TEST(Seisan, ReadsCodesPlaceGainAndTimingMark) {
    const ReadRecords read(SeisanFile{
        .samples = {4, -6}, .columns = {{29, "E"}, {52, " 60.3800    5.3300    50G"}, {148, "   0.250E+00"}}}
                               .bytes());
    ASSERT_EQ(read.traces.size(), 3U) << read.messages;
    EXPECT_EQ(read.traces[1].id().text(), "XX.STA.00.HHN");
    EXPECT_THAT(read.values(1), ElementsAre(1, -1.5));
    EXPECT_EQ(read.contents.epochs.at(0).site->position, (GeoPoint{60.38, 5.33}));
    EXPECT_EQ(read.contents.epochs.at(0).site->elevationM, 50);
    EXPECT_THAT(read.warnings, HasSubstr("time of XX.STA.00.HHZ as uncertain"));
}

TEST(Seisan, TakesNoCodesFromAnOldDateAndTheSampleSizeFromTheRecord) {
    const ReadRecords read(
        SeisanFile{.samples = {70'000}, .columns = {{8, " "}, {13, " "}, {17, "/"}, {20, "/"}, {77, " "}}}
            .bytes());
    EXPECT_EQ(read.traces.at(0).id().text(), ".STA..HHZ");
    EXPECT_THAT(read.values(), ElementsAre(70'000));
}

TEST(Seisan, ABadHeaderCostsOnlyItsChannel) {
    const ReadRecords read(withReplaced(SeisanFile{{1, 2}}.bytes(), "  50.00", "  5x.00"));
    EXPECT_EQ(read.traces.size(), 2U);
    EXPECT_THAT(read.warnings, HasSubstr("byte 1056: Rate (Hz) in columns 37-43: '5x.00' is not a number"));
}

TEST(Gse, ReadsEveryWaveformOfAMailWithItsStationAndCalibration) {
    const GseWaveform east{{5, -2'000'000'000, 1'900'000'000},
                           "INT",
                           {{36, "BHE"}, {70, "  2.50e-01   2.000 STS-2   85.0 90.0"}},
                           "STA2 NET        47.50000  -11.25000 WGS-84       0.565 0.100\n"};
    const ReadRecords read("From: autodrm\nSubject: WID2 data\n\nBEGIN GSE2.1\nDATA_TYPE WAVEFORM GSE2.1\n" +
                           GseWaveform{{1, 2}}.text() + east.text() + "STOP\n-- \nregards\n");
    ASSERT_EQ(read.traces.size(), 2U) << read.messages;
    EXPECT_EQ(read.messages, "");
    EXPECT_EQ(read.values(1), asDoubles(east.samples));
    EXPECT_FALSE(read.contents.epochs.at(0).sensitivity || read.contents.epochs.at(0).dipDeg);
    const ChannelEpoch& epoch = read.contents.epochs.at(1);
    EXPECT_EQ(epoch.id.text(), "NET.STA..BHE");
    EXPECT_EQ(epoch.site->position, (GeoPoint{47.5, -11.25}));
    EXPECT_EQ(epoch.site->elevationM, 565);
    EXPECT_EQ(epoch.site->depthM, 100);
    EXPECT_EQ(epoch.azimuthDeg, 85);
    EXPECT_EQ(epoch.dipDeg, 0);
    EXPECT_EQ(epoch.sensitivity, 4);
    EXPECT_EQ(epoch.response, nullptr);
    EXPECT_THAT(epoch.problems.at(0).text, HasSubstr("only near a period of 2 s"));
    EXPECT_EQ(read.header(1).at("Instrument"), "STS-2");
}

TEST(Gse, LeavesOutWhatFailsItsChecksumOrHasAnotherEncoding) {
    const std::string good = GseWaveform{{1, 2, 4}}.text();
    const ReadRecords read(withReplaced(good, "CHK2        7", "CHK2        8") +
                           withReplaced(good, "CM6", "CM8") + good);
    EXPECT_EQ(read.traces.size(), 1U);
    EXPECT_THAT(read.warnings,
                HasSubstr("line 1: the samples fail their checksum: they add up to 7, not 8; left out"));
    EXPECT_THAT(read.warnings, HasSubstr("line 5: the encoding 'CM8'"));
}

TEST(Gse, SaysThatTheRestOfAMessageIsNotRead) {
    EXPECT_THAT(ReadRecords("DATA_TYPE RESPONSE GSE2.1\n" + GseWaveform{{1}}.text()).messages,
                HasSubstr("line 1: only the waveforms"));
}

TEST(Gse, ADataLineMayBeginLikeTheChecksum) {
    // C, H, K and 2 are the second differences 14, -3, -6 and 4.
    const std::string text = GseWaveform{{14, 25, 30, 39}}.text();
    ASSERT_THAT(text, HasSubstr("DAT2\nCHK2\n"));
    EXPECT_THAT(ReadRecords(text).values(), ElementsAre(14, 25, 30, 39));
}

TEST(Gse, AnAuxiliaryIdIsALocationOnlyWhereItTellsChannelsApart) {
    const std::string first = GseWaveform{.samples = {1}, .columns = {{40, "up"}}}.text();
    EXPECT_EQ(ReadRecords(first).traces.at(0).id().location, "");
    EXPECT_EQ(ReadRecords(first + GseWaveform{.samples = {2}, .columns = {{40, "down"}}}.text())
                  .traces.at(1)
                  .id()
                  .location,
              "down");
}

TEST(Gcf, PartsInterleavedStreamsAndPassesOverStatus) {
    const std::string status =
        overwritten(GcfSampleBlock{ramp(0, 20), 0, "UNIT00", 0, 4}.bytes(), {{17, "GPS receiver is on\r\n"}});
    std::string file = status;
    for (std::uint32_t second = 0; second < 4; second += 2) {
        const std::vector<std::int32_t> samples = ramp(static_cast<std::int32_t>(second) * 10 - 5, 20);
        file += GcfSampleBlock{samples, second, "UNITZ2", 10, 4}.bytes();
        file += GcfSampleBlock{samples, second, "UNITN2", 10, 1}.bytes();
    }
    const ReadRecords read(file);
    ASSERT_EQ(read.traces.size(), 2U) << read.messages;
    EXPECT_EQ(read.traces[1].id().text(), ".UNIT..2N");
    EXPECT_EQ(read.values(0), asDoubles(ramp(-5, 40)));
    EXPECT_EQ(read.values(1), asDoubles(ramp(-5, 40)));
    EXPECT_THAT(read.messages, HasSubstr("passed over 1 status block"));
    EXPECT_EQ(ReadRecords(status).format, &gcfFormat);
}

TEST(Gcf, ReadsSlowAndFastRatesWithTheirFractionalStarts) {
    EXPECT_EQ(ReadRecords(GcfSampleBlock{{1, 2}, 0, "UNITZ2", 161}.bytes()).traces.at(0).grid().rateHz,
              0.125);
    // 17 twentieths: 1 in the high nibble, and the bit worth 8 for 16 more.
    const ReadRecords fast(GcfSampleBlock{{1, 2}, 3, "UNITZ0", 194, 0x1A}.bytes());
    EXPECT_EQ(fast.traces.at(0).grid().rateHz, 5000);
    EXPECT_EQ(fast.start(), "2020-01-01T00:00:03.850000Z");
}

TEST(Gcf, ABlockThatFailsItsCheckIsAGap) {
    const ReadRecords read(GcfSampleBlock{ramp(0, 10)}.bytes() +
                           overwritten(GcfSampleBlock{ramp(10, 10), 1}.bytes(), {{24, "\x09"}}));
    EXPECT_EQ(read.values().at(9), 9);
    EXPECT_TRUE(std::isnan(read.values().at(10)));
    EXPECT_THAT(read.warnings, HasSubstr("byte 1024: the block's samples fail the check"));
}

TEST(Slist, EndsAtAWordThatIsNoNumberAndTellsItsUnit) {
    const ReadRecords read(withReplaced(slistText(ramp(10, 12), false, "nm/s"), "17", "1,7"));
    EXPECT_EQ(read.values(), asDoubles(ramp(10, 7)));
    EXPECT_THAT(read.warnings, HasSubstr("line 3: '1,7' is not a number"));
    EXPECT_EQ(read.contents.epochs.at(0).unit, "nm/s");
    EXPECT_EQ(read.contents.epochs.at(0).sensitivity, 1);
}

TEST(Slist, KeepsFractionsAndMissingSamplesWhateverTheType) {
    const std::vector<double> values =
        ReadRecords(withReplaced(slistText({1, 77, 88}), "77\t88", "nan +2.5e-9")).values();
    EXPECT_THAT(values, ElementsAre(1, testing::IsNan(), 2.5e-9));
}

TEST(Tspair, AMissingOrBadRowLeavesAGap) {
    const std::string text = slistText(ramp(100, 6), true);
    for (const std::string& damaged :
         {withReplaced(text, "2020-01-01T00:00:00.200000  102\n", ""), withReplaced(text, "102", "x")}) {
        const ReadRecords read(damaged);
        ASSERT_EQ(read.traces.size(), 2U) << read.messages;
        EXPECT_EQ(read.start(1), "2020-01-01T00:00:00.300000Z");
        EXPECT_THAT(read.values(1), ElementsAre(103, 104, 105));
        EXPECT_THAT(read.warnings, HasSubstr("counts 6 samples, and 5"));
    }
    EXPECT_THAT(ReadRecords(withReplaced(text, "00:00:00.000000,", "00:00:09.000000,")).warnings,
                HasSubstr("the header's time is used"));
}

TEST(Knet, GivesTheSensorAndAnEventWithoutAnExactTime) {
    const ReadRecords read(knetText(ramp(0, 100), "E-W"));
    const ChannelEpoch& epoch = read.contents.epochs.at(0);
    EXPECT_EQ(epoch.id.text(), ".ABC001..HNE");
    EXPECT_EQ(epoch.site->position, (GeoPoint{36.5, 139.9}));
    EXPECT_EQ(epoch.azimuthDeg, 90);
    // 8,000,000 counts are 40 m/s².
    EXPECT_EQ(epoch.response->sensitivityAt(1), Complex(200'000));
    EXPECT_EQ(epoch.response->input.derivative, 2);
    const Event& event = read.contents.events.at(0);
    EXPECT_EQ(event.hypocentre(), (Hypocentre{std::nullopt, {36.1, 140.2}, 45}));
    EXPECT_EQ(event.statedTime, parseTime("2019-12-31T23:59:00"));
    EXPECT_THAT(read.messages, HasSubstr("only to the minute"));
}

TEST(Knet, KikNetHasTwoSensorsAndOneEvent) {
    std::vector<std::string> files;
    for (int direction = 1; direction <= 6; ++direction) {
        files.push_back(knetText(ramp(direction, 10), std::to_string(direction)));
    }
    const Opened opened(files);
    std::map<double, std::string> ids;
    for (const Trace& trace : opened.traces) {
        ids[trace.value(0)] = trace.id().location + trace.id().channel;
    }
    EXPECT_EQ(ids, (std::map<double, std::string>{
                       {1, "01HNN"}, {2, "01HNE"}, {3, "01HNZ"}, {4, "02HNN"}, {5, "02HNE"}, {6, "02HNZ"}}));
    EXPECT_EQ(opened.dataset.events.size(), 1U);
}

} // namespace
} // namespace hodos::test
