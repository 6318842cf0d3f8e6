#include "tests/core/formats/stations/station_checks.h"
#include "tests/support/records.h"

namespace hodos::test {
namespace {

constexpr const char* geophoneBody = "ZEROS 3\nPOLES 2\n-3 4\n-3 -4\nCONSTANT 1e9\n";

std::string poleZeroBlock(const std::string& channel, const std::string& fields) {
    return fmt::format("* NETWORK : XX\n* STATION : STA\n* CHANNEL : {}\n{}\n{}", channel, fields,
                       geophoneBody);
}

TEST(PoleZero, CommentsMayStandAnywhere) {
    const Complex s(0, turn);
    for (const std::string& text :
         {edited(geophoneBody, {{"CONSTANT", "* A0 times the sensitivity\nCONSTANT"}}),
          "# a geophone\n" + edited(geophoneBody, {{"-3 4", "# poles\n-3 4 * upper"}}),
          poleZeroBlock("HHZ", "") + "* <EOE>\n"}) {
        const StationFile file(text, "XX.STA..HHZ.pz");
        ASSERT_EQ(file.contents.epochs.size(), 1U) << text;
        ASSERT_TRUE(file.epoch().response) << text;
        EXPECT_LT(
            std::abs(file.epoch().response->countsPerVelocity(1) - 1e9 * s * s / (s * s + 6.0 * s + 25.0)),
            1);
        EXPECT_FALSE(file.epoch().response->isReversed());
    }
}

TEST(PoleZero, ACutOneIsRefused) {
    for (const char* text : {"ZEROS 3\nPOLES 2\n-3 4\n-3 -4\n", "CONSTANT 1e9\nZEROS 3\nPOLES 2\n-3 0\n",
                             "CONSTANT 1e9\nZEROS 3\n",
                             "* A0 : 2\n* SENSITIVITY : 1e9 (M/S)\nZEROS 1\nPOLES 0\nCONSTANT 2.00"}) {
        const StationFile file(text, "XX.STA..HHZ.pz");
        EXPECT_FALSE(file.epoch().response) << text;
        EXPECT_THAT(file.messages, HasSubstr("the response from line 1"));
    }
}

TEST(PoleZero, ANegativeConstantReversesUnlessAZeroUndoesIt) {
    const auto isReversed = [](const std::string& text) {
        return StationFile(text, "XX.STA..HHZ.pz").epoch().sensitivity.value() < 0;
    };
    EXPECT_TRUE(isReversed(edited(geophoneBody, {{"1e9", "-1e9"}})));
    EXPECT_FALSE(isReversed(edited(geophoneBody, {{"1e9", "-1e9"}, {"ZEROS 3", "ZEROS 4\n920 0"}})));
}

TEST(PoleZero, DipsOfASensorAreJudgedTogether) {
    const auto sensor = [](const std::string& label, const std::string& codes, double vertical,
                           double horizontal) {
        std::string text;
        for (std::size_t i = 0; i < 3; ++i) {
            text += poleZeroBlock(fmt::format("HH{}", codes[i]),
                                  fmt::format("* {} : {}\n* AZIMUTH : {}", label,
                                              i == 0 ? vertical : horizontal, i == 2 ? 90 : 0));
        }
        return text;
    };
    for (const std::string& text :
         {sensor("DIP", "ZNE", -90, 0), sensor("DIP", "ZNE", 0, 90), sensor("DIP", "123", 0, 90),
          sensor("DIP", "123", -90, 0), sensor("DIP (SAC)", "123", 0, 90), sensor("CMPINC", "Z12", 0, 90)}) {
        std::vector<std::optional<double>> dipsDeg;
        const StationFile file(text);
        for (const ChannelEpoch& epoch : file.contents.epochs) {
            dipsDeg.push_back(epoch.dipDeg);
            EXPECT_EQ(problemsOf(epoch), "");
        }
        EXPECT_THAT(dipsDeg, ElementsAre(-90, 0, 0)) << text;
        EXPECT_EQ(file.contents.epochs.back().azimuthDeg, 90);
    }
    const ChannelEpoch oblique = StationFile(poleZeroBlock("HHU", "* DIP : 35")).epoch("XX.STA..HHU");
    EXPECT_EQ(oblique.dipDeg, std::nullopt);
    EXPECT_THAT(problemsOf(oblique), HasSubstr("warning: its pole-zero header's DIP of 35"));
}

TEST(PoleZero, FindsItsChannelByTheUsualNames) {
    ScratchFolder folder;
    folder.write("N.ABCH.U.SAC", SacFile{.texts = {{SacFile::Kstnm, "BESIDE"}}}.bytes());
    for (const char* name :
         {"N.ABCH.U.SAC_PZ", "N.ABCH.U.SAC.pz", "N.ABCH.U.pz", "N.ABCH.U.SACPZ", "SACPZ.N.ABCH.U"}) {
        EXPECT_EQ(StationFile(folder.write(name, geophoneBody)).contents.epochs.at(0).id.station, "BESIDE")
            << name;
    }
    for (const char* name : {"SACPZ.XX.STA.--.HHZ", "XX_STA__HHZ.pz", "SAC_PZs_XX_STA_HHZ__2019.001"}) {
        EXPECT_EQ(StationFile(folder.write(name, geophoneBody)).contents.epochs.at(0).id.text(),
                  "XX.STA..HHZ")
            << name;
    }
}

} // namespace
} // namespace hodos::test
