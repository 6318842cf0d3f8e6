#include "tests/support/earthquakes.h"
#include "tests/support/expect.h"
#include "tests/support/records.h"
#include "tests/support/refraction.h"

#include <fmt/format.h>

namespace hodos::test {
namespace {

class ConvertCommand : public testing::Test {
protected:
    std::vector<CsvRow> rowsOf(const std::string& command) {
        last = runShell(command, folder.path());
        EXPECT_EQ(last.status, 0) << last.err;
        return plainCsv(last.out);
    }

    ScratchFolder folder;
    test::Run last;
};

TEST_F(ConvertCommand, WritesTheSamplesThatDumpPrints) {
    std::ignore = LocalQuake().write(folder.path() / "quake");
    const std::string options = " quake --select '*.QK02.*' --from 1 --to 9 --band 1,10 --rotate zrt";
    const std::vector<CsvRow> expected = rowsOf("hodos dump" + options);
    for (const std::string format : {"sac", "miniseed"}) {
        EXPECT_EQ(rowsOf(fmt::format("hodos convert{} --format {} -o {}", options, format, format)),
                  rowsOf("hodos info" + options));
        EXPECT_EQ(rowsOf("hodos dump " + format), expected) << format;
    }
}

TEST_F(ConvertCommand, PutsStationEventAndPicksIntoSacHeaders) {
    folder.write("a.mseed", Mseed2Record{ramp(0, 40)}.bytes());
    folder.write("stations.csv", "network,station,latitude,longitude,elevation\nXX,STA,10.5,20.25,300\n");
    folder.write("event.csv",
                 "id,time,latitude,longitude,depth,mag\nquake,2020-01-01T00:00:00.25,10,20,7,3.5\n");
    folder.write(
        "picks.csv",
        "id,phase,time,onset,polarity,weight\nXX.STA..HHZ,Pn,2020-01-01T00:00:01.5,impulsive,negative,1\n"
        "XX.STA..HHZ,S,2020-01-01T00:00:03,,,4\nXX.STA..HHZ,S33P37P37P,2020-01-01T00:00:03.5,,,\n");
    const std::vector<CsvRow> info = rowsOf("hodos convert *.* --format sac -o out");
    EXPECT_THAT(last.err, HasSubstr("S33P37P37P is left out"));
    EXPECT_EQ(rowsOf("hodos info out"), info);
    rowsOf("hodos list events out");
    EXPECT_THAT(last.out, HasSubstr("quake,2020-01-01T00:00:00.250000Z,10.00000,20.00000,7.000,3.50"));
    rowsOf("hodos picks out");
    EXPECT_THAT(last.out, HasSubstr("XX.STA..HHZ,Pn,2020-01-01T00:00:01.500000Z,,,impulsive,negative,1,"));
    EXPECT_THAT(last.out, HasSubstr("XX.STA..HHZ,S,2020-01-01T00:00:03.000000Z,,,,,4,"));
}

TEST_F(ConvertCommand, KeepsGapsAndCodesApartAndNeverWritesOverItsInput) {
    SacFile file{.texts = {{SacFile::Kstnm, "A-LONG1"}}};
    file.samples[50] = std::numeric_limits<float>::quiet_NaN();
    std::filesystem::create_directory(folder.path() / "in");
    folder.write("in/a", file.bytes());
    file.texts[SacFile::Kstnm] = "B-LONG1";
    folder.write("in/b", file.bytes());
    const std::vector<CsvRow> written = rowsOf("hodos convert in --format miniseed -o out");
    EXPECT_THAT(last.err, HasSubstr("A-LONG1 as LONG1, B-LONG1 as 1ONG1"));
    EXPECT_EQ(written.size(), 4U);
    EXPECT_EQ(rowsOf("hodos info out"), written);
    const test::Run again =
        runShell("hodos convert out --format miniseed -o out --band 0.1,0.2", folder.path());
    EXPECT_EQ(again.status, 1);
    EXPECT_THAT(again.err, HasSubstr("this is one of the records"));
    EXPECT_EQ(runShell("hodos convert in --format wav -o out", folder.path()).status, 2);
}

using ShotCommands = ConvertCommand;

TEST_F(ShotCommands, GiveOffsetsAndNoGeography) {
    folder.write("line.su", RefractionShot{1, 2.25}.bytes() + RefractionShot{2, 10}.bytes());
    const std::vector<CsvRow> rows = rowsOf("hodos info line.su");
    ASSERT_EQ(rows.size(), 48U);
    EXPECT_EQ(rows[0].at("id") + ' ' + rows[0].at("distance_km") + rows[0].at("latitude") +
                  rows[0].at("back_azimuth_deg"),
              "line-1.01..Z 0.002250");
    EXPECT_EQ(rows[47].at("distance_km"), "0.056000");
    EXPECT_EQ(rowsOf("hodos info line.su --event line-2").size(), 24U);
    EXPECT_EQ(rowsOf("hodos list events line.su").at(1).at("latitude"), "");
    rowsOf("hodos autopick line.su -o picks.csv && hodos picks line.su picks.csv --format quakeml");
    EXPECT_THAT(last.out, testing::Not(HasSubstr("latitude")));
    EXPECT_EQ(runShell("hodos locate line.su picks.csv", folder.path()).status, 1);
}

TEST_F(ShotCommands, LeadFromFirstBreaksToLayers) {
    const RefractionShot shot;
    folder.write("line.su", shot.bytes());
    const std::vector<CsvRow> rows =
        rowsOf("hodos autopick line.su -o picks.csv && hodos residuals line.su picks.csv");
    ASSERT_EQ(std::ssize(rows), RefractionShot::receivers);
    for (const CsvRow& row : rows) {
        EXPECT_NEAR(number(row, "observed_s"),
                    shot.firstBreakS(std::stoi(ChannelId::parse(row.at("id")).station)), 0.0005)
            << row.at("id");
    }
    const std::vector<CsvRow> layers =
        rowsOf("hodos crust line.su picks.csv --branches P:0-0.011,P:0.013- --layers | grep -v '^#'");
    ASSERT_EQ(layers.size(), 2U);
    EXPECT_NEAR(1000 * number(layers[0], "vp"), RefractionShot::slowMS, 10);
    EXPECT_NEAR(1000 * number(layers[1], "vp"), RefractionShot::fastMS, 30);
    EXPECT_NEAR(1000 * number(layers[1], "top_km"), RefractionShot::thicknessM, 0.15);
}

} // namespace
} // namespace hodos::test
