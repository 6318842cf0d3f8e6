#include "core/formats/models/model_file.h"
#include "tests/support/containers.h"
#include "tests/support/expect.h"
#include "tests/support/records.h"

namespace hodos::test {
namespace {

TEST(StatedFacts, AGzipFileWhoseChecksumFailsIsLeftOut) {
    ScratchFolder folder;
    std::string bytes = packed("raw", "gzip", {{"a", SacFile().bytes()}});
    folder.write("good.sac.gz", bytes);
    bytes[bytes.size() - 6] ^= 1;
    folder.write("bad.sac.gz", bytes);
    EXPECT_EQ(runShell("XDG_CACHE_HOME=$PWD/cache hodos info good.sac.gz", folder.path()).status, 0);
    const auto run = runShell("XDG_CACHE_HOME=$PWD/cache hodos info bad.sac.gz", folder.path());
    EXPECT_EQ(run.status, 1);
    EXPECT_THAT(run.err, HasSubstr("checksum fails"));
}

TEST(StatedFacts, ExportedGroundMotionIsNotCorrectedOrRotatedAgain) {
    SKIP_WITHOUT_SHARED();
    const ScratchFolder folder;
    const std::string shown = " --select '*.PAN.*' --units velocity --rotate zne --band 2,8";
    ASSERT_EQ(
        runShell("hodos convert $SHARED/data/corinth-2010 --select '*.PAN.*' --units velocity --rotate zne "
                 "--format sac -o out",
                 folder.path())
            .status,
        0);
    const auto direct = plainCsv(runShell("hodos info $SHARED/data/corinth-2010" + shown, folder.path()).out);
    const auto again =
        plainCsv(runShell("hodos info out $SHARED/data/corinth-2010/responses" + shown, folder.path()).out);
    ASSERT_EQ(again.size(), 3U);
    for (std::size_t i = 0; i < again.size(); ++i) {
        EXPECT_NEAR(number(again[i], "max") / number(direct.at(i), "max"), 1, 0.02);
    }
}

TEST(StatedFacts, AFarStationOfTheSameCodeIsAnotherUnlessTheNetworkAgrees) {
    ScratchFolder folder;
    folder.write("a.sac", SacFile{.reals = {{SacFile::Stla, 10.0F}, {SacFile::Stlo, 20.0F}}}.bytes());
    folder.write("namesake.csv", "station,latitude,longitude\nSTA,50,20\n");
    folder.write("same.csv", "network,station,latitude,longitude\nXX,STA,11,20\n");
    const auto namesake = runShell("hodos list channels a.sac namesake.csv", folder.path());
    EXPECT_THAT(namesake.err + namesake.out, HasSubstr("taken for another station"));
    const auto same =
        runShell("hodos info a.sac same.csv --origin 2020-01-01T00:00:00,10,20,5", folder.path());
    EXPECT_NEAR(number(plainCsv(same.out).at(0), "distance_km"), 110.6, 0.7);
    EXPECT_THAT(same.err, HasSubstr("111 km from where the station file does"));
    EXPECT_THAT(runShell("hodos info a.sac --alias STA=NONE", folder.path()).err,
                HasSubstr("no file describes a station NONE"));
}

TEST(StatedFacts, TypedModelsKeepTheirNumbersBesideRemarksAndFurtherColumns) {
    const VelocityModel seisan = parseModel(
        "STATION0.HYP",
        "RESET TEST(01)=0.3\n\n  SR013842.55N12259.17W 162\n\n"
        "  4.0       0.0                2.6     300.0\n  6.0       3.0          granite\n  6.8      15.0     "
        "     basalt\n  8.05     31.0      N         3.3\n  8.2      50.0\n\n15.0 1000.1500. 1.74\nBER\n");
    ASSERT_EQ(seisan.flat()->layers.size(), 5U);
    EXPECT_EQ(seisan.flat()->mantleLayer, 3U);
    EXPECT_NEAR(seisan.flat()->layers[0].medium.vsKmS, 4 / 1.74, 1e-3);
    EXPECT_EQ(parseModel("a.crh", "Model\n4.0 0\n5.9 3.5\n7.85 100\n").flat()->layers.back().topKm, 100);
    EXPECT_EQ(parseModel("a.crh", "Model\n 4.00\n 5.90 3.50\n 6.8515.00\n").flat()->layers.back().topKm, 15);
}

} // namespace
} // namespace hodos::test
