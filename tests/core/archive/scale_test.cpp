#include "core/archive/saved_index.h"
#include "core/archive/slice_plan.h"
#include "core/archive/trace_cache.h"
#include "tests/support/expect.h"
#include "tests/support/network.h"
#include "tests/support/records.h"

namespace hodos::test {
namespace {

namespace fs = std::filesystem;

std::map<Slice, EnvelopePtr> prepared(TraceCache& cache, const std::vector<Slice>& slices,
                                      const Recipe& recipe, Diagnostics* diagnostics = nullptr) {
    std::mutex mutex;
    std::map<Slice, EnvelopePtr> made;
    cache.prepare(slices, recipe, {}, [&](const Slice& slice, EnvelopePtr envelope, const Diagnostics& told) {
        const std::scoped_lock lock(mutex);
        made[slice] = std::move(envelope);
        if (diagnostics) {
            diagnostics->insert(diagnostics->end(), told.begin(), told.end());
        }
    });
    return made;
}

/// Index entries without files.
std::vector<SegmentPtr> segmentsOf(std::size_t channels, double seconds) {
    std::vector<SegmentPtr> segments(channels);
    std::ranges::generate(segments, [&] {
        return std::make_shared<const Segment>(
            Segment{{}, {Time(), 100, static_cast<std::size_t>(seconds * 100)}, {Chunk()}});
    });
    return segments;
}

TEST(BulkMemory, BlocksKeepTheirContentWhateverIsFreedAroundThem) {
    parallelFor(2, {}, [](std::size_t thread) {
        Dice dice(static_cast<std::uint32_t>(thread));
        std::vector<BulkVector<std::size_t>> blocks(30);
        for (int round = 0; round < 400; ++round) {
            BulkVector<std::size_t>& block = blocks[dice.below(blocks.size())];
            ASSERT_EQ(std::ranges::count(block, block.size()), std::ssize(block));
            const auto size = static_cast<std::size_t>(std::pow(10, dice.between(2, 6)));
            block = BulkVector<std::size_t>(size, size);
        }
    });
}

TEST(TraceCache, DropsOnlyWhatNoViewHoldsAndSurvivesAVanishedFile) {
    ScratchFolder folder;
    std::string bytes;
    for (const std::int32_t first : {0, 100, 200}) {
        bytes += Mseed2Record{ramp(first, 20), first / 10.0}.bytes();
    }
    const auto path = folder.write("a", bytes);
    std::vector<Slice> slices;
    std::ranges::transform(openPaths({path}).archive.segments, std::back_inserter(slices), Slice::whole);
    const std::size_t budgetBytes = 3 * slices[0].byteSize({});
    TraceCache cache(budgetBytes);
    const EnvelopePtr held = prepared(cache, {slices[0]}, {})[slices[0]];
    EXPECT_EQ(prepared(cache, {slices[0]}, {})[slices[0]], held);
    EXPECT_EQ(cache.find(slices[0], {Filter{1, 2}}), nullptr);
    EXPECT_EQ(prepared(cache, {slices[1]}, {})[slices[1]]->trace().value(0), 100);

    fs::remove(path);
    Diagnostics diagnostics;
    EXPECT_TRUE(std::isnan(prepared(cache, {slices[2]}, {}, &diagnostics)[slices[2]]->trace().value(0)));
    EXPECT_EQ(diagnostics.size(), 1U);
    EXPECT_LE(cache.usedBytes(), budgetBytes);
    EXPECT_EQ(cache.find(slices[0], {}), held);
    EXPECT_EQ(cache.find(slices[1], {}), nullptr);
}

TEST(TraceCache, SlicesOfALongRecordAreFilteredAsTheWholeIs) {
    const ScratchFolder folder;
    Network{.stations = 1, .fileS = 5500, .filesPerChannel = 2}.write(folder.path());
    const SegmentPtr segment = openPaths({folder.path()}).archive.segments.at(0);
    const std::array channelsInView{ChannelInView{{&segment, 1}, segment->grid.span()}};
    Diagnostics diagnostics;
    for (const Recipe& recipe : {Recipe(), Recipe{Filter{0.02, 0.03, true}}, Recipe{Filter{1, 10}},
                                 Recipe{Filter{std::nullopt, 1, true}}}) {
        std::vector<Slice> slices =
            planSlices(channelsInView, recipe, TraceCache::defaultBudgetBytes)[0].overview;
        ASSERT_EQ(slices.size(), 2U);
        slices.push_back({segment, {500'000, 500'100}});
        const Trace whole = applyRecipe(recipe, decodeSegment(*segment, diagnostics));
        const double precision = 2e-7 * whole.extremes({0, whole.grid().count}).size();
        TraceCache cache;
        for (const auto& [slice, envelope] : prepared(cache, slices, recipe)) {
            EXPECT_EQ(envelope->grid().span(), segment->grid.part(slice.indices).span());
            EXPECT_TRUE(std::ranges::equal(envelope->trace().values(), whole.values(slice.indices),
                                           [&](double a, double b) { return std::abs(a - b) <= precision; }))
                << recipe.text() << " from " << slice.indices.first;
        }
    }
}

TEST(SlicePlan, CoversTheViewWithinItsBytes) {
    Dice dice(5);
    for (int round = 0; round < 60; ++round) {
        const double lengthS = std::pow(10, dice.between(2, 6));
        const std::vector<SegmentPtr> segments = segmentsOf(1 + dice.below(300), lengthS);
        const Time start = Time().plusSeconds(dice.between(0, 0.9 * lengthS));
        const TimeSpan view{start, start.plusSeconds(std::pow(10, dice.between(-4, -1)) * lengthS)};
        std::vector<ChannelInView> channelsInView(segments.size());
        std::ranges::transform(segments, channelsInView.begin(), [&](const SegmentPtr& segment) {
            return ChannelInView{{&segment, 1}, view};
        });
        const auto mostBytes = static_cast<std::size_t>(dice.between(80e6, 700e6));
        std::size_t bytes = 0;
        for (const ChannelSlices& channel : planSlices(channelsInView, {}, mostBytes)) {
            for (const std::vector<Slice>* slices : {&channel.overview, &channel.detail}) {
                TimeSpan covered = slices == &channel.detail && slices->empty() ? view : TimeSpan::none();
                for (const Slice& slice : *slices) {
                    bytes += slice.byteSize({});
                    covered.include(slice.segment->grid.part(slice.indices).span());
                }
                ASSERT_EQ(covered.intersection(view), view);
            }
            // A column of a wide window never spans less than a block.
            const Slice& finest = (channel.detail.empty() ? channel.overview : channel.detail).front();
            ASSERT_TRUE(finest.blockSamples == 1 ||
                        view.seconds() * 100 > 2000.0 * static_cast<double>(finest.blockSamples) ||
                        mostBytes < 3'000'000 * segments.size())
                << round;
        }
        ASSERT_LE(bytes, mostBytes);
    }
}

TEST(SlicePlan, LeavesAllButTheHoursInViewOfAYearUnread) {
    const std::vector<SegmentPtr> year = segmentsOf(1, 365 * 86'400);
    const std::array channelsInView{
        ChannelInView{year, {Time().plusSeconds(1e7), Time().plusSeconds(1e7 + 60)}}};
    EXPECT_LE(planSlices(channelsInView, {}, TraceCache::defaultBudgetBytes)[0].overview.size(), 2U);
}

TEST(SlicePlan, ALargeViewHoldsSamplesOnlyOfWhatIsZoomedIn) {
    const std::vector<SegmentPtr> segments = segmentsOf(300, 3600);
    const auto firstOf = [&](double widthS) {
        std::vector<ChannelInView> channelsInView(segments.size());
        std::ranges::transform(segments, channelsInView.begin(), [&](const SegmentPtr& segment) {
            return ChannelInView{{&segment, 1}, {Time(), Time().plusSeconds(widthS)}};
        });
        return planSlices(channelsInView, {}, TraceCache().viewBytes()).front();
    };
    EXPECT_EQ(firstOf(3600).overview.at(0).blockSamples, 64U);
    EXPECT_EQ(firstOf(1000).overview.at(0).blockSamples, 16U);
    EXPECT_THAT(firstOf(3600).detail, IsEmpty());
    EXPECT_EQ(firstOf(60).detail.at(0).blockSamples, 1U);
}

TEST(SavedOutlines, AreDrawnAgainUnlessTheRecordTheFilterOrTheirFileDiffers) {
    ScratchFolder folder;
    const Network network{.stations = 1, .fileS = 300};
    network.write(folder.path());
    const fs::path outlines = folder.path() / "outlines";
    const SegmentPtr segment = openPaths({folder.path() / "records"}).archive.segments.at(0);
    const Slice slice{segment, {0, segment->grid.count}, 256};
    const auto drawn = [&](const Recipe& recipe = {}) {
        TraceCache cache(TraceCache::defaultBudgetBytes, outlines);
        return prepared(cache, {slice}, recipe)[slice]->packedOutline();
    };
    const std::string first = drawn();
    EXPECT_EQ(drawn(), first);
    EXPECT_NE(drawn({Filter{1, 5, true}}), drawn({Filter{1, 5, false}}));

    // An outline that the record could not have given shows that the saved one is what is used.
    SavedOutlines saved(outlines, 0);
    const Envelope flat =
        Envelope(Trace(segment->id, segment->grid.start, 100, std::vector<float>(segment->grid.count)))
            .coarsened(256);
    const std::string key = saved.keyOf(slice, {});
    saved.add(key, flat);
    EXPECT_EQ(drawn(), flat.packedOutline());
    std::string damaged = contentOf(outlines / key);
    damaged.back() ^= 1;
    folder.write("outlines/" + key, damaged);
    EXPECT_EQ(drawn(), first);

    saved.add(key, flat);
    fs::last_write_time(*segment->chunks.front().file,
                        fs::file_time_type::clock::now() - std::chrono::hours(1));
    EXPECT_EQ(drawn(), first);
    saved.trim();
    EXPECT_TRUE(fs::is_empty(outlines));
}

TEST(SavedIndex, ServesASecondOpeningAndNoticesWhatHasChanged) {
    ScratchFolder folder;
    const fs::path records = folder.path() / "records";
    Network{.stations = 2, .rateHz = 1, .fileS = 600, .filesPerChannel = 90}.write(folder.path());
    const auto opened = [&](const char* cacheName = "cache") {
        setenv("XDG_CACHE_HOME", (folder.path() / cacheName).c_str(), 1);
        return Opened(records);
    };
    const auto samplesOf = [](const Opened& each) {
        std::map<std::string, std::pair<TimeSpan, Samples>> byChannel;
        for (const Trace& trace : each.traces) {
            byChannel[trace.id().text()] = {trace.grid().span(), trace.samples()};
        }
        return byChannel;
    };
    const auto first = samplesOf(opened());
    ASSERT_EQ(first.size(), 6U);
    EXPECT_EQ(first.begin()->second.first.seconds(), 53'999);
    EXPECT_TRUE(samplesOf(opened()) == first);

    const fs::path path = fs::canonical(records / "2024/XX/S000/HHE.D/XX.S000..HHE.D.2024.090");
    const ListedFile last{path, false, path};
    const fs::path indexPath = folder.path() / "cache/hodos/index.sqlite";
    {
        // An entry that the file could not have given shows that the index is what is used.
        SavedIndex index(indexPath);
        std::vector<Segment> segments = index.find(last, SavedIndex::stampOf(last)).value();
        segments.at(0).id.station = "INDEX";
        index.add(last, SavedIndex::stampOf(last), segments);
        EXPECT_THAT(index.finish(), IsEmpty());
    }
    EXPECT_TRUE(samplesOf(opened()).contains("XX.INDEX..HHE"));

    // Rewritten with the same size and date.
    const auto date = fs::last_write_time(path);
    folder.write(fs::relative(path, folder.path()).string(), contentOf(path));
    fs::last_write_time(path, date);
    EXPECT_TRUE(samplesOf(opened()) == first);

    folder.write("cache/hodos/index.sqlite", std::string(5000, 'x'));
    EXPECT_TRUE(samplesOf(opened()) == first);
    EXPECT_TRUE(SavedIndex(indexPath).find(last, SavedIndex::stampOf(last)));

    const Opened without = opened("stations.csv");
    EXPECT_TRUE(samplesOf(without) == first);
    EXPECT_THAT(without.messages, HasSubstr("the index of the records cannot be kept"));
    unsetenv("XDG_CACHE_HOME");
}

} // namespace
} // namespace hodos::test
