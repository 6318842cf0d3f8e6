#include "core/archive/epoch_split.h"
#include "core/formats/models/model_file.h"
#include "core/gather/ground_gather.h"
#include "core/inspect/record_quality.h"
#include "core/signal/clipping.h"
#include "tests/support/expect.h"
#include "tests/support/records.h"

namespace hodos::test {
namespace {

SacFile sacChannel(const std::string& channel, float azimuthDeg, float fromUpDeg, float value = 1) {
    return {.reals = {{SacFile::Cmpaz, azimuthDeg}, {SacFile::Cmpinc, fromUpDeg}},
            .texts = {{SacFile::Kcmpnm, channel}},
            .samples = std::vector<float>(100, value)};
}

Gather derivedOf(const Archive& archive, Rotation rotation,
                 GroundDeriver::Signs signs = GroundDeriver::Signs::AsRecorded) {
    Diagnostics diagnostics;
    const Gather recorded = gatherFor(archive, {}, {}, diagnostics);
    const Predictor predictor(loadModel("gutenberg-coastal"), 10);
    return GroundDeriver(signs).derive({recorded, {}, predictor}, archive.inventory, {.rotation = rotation},
                                       std::nullopt, diagnostics);
}

double firstValueOf(const SensorRecord& sensor, Component component) {
    Diagnostics diagnostics;
    return decodeSegment(*sensor.channel(component)->segments.at(0), diagnostics).value(0);
}

TEST(Sensors, GiveTheGroundsMotionHoweverTheyAreNamedTurnedOrWired) {
    constexpr double up = 3;
    constexpr double north = 5;
    constexpr double east = -7;
    Dice dice(3);
    for (int round = 0; round < 40; ++round) {
        std::array<std::string, 3> names = round % 2 == 0 ? std::array<std::string, 3>{"DP1", "DP2", "DP3"}
                                                          : std::array<std::string, 3>{"HHZ", "HHN", "HHE"};
        std::ranges::shuffle(names, dice.engine());
        const auto azimuthDeg = static_cast<float>(dice.below(360));
        const bool pointsDown = dice.below(2) == 0;
        const bool isReversed = dice.below(2) == 0;
        const auto along = [&](double angleDeg) {
            return static_cast<float>(north * std::cos(radians(angleDeg)) +
                                      east * std::sin(radians(angleDeg)));
        };
        ScratchFolder folder;
        folder.write(
            "0", sacChannel(names[0], 0, pointsDown ? 180 : 0, pointsDown != isReversed ? -up : up).bytes());
        folder.write("1", sacChannel(names[1], azimuthDeg, 90, along(azimuthDeg)).bytes());
        folder.write("2", sacChannel(names[2], azimuthDeg + 90, 90, along(azimuthDeg + 90)).bytes());
        Archive archive = openPaths({folder.path()}).archive;
        ChannelId vertical = archive.segments[0]->id;
        vertical.channel = names[0];
        archive = withStationEdits(archive, {{{.id = vertical, .reversed = isReversed}}});

        const SensorRecord rotated = derivedOf(archive, Rotation::Zne).sensors.at(0);
        EXPECT_NEAR(firstValueOf(rotated, Component::Vertical), up, 1e-5) << round;
        EXPECT_NEAR(firstValueOf(rotated, Component::NorthOrRadial), north, 1e-5) << round;
        EXPECT_NEAR(firstValueOf(rotated, Component::EastOrTransverse), east, 1e-5) << round;
        const SensorRecord upright =
            derivedOf(archive, Rotation::None, GroundDeriver::Signs::Upright).sensors.at(0);
        EXPECT_EQ(firstValueOf(upright, Component::Vertical), up) << round;
        if (const double northness = std::cos(2 * radians(azimuthDeg)); std::abs(northness) > 0.1) {
            EXPECT_EQ(upright.channel(Component::NorthOrRadial)->id.channel, names.at(northness > 0 ? 1 : 2))
                << round;
        }
    }
}

TEST(Sensors, UnderOneCodeAreKeptApartInWhateverOrderTheyAreOpened) {
    ScratchFolder folder;
    std::vector<std::filesystem::path> paths;
    for (const auto& [model, value] : {std::pair("TRILLIUM", 2.0F), {"CMG-5T", 1.0F}}) {
        SacFile file = sacChannel("Z", 0, 0, value);
        file.texts[SacFile::Kinst] = model;
        paths.push_back(folder.write(model, file.bytes()));
    }
    for (const Archive& archive :
         {openPaths(paths).archive, addPaths({paths[1]}, openPaths({paths[0]}).archive, {}).archive}) {
        const Gather gather = derivedOf(archive, Rotation::None);
        ASSERT_EQ(gather.sensors.size(), 2U);
        EXPECT_THAT(gather.sensors[0].label, HasSubstr("S1 CMG-5T"));
        EXPECT_EQ(firstValueOf(gather.sensors[0], Component::Vertical), 1);
        EXPECT_EQ(firstValueOf(gather.sensors[1], Component::Vertical), 2);
        EXPECT_NE(factsOf(archive.inventory, *archive.segments[1]).dipFrom, nullptr);
    }
}

TEST(Sensors, ThatCannotBeToldApartAreNotRotated) {
    const Opened opened({sacChannel("HHZ", 0, 0, 1).bytes(), sacChannel("HHZ", 0, 0, 2).bytes(),
                         sacChannel("HHN", 0, 90).bytes(), sacChannel("HHE", 90, 90).bytes()});
    EXPECT_TRUE(derivedOf(opened.dataset.archive, Rotation::Zne).sensors.at(0).isUnrotated());
}

TEST(Epochs, CutARecordOnlyWhereSomethingChanges) {
    const ChannelId id{"XX", "STA", "", "BH1"};
    const Time start = parseTime("2019-12-31T23:58:00");
    const auto countsWith = [&](const char* firstEnd, double secondAzimuthDeg) {
        Inventory inventory;
        inventory.add({id, {Time::earliest(), parseTime(firstEnd)}, Site{{1, 2}}, 10, 0});
        inventory.add({id, {parseTime("2020-01-01"), Time::latest()}, Site{{1, 2}}, secondAzimuthDeg, 0});
        Diagnostics diagnostics;
        std::vector<std::pair<std::size_t, double>> parts;
        for (const SegmentPtr& part : splitAtEpochs(
                 {std::make_shared<const Segment>(Segment{id, {start, 10, 3000}})}, inventory, diagnostics)) {
            parts.emplace_back(part->grid.count, factsOf(inventory, *part).azimuthDeg.value_or(-1));
        }
        return parts;
    };
    using Part = std::pair<std::size_t, double>;
    EXPECT_THAT(countsWith("2020-01-01", 100), ElementsAre(Part(1200, 10), Part(1800, 100)));
    EXPECT_THAT(countsWith("2019-12-31T23:59:59", 100), ElementsAre(Part(1200, 10), Part(1800, 100)));
    EXPECT_THAT(countsWith("2019-12-31T23:59:59", 10), ElementsAre(Part(3000, 10)));
    EXPECT_EQ(countsWith("2019-12-31T23:58:10", 10).size(), 3U);
}

TEST(Clipping, IsFoundAtFlatTopsAndNotAtSmoothCrests) {
    const auto runsOf = [](double amplitude, double limit, double samplesPerCycle) {
        std::vector<std::int32_t> counts(2000);
        for (std::size_t i = 0; i < counts.size(); ++i) {
            counts[i] = static_cast<std::int32_t>(std::lround(std::clamp(
                amplitude * std::sin(turn * static_cast<double>(i) / samplesPerCycle), -limit, limit)));
        }
        return clippedRuns(Trace({}, {}, 100, counts)).size();
    };
    EXPECT_EQ(runsOf(4000, 2047, 100), 40U);
    EXPECT_EQ(runsOf(8.3e6, 1e9, 100), 40U);
    for (const double amplitude : {0.0, 3.0, 300.0, 3e6}) {
        EXPECT_EQ(runsOf(amplitude, 1e9, 1000) + runsOf(amplitude, 1e9, 20), 0U) << amplitude;
    }
}

} // namespace
} // namespace hodos::test
