#include "core/formats/models/model_file.h"
#include "core/io/text_encoding.h"
#include "tests/fuzz/targets.h"
#include "tests/support/expect.h"
#include "tests/support/records.h"

#include <fmt/core.h>

namespace hodos::test {
namespace {

std::string repeated(const std::string& text, std::size_t count) {
    std::string all;
    while (count-- > 0) {
        all += text;
    }
    return all;
}

TEST(BadFiles, EveryParserTakesItsSeedsAndOnlyRefusesDamagedOnes) {
    Dice dice(9);
    for (const FuzzTarget& target : fuzzTargets()) {
        EXPECT_FALSE(target.seeds.empty()) << target.name;
        for (const std::string& seed : target.seeds) {
            EXPECT_TRUE(target.accepts(seed)) << target.name << ": " << seed;
            for (int round = 0; round < 20; ++round) {
                std::string damaged =
                    seed.substr(0, seed.size() - (round % 4 == 0 ? dice.below(seed.size()) : 0));
                damaged[dice.below(damaged.size())] = static_cast<char>(dice.below(256));
                EXPECT_NO_THROW(std::ignore = target.accepts(damaged)) << target.name;
            }
        }
    }
}

TEST(BadFiles, WhatFuzzingFoundIsToldOrRead) {
    const std::string response =
        "<FDSNStationXML><Network code='XX'><Station code='A'><Channel code='BHZ'><Response><Stage>"
        "<Coefficients><InputUnits><Name>M/S</Name></InputUnits><Numerator>1x</Numerator></Coefficients>"
        "</Stage></Response></Channel></Station></Network></FDSNStationXML>";
    EXPECT_THAT(Opened(std::vector{response}).messages, HasSubstr("Numerator '1x' is not a number"));

    const Opened marker(
        std::vector{SacFile{.reals = {{SacFile::A, -1e30F}}, .texts = {{SacFile::Ka, "P"}}}.bytes()});
    EXPECT_EQ(marker.traces.size(), 1U);
    EXPECT_THAT(marker.messages, HasSubstr("left out 1 pick outside the supported years"));

    const Opened poleZero(
        std::vector<std::string>{"* STATION A\n* \u00A0\u00A0X\nZEROS 0\nPOLES 0\nCONSTANT 2\n"});
    EXPECT_EQ(poleZero.dataset.archive.inventory.stationCount(), 1U) << poleZero.messages;
}

TEST(Limits, WhatIsPastThemIsRefusedWithPlaceAndCause) {
    const std::string header = "station,phase,time\n";
    const std::string row = ",2020-01-01T00:00:00\n";
    const std::vector<std::pair<std::string, std::string>> cases{
        {"<quakeml>\n" + repeated("<a>", 200'000) + repeated("</a>", 200'000) + "</quakeml>",
         "line 2: the XML is nested more than 100 deep"},
        {header + std::string(20'000, ','), "line 2: the row has more than 16384 cells"},
        {header + "A," + std::string(101, 'P') + row,
         "a phase name has more than 100 characters; left out 1 pick"},
        {header + std::string(300, 'A') + ",P" + row,
         "a channel's id has more than 255 characters; left out 1 pick"}};
    for (const auto& [content, message] : cases) {
        EXPECT_THAT(Opened(std::vector{content}).messages, HasSubstr(message));
    }

    std::string layers = "top_km,vp,vs\n";
    for (int i = 0; i < 501; ++i) {
        layers += std::to_string(i) + ",6,3\n";
    }
    EXPECT_THAT(errorOf([&] { return parseModel("", layers); }), HasSubstr("500"));

    ScratchFolder folder;
    const auto sparse = folder.write("picks.csv", header + repeated("A,P" + row, 2000));
    std::filesystem::resize_file(sparse, std::uintmax_t{3} << 30);
    EXPECT_THAT(Opened(sparse).messages, HasSubstr("picks.csv: the file is larger than 1 GiB"));
}

TEST(EverydayFiles, XmlIsReadInTheEncodingThatItDeclaresAndWithAnyPrefix) {
    const std::vector<std::array<std::string, 3>> cases{{"windows-1251", "\xD1\xEE\xF7\xE8", "Сочи"},
                                                        {"Shift_JIS", "\x93\x8C\x8B\x9E", "東京"},
                                                        {"ISO-8859-2", "\xA3\xF3\x64\xBC", "Łódź"},
                                                        {"ISO-8859-1", "C\xF3rdoba \x96", "Córdoba –"},
                                                        {"no-such", "C\xF3rdoba", "Córdoba"}};
    for (const auto& [encoding, bytes, place] : cases) {
        const Opened opened(std::vector{
            fmt::format("<?xml version='1.0' encoding='{}'?><q:quakeml><b:eventParameters><b:event "
                        "publicID='smi:a/1'><b:description>"
                        "<b:text>{}</b:text></b:description></b:event></b:eventParameters></q:quakeml>",
                        encoding, bytes)});
        EXPECT_EQ(opened.dataset.events.at(0).description, place);
        EXPECT_EQ(opened.messages.find("not UTF-8") != std::string::npos, encoding == "no-such");
    }
}

TEST(BadFiles, AMillionByteOrderMarksAreDroppedInOnePass) {
    EXPECT_EQ(decodeText(repeated("\xEF\xBB\xBFx", 1'000'000)).utf8, std::string(1'000'000, 'x'));
}

} // namespace
} // namespace hodos::test
