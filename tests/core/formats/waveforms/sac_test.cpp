#include "core/gather/gather.h"
#include "tests/support/expect.h"
#include "tests/support/records.h"

namespace hodos::test {
namespace {

using enum SacFile::Word;
using enum SacFile::Offset;

Opened openSac(const SacFile& file) {
    return Opened(std::vector{file.bytes()});
}

TEST(Sac, ReadsEitherByteOrderAndNulPaddedNames) {
    for (const std::endian order : {std::endian::little, std::endian::big}) {
        const Opened opened =
            openSac({.texts = {{Kstnm, std::string("AB\0junk", 7)}, {Knetwk, ""}, {Khole, "--"}},
                     .samples = {1.5, -2},
                     .order = order});
        EXPECT_EQ(opened.traces.at(0).id().text(), ".AB..HHZ");
        EXPECT_THAT(opened.traces[0].values(), ElementsAre(1.5, -2));
    }
}

TEST(Sac, Version7TakesTheFootersPrecision) {
    std::vector<double> footer(22, -12345);
    footer[0] = 0.0100000123;
    footer[1] = 86'000.123456;
    footer[18] = -120.123456789;
    footer[19] = 35.987654321;
    const Opened opened = openSac({.reals = {{Delta, 0.0100000123F},
                                             {B, 86'000.123456F},
                                             {Stla, 35.987654321F},
                                             {Stlo, -120.123456789F}},
                                   .integers = {{Nvhdr, 7}},
                                   .order = std::endian::big,
                                   .footer = footer});
    const Trace& trace = opened.traces.at(0);
    EXPECT_EQ(isoText(trace.grid().start), "2020-01-01T23:53:20.123456Z");
    EXPECT_DOUBLE_EQ(trace.grid().rateHz, 1 / 0.0100000123);
    EXPECT_EQ(trace.grid().count, 100U);
    EXPECT_EQ(opened.dataset.archive.inventory.siteOf(trace.id(), {}).value().position,
              (GeoPoint{35.987654321, -120.123456789}));
}

TEST(Sac, RecoversTheRateThatDeltaMeant) {
    for (const auto& [deltaS, rateHz] : std::map<float, double>{
             {0.040000003F, 25}, {0.004F, 250}, {0.032F, 31.25}, {1.0F / 30, 30}, {3.0F, 1.0 / 3}}) {
        EXPECT_EQ(openSac({.reals = {{Delta, deltaS}}}).traces.at(0).grid().rateHz, rateHz);
    }
    EXPECT_NEAR(openSac({.reals = {{Delta, 1.00000429F}}}).traces.at(0).grid().rateHz, 1 / 1.00000429, 1e-8);
    const SampleGrid grid = openSac({.reals = {{Delta, 0.040000003F}}}).traces.at(0).grid();
    EXPECT_EQ(isoText(grid.timeOf(25UL * 86'400)), "2020-01-02T00:00:00.000000Z");
}

TEST(Sac, CountsStartAndMarkersFromTheReference) {
    const Opened opened = openSac({.reals = {{B, 9.46F}, {A, 10.1F}, {O, -2}, {Evla, 1}, {Evlo, 2}}});
    EXPECT_EQ(isoText(opened.traces.at(0).grid().start), "2020-01-01T00:00:09.460000Z");
    EXPECT_EQ(isoText(opened.dataset.events.at(0).picks.at(0).time), "2020-01-01T00:00:10.100000Z");
    EXPECT_EQ(isoText(opened.dataset.events[0].originTime().value()), "2019-12-31T23:59:58.000000Z");
}

TEST(Sac, ReadsTheSensorsDepth) {
    constexpr auto stdp = static_cast<SacFile::Word>(34);
    const Opened opened = openSac({.reals = {{Stla, 1}, {Stlo, 2}, {stdp, 120}}});
    EXPECT_EQ(opened.dataset.archive.inventory.siteOf(opened.traces.at(0).id(), {}).value().depthM, 120);
}

TEST(Sac, NotesEachHeaderQuirkOnce) {
    std::vector<std::string> files;
    for (const auto& [channel, inclination] :
         std::map<std::string, float>{{"BHZ", -90}, {"BHR", 0}, {"BHT", 0}}) {
        files.push_back(SacFile{.reals = {{O, 0},
                                          {Evla, 0},
                                          {Evlo, 0},
                                          {Evdp, 33'000},
                                          {Stla, 0},
                                          {Stlo, 1},
                                          {Gcarc, 3e7},
                                          {Cmpinc, inclination}},
                                .texts = {{Kcmpnm, channel}}}
                            .bytes());
    }
    const Opened opened(files);
    ASSERT_EQ(opened.dataset.events.size(), 1U);
    EXPECT_EQ(opened.dataset.events[0].hypocentre().value().depthKm, 33);
    EXPECT_EQ(opened.dataset.diagnostics.size(), 3U) << opened.messages;
    for (const Trace& trace : opened.traces) {
        EXPECT_EQ(opened.dataset.archive.inventory.epochsOf(trace.id(), {}).front()->dipDeg,
                  trace.id().channel == "BHZ" ? -90 : 0);
    }
    Diagnostics diagnostics;
    const Gather gather = gatherFor(opened.dataset.archive, opened.dataset.events[0], {}, diagnostics);
    EXPECT_NEAR(gather.sensors.at(0).path.value().distance.km, 111.319, 1e-3);
    EXPECT_EQ(gather.sensors[0].channel(Component::EastOrTransverse)->id.channel, "BHT");
}

TEST(Sac, MakesPicksOnlyOfAnalystsMarkers) {
    const Opened opened =
        openSac({.reals = {{A, 0.5}, {T0, 0.8F}, {T3, 0.6F}, {T5, 0.4F}},
                 .texts = {{Ka, "iP_C"}, {Kt0, "ESgD3"}, {Kt3, "STS-2/Tr"}, {Kt5, "P_iasp91"}}});
    std::vector<std::string> labels;
    for (const Pick& pick : opened.dataset.events.at(0).picks) {
        labels.push_back(pickLabel(pick));
    }
    EXPECT_THAT(labels, ElementsAre("iP↑", "eSg↓3"));
}

TEST(Sac, KeepsTwoSensorsOfAStationApart) {
    const Opened opened({SacFile{.texts = {{Khole, "00"}}}.bytes(),
                         SacFile{.texts = {{Khole, "10"}, {Kcmpnm, "HHN"}}}.bytes(),
                         SacFile{.texts = {{Khole, "00"}, {Kcmpnm, "HNE"}}}.bytes()});
    Diagnostics diagnostics;
    std::vector<std::string> labels;
    for (const SensorRecord& sensor : gatherFor(opened.dataset.archive, {}, {}, diagnostics).sensors) {
        labels.push_back(sensor.label);
    }
    EXPECT_THAT(labels, ElementsAre("XX.STA.00.HH", "XX.STA.00.HN", "XX.STA.10.HH"));
}

TEST(Sac, NamesWhatIsWrongWithABadFile) {
    const Opened cut(std::vector{SacFile().bytes().substr(0, 632 + 42)});
    EXPECT_EQ(cut.traces.at(0).grid().count, 10U);
    EXPECT_THAT(cut.messages, HasSubstr("10 of 100 samples"));
    EXPECT_THAT(openSac({.reals = {{Delta, 0}}}).messages, HasSubstr("file0, header DELTA"));
    EXPECT_THAT(openSac({.integers = {{Leven, 0}}}).messages, HasSubstr("evenly sampled"));
    EXPECT_THAT(openSac({.reals = {{Stla, 95}, {Stlo, 0}}}).messages, HasSubstr("latitude 95"));
    EXPECT_TRUE(openSac({.integers = {{Npts, -3}}}).dataset.hasErrors());
}

TEST(Sac, WestTexasHoldsItsAnalystsPicks) {
    SKIP_WITHOUT_SHARED();
    const Dataset dataset = openPaths({shared("data/west-texas-2024")});
    ASSERT_EQ(dataset.events.size(), 1U);
    std::map<std::string, int> counts;
    for (const Pick& pick : dataset.events[0].picks) {
        ++counts[pick.phase];
    }
    EXPECT_EQ(counts, (std::map<std::string, int>{{"P", 33}, {"S", 13}}));
    EXPECT_EQ(dataset.events[0].hypocentre(), (Hypocentre{std::nullopt, {31.56, -104.102}, 6.7}));
    EXPECT_EQ(dataset.diagnostics.size(), 1U);
}

} // namespace
} // namespace hodos::test
