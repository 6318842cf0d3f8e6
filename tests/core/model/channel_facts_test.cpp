#include "core/model/inventory.h"
#include "tests/support/expect.h"

namespace hodos::test {
namespace {

ChannelEpoch described(const std::string& id, double latitudeDeg, double gain, double rateHz = 100) {
    return {.id = ChannelId::parse(id),
            .site = Site{{latitudeDeg, 20}},
            .dipDeg = -90,
            .response = std::make_shared<const Response>(Response{{1}, {{.gain = gain}}}),
            .rateHz = rateHz,
            .sensitivity = gain};
}

/// 0 without a response.
double gainOf(const Inventory& inventory, const std::string& id, double rateHz = 100) {
    const ChannelFacts facts = inventory.factsOf(ChannelId::parse(id), {}, rateHz);
    return facts.response ? *facts.responseFrom->sensitivity : 0;
}

TEST(ChannelCodes, SurviveTheirText) {
    Dice dice(17);
    const auto code = [&](std::size_t least) {
        std::string text(least + dice.below(4), ' ');
        std::ranges::generate(text, [&] { return "AB1._"[dice.below(5)]; });
        return text;
    };
    for (int round = 0; round < 500; ++round) {
        const ChannelId id = withPlainCodes({code(0), code(1), code(0), code(0)});
        EXPECT_EQ(ChannelId::parse(id.text()), id) << id.text();
    }
    EXPECT_EQ(withPlainCodes({"CL", "AGE  00", "", "Z"}).text(), "CL.AGE.00.Z");
    EXPECT_EQ(withPlainCodes({"", "MT ETNA", "", "Z"}).station, "MT ETNA");
    EXPECT_EQ(ChannelId::parse("..KiK..").station, ".KiK");
}

TEST(ChannelCodes, OfJapaneseNetworksMakeOneSensor) {
    EXPECT_EQ(ChannelId::parse(".A..UD2").sensor(), ChannelId::parse(".A..EW2").sensor());
    EXPECT_NE(ChannelId::parse(".A..UD1").sensor(), ChannelId::parse(".A..UD2").sensor());
    EXPECT_EQ(ChannelId::parse(".A..EW2").component(), Component::EastOrTransverse);
    EXPECT_EQ(ChannelId::parse(".A..U").component(), Component::Vertical);
    EXPECT_EQ(ChannelId::parse(".A..BHU").component(), Component::Other);
}

TEST(ChannelFacts, MatchIncompleteCodesOnlyWhereOneChannelFits) {
    Inventory inventory;
    inventory.add(described("CL.AGE.00.EHZ", 10, 1, 125));
    inventory.add(described("CL.AGE.01.DHZ", 10, 2, 250));
    inventory.add(described("CL.AGE.02.DHZ", 10, 3, 250));
    EXPECT_EQ(gainOf(inventory, "CL.AGE.00.Z"), 1);
    EXPECT_EQ(gainOf(inventory, ".AGE..EHZ"), 1);
    EXPECT_EQ(gainOf(inventory, ".AGE..Z", 125), 1);
    EXPECT_EQ(gainOf(inventory, ".AGE..DHZ", 250), 0);
    EXPECT_THAT(inventory.factsOf(ChannelId::parse(".AGE..DHZ"), {}).problems.at(0).text,
                HasSubstr("CL.AGE.01.DHZ and CL.AGE.02.DHZ"));
    EXPECT_EQ(gainOf(inventory, "CL.AGE..EHZ"), 0);
    EXPECT_EQ(gainOf(inventory, "CL.AGE.00.HHZ"), 0);
    EXPECT_EQ(gainOf(inventory, "XX.AGE.00.EHZ"), 0);
}

TEST(ChannelFacts, TellTwoNetworksApartByTheRecordsOwnPlace) {
    Inventory inventory;
    inventory.add(described("AA.STA..HHZ", 10, 1));
    inventory.add(described("BB.STA..HHZ", 13, 2));
    const ChannelId bare = ChannelId::parse(".STA..HHZ");
    EXPECT_EQ(gainOf(inventory, bare.text()), 0);
    EXPECT_FALSE(inventory.siteOf(bare, {}));
    for (const ChannelId& id : {bare, ChannelId::parse("OLD.STA..HHZ")}) {
        Inventory placed = inventory;
        placed.add({.id = id, .site = Site{{10.0005, 20}}, .fromHeader = true, .ofRecord = true});
        EXPECT_EQ(gainOf(placed, id.text()), 1) << id.text();
    }
}

TEST(ChannelFacts, PutTheAnalystFirst) {
    Inventory inventory;
    inventory.add(described("HA.KALE.00.HHZ", 10, -5));
    inventory.add(described("HA.KALE.00.HNZ", 10, 7));
    const ChannelId id = ChannelId::parse(".KALI..HHZ");
    StationEdits edits{.aliases = {{parseSensorCode("KALI"), parseSensorCode("HA.KALE")}}};
    inventory.setEdits(edits);
    EXPECT_EQ(gainOf(inventory, id.text()), -5);
    EXPECT_TRUE(inventory.factsOf(id, {}).isReversed());
    EXPECT_EQ(inventory.siteOf({.station = "KALI"}, {}).value().position.latitudeDeg, 10);

    const Time noon = parseTime("2020-01-01T12:00");
    edits.set({.id = {.station = "KALI"}, .site = Site{{11, 21}}});
    edits.set({.id = id, .span = {Time::earliest(), noon}, .reversed = true});
    inventory.setEdits(edits);
    EXPECT_EQ(inventory.siteOf(id, {}).value().position.latitudeDeg, 11);
    EXPECT_FALSE(inventory.factsOf(id, {noon.plusSeconds(-9), noon.plusSeconds(-1)}).isReversed());
    EXPECT_TRUE(inventory.factsOf(id, {noon, noon.plusSeconds(9)}).isReversed());

    edits.aliases[id.sensor()] = parseSensorCode("HA.KALE.00.HN");
    inventory.setEdits(edits);
    EXPECT_EQ(gainOf(inventory, id.text()), 7);
}

} // namespace
} // namespace hodos::test
