#include "tests/core/formats/stations/station_checks.h"
#include "tests/fuzz/bulletin_samples.h"
#include "tests/support/records.h"

namespace hodos::test {
namespace {

TEST(ResponseFormats, AllGiveTheSameChannel) {
    for (const std::string& bytes : {std::string(respSample), std::string(stationXmlSample),
                                     std::string(seisCompInventorySample), SeedSample().bytes()}) {
        const StationFile file(bytes);
        SCOPED_TRACE(file.format->name);
        const ChannelEpoch epoch = file.epoch();
        expectSampleResponse(epoch);
        EXPECT_EQ(file.messages + problemsOf(epoch), "");
        EXPECT_EQ(epoch.rateHz, 100);
        EXPECT_EQ(epoch.sensitivity, 9.755e7);
        EXPECT_EQ(epoch.unit, "M/S");
        EXPECT_EQ(epoch.sensorModel, file.format == &respFormat ? "" : "Geophone");
    }
}

TEST(ResponseFormats, GiveEpochSiteAndDirection) {
    for (const std::string& bytes : {std::string(seisCompInventorySample), SeedSample().bytes()}) {
        const ChannelEpoch epoch = StationFile(bytes).epoch();
        EXPECT_EQ(epoch.span, (TimeSpan{parseTime("2019-02-01T12:00:00")}));
        ASSERT_TRUE(epoch.site);
        EXPECT_EQ(epoch.site->position, (GeoPoint{10, 20}));
        EXPECT_EQ(epoch.site->elevationM, 300);
        EXPECT_EQ(epoch.site->depthM, 50);
        EXPECT_EQ(epoch.dipDeg, -90);
    }
}

TEST(ResponseFormats, ACutFileNeverGivesAPartOfAResponse) {
    for (const std::string& whole : {std::string(respSample), SeedSample().bytes()}) {
        for (std::size_t size = 1; size < whole.size(); size += 3) {
            SCOPED_TRACE(size);
            errorOf([&] {
                const StationFile file(whole.substr(0, size));
                for (const ChannelEpoch& epoch : file.contents.epochs) {
                    if (epoch.response) {
                        expectSampleResponse(epoch);
                    }
                }
            });
        }
    }
    const std::string resp = respSample;
    const StationFile cut(resp + edited(resp, {{"HHZ", "HHN"}}).substr(0, resp.find("B061F03")));
    expectSampleResponse(cut.epoch());
    EXPECT_THAT(problemsOf(cut.epoch("XX.STA..HHN")), HasSubstr("error: its response cannot be read"));
    EXPECT_THAT(cut.messages, HasSubstr("line 60: the file ends before the overall sensitivity"));
}

TEST(Resp, NeedsNoCodesAndChecksItsCounts) {
    const std::string resp = respSample;
    expectSampleResponse(StationFile(resp.substr(resp.find("B053F03"))).epoch("..."));
    EXPECT_THAT(problemsOf(StationFile(edited(resp, {{"B061F09       1  0.5\n", ""}})).epoch()),
                HasSubstr("error: its stage 2 counts 2 terms and lists 1"));
    EXPECT_THAT(problemsOf(StationFile(edited(resp, {{"B053F15-18    1 -3 -4  0  0\n", ""}})).epoch()),
                HasSubstr("error: its stage 1 counts 4 terms and lists 3"));
}

TEST(Seed, JoinsTheBlockettesOfOneFilterAndReadsLists) {
    using S = SeedSample;
    const std::string filter = S::blockette(54, "D020020030002" + S::reals({0.25, 0, 0.5, 0}) + "0000") +
                               S::blockette(54, "D020020030001" + S::reals({0.25, 0}) + "0000") +
                               S::blockette(57, "022.0000E+020000200000+0.0000E+00+0.0000E+00") +
                               S::gain(2, 1e6, 0);
    const std::string list =
        S::blockette(55, "010010030002" + S::reals({1, 10, 0, 30, 0, 3, 30, 0, 50, 0})) + S::gain(0, 10, 1);
    const StationFile file(S{
        {S::station("STA", "") + S::channel("HHZ") + S::sensor() + filter + S::gain(0, 9.755e7, 10) +
         S::channel("HHN") +
         list}}.bytes());
    expectSampleResponse(file.epoch(".STA..HHZ"));
    ASSERT_TRUE(file.epoch(".STA..HHN").response);
    EXPECT_LT(
        std::abs(file.epoch(".STA..HHN").response->countsPerVelocity(2) - std::polar(20.0, radians(40))),
        1e-9);
}

TEST(Seed, DamageCostsOnlyItsOwnChannel) {
    using S = SeedSample;
    const std::string channels = S::channel("HHZ") + S::response() + S::channel("HHN") + S::response();
    const std::string bytes = S{{S::station("STA") + channels, S::station("STB") + channels}}.bytes();
    const StationFile file(edited(bytes, {{"0530", "x?30"}}));
    EXPECT_THAT(file.messages,
                HasSubstr("these bytes are no blockette; the response of XX.STA..HHZ is left out"));
    EXPECT_FALSE(file.epoch().response);
    expectSampleResponse(file.epoch("XX.STA..HHN"));
    expectSampleResponse(file.epoch("XX.STB..HHZ"));

    std::string nameless = bytes;
    nameless[nameless.find("STB") - 6] = 'x';
    EXPECT_EQ(StationFile(nameless).contents.epochs.size(), 3U) << "STB's channels must not pass for STA's";
}

TEST(Seed, AFullVolumeKeepsItsRecordsAndItsHeadersApart) {
    const std::string headers = SeedSample().bytes();
    const std::string record = Mseed2Record{ramp(0, 20)}.bytes();
    const StationFile whole(headers + record);
    EXPECT_EQ(whole.messages, "");
    EXPECT_EQ(whole.contents.segments.size(), 1U);
    expectSampleResponse(whole.epoch());
    EXPECT_EQ(StationFile(edited(headers, {{"0500", "????"}}) + record).contents.segments.size(), 1U);
    const StationFile cut(headers + record.substr(0, 100));
    EXPECT_THAT(cut.messages, HasSubstr("only its stations are read"));
    expectSampleResponse(cut.epoch());
}

TEST(SeisCompInventory, ComesWithTheEventsBehindIt) {
    const std::string events = seisCompSample;
    const std::string parameters = events.substr(events.find("<EventParameters"));
    const StationFile file(
        edited(seisCompInventorySample, {{"</seiscomp>", std::string(40'000, ' ') + parameters}}));
    EXPECT_EQ(file.contents.events.size(), 1U);
    expectSampleResponse(file.epoch());
}

TEST(SeisCompInventory, FollowsCalibrationsAndRefusesABrokenChain) {
    const auto channel = [](const std::vector<std::pair<std::string, std::string>>& edits) {
        return StationFile(edited(seisCompInventorySample, edits)).epoch();
    };
    expectSampleResponse(
        channel({{"</sensor>",
                  "<calibration serialNumber='7' channel='0'><gain>102</gain></calibration></sensor>"},
                 {"<depth>",
                  "<sensorSerialNumber>7</sensorSerialNumber><sensorChannel>0</sensorChannel><depth>"}}),
        1.02);
    EXPECT_EQ(problemsOf(channel({{">F<", ">G<"}})), "error: its stage 3, 'G', is not in the file\n");
    EXPECT_THAT(problemsOf(channel({{" (-3,-4)", ""}})), HasSubstr("lists fewer poles than it counts"));
}

TEST(ChannelText, GivesASensitivityAndNoResponse) {
    const ChannelEpoch epoch =
        StationFile(std::string("#Network|Station|Location|Channel|Latitude|Longitude|Elevation|Depth|"
                                "Azimuth|Dip|SensorDescription|Scale|ScaleFreq|"
                                "ScaleUnits|SampleRate|StartTime|EndTime\nXX|STA||HHZ|10|20|0|0|0|-90|"
                                "Geophone|-5e8|1|m/s|100|2019-01-01|\n"))
            .epoch();
    EXPECT_FALSE(epoch.response);
    EXPECT_EQ(std::tuple(epoch.sensitivity, epoch.unit, epoch.rateHz, epoch.sensorModel),
              std::tuple(-5e8, "m/s", 100, "Geophone"));
}

} // namespace
} // namespace hodos::test
