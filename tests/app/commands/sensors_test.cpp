#include "tests/support/expect.h"

#include <fmt/format.h>

#include <set>

namespace hodos::test {
namespace {

class SensorCases : public testing::Test {
protected:
    void SetUp() override { SKIP_WITHOUT_SHARED(); }

    /// Runs it in a folder of the shared one, with `$OUT` as a place to write to.
    const std::vector<CsvRow>& run(const std::string& where, const std::string& command) {
        last = runShell("OUT='" + out.path().string() + "'\n" + command, shared(where));
        EXPECT_EQ(last.status, 0) << last.err;
        return rows = plainCsv(last.out);
    }

    /// Of the rows with that id, the last.
    [[nodiscard]] CsvRow rowOf(const std::string& id) const {
        const auto found =
            std::find_if(rows.rbegin(), rows.rend(), [&](const CsvRow& row) { return row.at("id") == id; });
        EXPECT_NE(found, rows.rend()) << id << " is not in\n" << last.out;
        return found == rows.rend() ? CsvRow() : *found;
    }

    [[nodiscard]] double peakOf(const std::string& id) const { return number(rowOf(id), "max"); }

    ScratchFolder out;
    test::Run last;
    std::vector<CsvRow> rows;
};

TEST_F(SensorCases, TheVerticalIsTheChannelThatDips) {
    run("cases/borehole-dp1", "hodos autopick data.mseed stations.xml event.csv");
    EXPECT_EQ(rowOf("XX.BORE..DP1").at("phase") + rowOf("XX.BORE..DP1").at("polarity"), "Ppositive");
}

TEST_F(SensorCases, FirstMotionsAreTheGroundsWhateverTheGainsSignAndTheDip) {
    for (const auto& [gain, dip, polarity] :
         {std::tuple("-1e9", "-90", "negative"), {"-1e9", "90", "positive"}, {"1e9", "90", "negative"}}) {
        out.write(
            "sta.xml",
            fmt::format("<FDSNStationXML><Network code='XX'><Station code='REF'><Channel code='DPZ' "
                        "locationCode=''><Dip>{}</Dip><Response>"
                        "<InstrumentSensitivity><Value>{}</Value><Frequency>1</Frequency><InputUnits><Name>m/"
                        "s</Name></InputUnits>"
                        "</InstrumentSensitivity></Response></Channel></Station></Network></FDSNStationXML>",
                        dip, gain));
        run("cases/borehole-dp1", "hodos autopick data.mseed $OUT/sta.xml");
        EXPECT_EQ(rowOf("XX.REF..DPZ").at("polarity"), polarity) << gain << dip;
    }
}

TEST_F(SensorCases, HinetsNamesAreUnderstoodAndSurviveEveryExport) {
    run("cases/hinet-sac", "hodos autopick *.SAC event.csv");
    EXPECT_EQ(rowOf(".N.ABCH..U").at("phase"), "P");
    EXPECT_EQ(run("cases/hinet-sac", "hodos info . --units velocity").size(), 1U);
    for (const std::string format :
         {"csv", "quakeml", "nonlinloc", "nordic", "hypodd", "snuffler", "hypo71", "hypoinverse"}) {
        run("cases/hinet-sac", fmt::format("hodos picks *.SAC event.csv --format {} -o $OUT/p && hodos "
                                           "residuals $OUT/p N.ABCH.N.SAC event.csv",
                                           format));
        ASSERT_EQ(rows.size(), 1U) << format;
        EXPECT_THAT(rows[0].at("distance_km"), testing::StartsWith("11.06")) << format << last.err;
    }
}

TEST_F(SensorCases, ASensorsSacFilesAreJudgedTogether) {
    run("cases/sac-dip-12", "hodos info *.sac --rotate zne");
    for (const std::string letter : {"Z", "N", "E"}) {
        EXPECT_NEAR(peakOf("XX.Z12..BH" + letter), peakOf("XX.ZNE..BH" + letter), 0.01);
    }
}

TEST_F(SensorCases, EachStretchTakesItsOwnEpoch) {
    run("cases/epoch-inside-record", "hodos info . --rotate zne");
    EXPECT_NEAR(peakOf("XX.ROT..BHN"), 1000, 0.01);
    EXPECT_NEAR(peakOf("XX.ROT..BHE"), 0, 0.01);
    ASSERT_EQ(run("cases/epoch-inside-record", "hodos info . --units velocity --select '*.GAIN.*'").size(),
              2U);
    for (const CsvRow& row : rows) {
        EXPECT_NEAR(number(row, "max"), 1e-6, 0.05e-6);
    }
}

TEST_F(SensorCases, PoleZeroHeadersGiveDirections) {
    run("cases/pz-azimuth", "hodos info *.sac sta.pz --rotate zne");
    EXPECT_NEAR(peakOf("XX.AAA..BHN"), 1000, 0.01);
    EXPECT_NEAR(peakOf("XX.AAA..BHE"), 0, 0.01);
}

TEST_F(SensorCases, AHydrophoneGivesPascalsAndHarmsNoSeismometer) {
    for (const std::string more : {"", "--rotate zne"}) {
        EXPECT_EQ(run("cases/hydrophone", "hodos info . --units velocity " + more).size(), 8U);
        EXPECT_NEAR(peakOf("XX.OBSB..HHZ"), 1e-6, 0.05e-6);
        EXPECT_NEAR(peakOf("XX.OBSB..HHH"), 2, 0.1);
        EXPECT_NEAR(peakOf("XX.OBSA..HDH"), 2, 0.1);
    }
}

TEST_F(SensorCases, TwoHorizontalsRotateWithoutAVertical) {
    run("cases/rotate-awkward", "hodos info two.mseed --rotate zrt --back-azimuth 30");
    EXPECT_NEAR(peakOf("XX.TWO..BHR"), 951, 0.1);
    EXPECT_NEAR(peakOf("XX.TWO..BHT"), 0, 0.01);
    EXPECT_THAT(last.err, HasSubstr("lacks BHZ"));
}

TEST_F(SensorCases, DoubtsAndRefusalsAreToldWhereTheResponseIsUsed) {
    run("cases/sac-idep", "hodos info . --units velocity");
    EXPECT_THAT(last.err, HasSubstr("velocity already"));
    for (const CsvRow& row : run("cases/bad-poles", "hodos info . --units velocity --band 0.5,5 --from "
                                                    "2021-03-04T05:06:15 --to 2021-03-04T05:06:25")) {
        EXPECT_NEAR(number(row, "max"), 1e-6, 0.05e-6) << row.at("id");
    }
    for (const char* station : {"NODEC", "ZERO", "PAIR"}) {
        EXPECT_THAT(last.err, HasSubstr(station));
    }
    run("cases/bad-poles", "hodos info .");
    EXPECT_EQ(last.err, "");
}

TEST_F(SensorCases, ListedResponsesMeetTheReference) {
    std::map<std::tuple<std::string, std::string, std::string>, std::vector<CsvRow>> byChannel;
    for (const CsvRow& row : referenceRows("responses.csv")) {
        byChannel[{row.at("file"), row.at("id"), row.at("time")}].push_back(row);
    }
    ASSERT_GT(byChannel.size(), 30U);
    for (const auto& [key, expected] : byChannel) {
        const auto& [file, id, time] = key;
        std::string frequencies;
        for (const CsvRow& row : expected) {
            frequencies += row.at("frequency_hz") + ',';
        }
        run("data/formats", fmt::format("hodos list responses '{}' --select '{}' --at {} --frequencies {}",
                                        file, id, time, frequencies));
        ASSERT_EQ(rows.size(), expected.size()) << file << ' ' << id;
        for (std::size_t i = 0; i < rows.size(); ++i) {
            EXPECT_NEAR(number(rows[i], "amplitude") / number(expected[i], "amplitude"), 1, 0.01)
                << file << ' ' << id;
            EXPECT_NEAR(std::remainder(number(rows[i], "phase_deg") - number(expected[i], "phase_deg"), 360),
                        0, 1)
                << file << ' ' << id;
        }
    }
}

TEST_F(SensorCases, ChannelsAreListedAsTheirFileHasThem) {
    run("data/formats/stationxml", "hodos list channels IU_ANMO_BH.xml --select '*.00.BH1'");
    EXPECT_THAT(last.out, testing::StartsWith("id,start,end,latitude,longitude,elevation_m,depth_m,azimuth_"
                                              "deg,dip_deg,rate_hz,sensitivity,unit,problems\n"));
    const CsvRow row = rowOf("IU.ANMO.00.BH1");
    EXPECT_EQ(row.at("elevation_m") + ' ' + row.at("depth_m") + ' ' + row.at("azimuth_deg") + ' ' +
                  row.at("rate_hz"),
              "1671 145 328 20");
    const std::string listed = last.out.substr(0, last.out.find(",328,"));
    run("data/formats/stationxml", "hodos list channels IU_ANMO_BH.xml --select '*.00.BH1' -o $OUT/a.csv && "
                                   "hodos list channels $OUT/a.csv");
    EXPECT_THAT(last.out, testing::StartsWith(listed));
    EXPECT_EQ(runShell("hodos list responses .", shared("cases/hydrophone")).status, 2);
}

TEST_F(SensorCases, CorinthOpensAsItsNetworkKeepsIt) {
    const CsvRow origin = run("data/corinth-2010", "hodos locate .").at(0);
    EXPECT_LT(
        separation({38.4035, 21.9708}, {number(origin, "latitude"), number(origin, "longitude")}).distance.km,
        3);
    std::set<std::string> stations;
    for (const CsvRow& row :
         run("data/corinth-2010", "hodos info . --units velocity --select '*Z' --alias KALI=KALE")) {
        stations.insert(ChannelId::parse(row.at("id")).station);
        EXPECT_LT(number(row, "max"), 1e-3) << row.at("id");
    }
    EXPECT_THAT(stations, ElementsAre("AGE", "ALI", "DIM", "EFP", "KALI", "KOU", "PAN", "PYR", "ROD", "SERG",
                                      "TEM", "TRIZ", "TRZ"));
}

TEST_F(SensorCases, IrpiniaOpensFromItsArchiveAsOneEventWith24Sensors) {
    EXPECT_EQ(run("data/irpinia-2011", "hodos list events .").size(), 1U);
    std::set<SensorId> sensors;
    for (const CsvRow& row : run("data/irpinia-2011", "hodos info 14641r.full.sac.tgz --rotate zrt")) {
        sensors.insert(ChannelId::parse(row.at("id")).sensor());
    }
    EXPECT_EQ(rows.size(), 72U);
    EXPECT_EQ(sensors.size(), 24U);
}

} // namespace
} // namespace hodos::test
