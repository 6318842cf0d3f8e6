#include "core/signal/ground_motion.h"
#include "tests/core/formats/stations/station_checks.h"

#include <set>

namespace hodos::test {
namespace {

TEST(StationReference, EveryResponseIsAsEvalrespHasIt) {
    SKIP_WITHOUT_SHARED();
    std::map<std::string, StationFile> files;
    std::set<std::string> mended;
    for (const CsvRow& row : referenceRows("responses.csv")) {
        SCOPED_TRACE(row.at("file") + ' ' + row.at("id") + ' ' + row.at("frequency_hz"));
        const StationFile& file =
            files.try_emplace(row.at("file"), shared("data/formats/" + row.at("file"))).first->second;
        const auto epoch = std::ranges::find_if(file.contents.epochs, [&](const ChannelEpoch& each) {
            return each.id.text() == row.at("id") && each.span.contains(parseTime(row.at("time")));
        });
        ASSERT_TRUE(epoch != file.contents.epochs.end() && epoch->response);
        if (epoch->response->unmended) {
            mended.insert(row.at("file"));
        }
        const Response& stated = epoch->response->unmended ? *epoch->response->unmended : *epoch->response;
        const Complex value = stated.countsPerVelocity(number(row, "frequency_hz"));
        EXPECT_NEAR(std::abs(value) / number(row, "amplitude"), 1, 0.01);
        EXPECT_NEAR(std::remainder(degrees(std::arg(value)) - number(row, "phase_deg"), 360), 0, 1);
    }
    // evalresp applies unpaired and unstable poles, and an A0 that is out by ten powers of ten or more.
    EXPECT_THAT(mended, ElementsAre("dataless-seed/dataless.seed.BW_ZUGS", "resp/RESP.BN.WR0..SHZ",
                                    "resp/RESP.JM.NMIA0.00.HHN", "resp/RESP.repeated_stage_0",
                                    "seiscomp-inventory/zero_poles_and_zeros.sc3ml"));
}

TEST(StationReference, SoundResponsesRaiseNoAlarm) {
    SKIP_WITHOUT_SHARED();
    std::vector<std::filesystem::path> paths{shared("data/antilles-2010/inventory.xml")};
    std::ranges::copy(std::filesystem::directory_iterator(shared("data/corinth-2010/responses")),
                      std::back_inserter(paths));
    for (const std::filesystem::path& path : paths) {
        const StationFile file(path);
        EXPECT_EQ(file.messages, "");
        for (const ChannelEpoch& epoch : file.contents.epochs) {
            EXPECT_EQ(problemsOf(epoch), "") << path;
            EXPECT_EQ(epoch.response != nullptr, !epoch.id.channel.empty()) << path;
            EXPECT_FALSE(epoch.response && deadAboveHz(*epoch.response, epoch.rateHz.value())) << path;
        }
    }
}

TEST(StationReference, SeisansListHasTheNorthSeaStations) {
    SKIP_WITHOUT_SHARED();
    const Inventory cards =
        Opened(shared("data/formats/seisan-stations/STATION0.HYP")).dataset.archive.inventory;
    const StationFile table(shared("data/north-sea-1996/stations.csv"));
    ASSERT_FALSE(table.contents.epochs.empty());
    for (const ChannelEpoch& epoch : table.contents.epochs) {
        EXPECT_LT(separation(cards.siteOf(epoch.id, {}).value().position, epoch.site->position).distance.km,
                  0.02)
            << epoch.id.text();
    }
}

TEST(StationReference, TheCasesComeOutRight) {
    SKIP_WITHOUT_SHARED();
    const auto sizeAt = [](const std::string& file, const std::string& id, double hertz) {
        const ChannelEpoch epoch = StationFile(shared("cases/" + file)).epoch(id);
        return epoch.response ? std::abs(epoch.response->countsPerVelocity(hertz)) : 0;
    };
    EXPECT_NEAR(sizeAt("responselist-absolute/listabs.xml", "XX.AAA..BHZ", 1), 1e9, 1);
    EXPECT_NEAR(sizeAt("z-stage-no-decimation/dc-removal.xml", "XX.AAA..BHZ", 1), 1e9, 1e3);
    for (const char* id : {"XX.GOOD..SHZ", "XX.PAIR..SHZ", "XX.ZERO..SHZ"}) {
        EXPECT_NEAR(sizeAt("bad-poles/stations.xml", id, 10), 1e9, 1e3) << id;
    }
    EXPECT_THAT(problemsOf(StationFile(shared("cases/bad-poles/stations.xml")).epoch("XX.NODEC..SHZ")),
                HasSubstr("error: its stage 2 is a digital filter, and nothing gives its sampling rate"));
    const ChannelEpoch north = StationFile(shared("cases/pz-azimuth/sta.pz")).epoch("XX.AAA..BHN");
    EXPECT_EQ(std::pair(north.azimuthDeg.value(), north.dipDeg.value()), std::pair(30.0, 0.0));
    EXPECT_EQ(StationFile(shared("cases/hinet-sac/N.ABCH.U.SAC_PZ")).contents.epochs.at(0).id,
              StationFile(shared("cases/hinet-sac/N.ABCH.U.SAC")).contents.segments.at(0).id);
}

} // namespace
} // namespace hodos::test
