#include "core/archive/slice_plan.h"

#include "core/signal/envelope.h"

namespace hodos {
namespace {

using SlicesOf = std::vector<Slice> ChannelSlices::*;

/// The segments within `span`, cut at fixed places. Neighbours share a sample, so that their lines join.
std::vector<Slice> slicesWithin(std::span<const SegmentPtr> segments, const TimeSpan& span, bool cropped) {
    constexpr std::size_t length = longestWholeSegment;
    std::vector<Slice> slices;
    for (const SegmentPtr& segment : segments) {
        const SampleGrid& grid = segment->grid;
        if (!grid.span().overlaps(span)) {
            continue;
        }
        const auto [first, end] = grid.widened(grid.indicesWithin(span), 1, 1);
        for (std::size_t start = first / length * length; start < end; start += length) {
            const SampleGrid::Indices tile{start, std::min(grid.count, start + length + 1)};
            slices.push_back(
                {segment,
                 cropped ? SampleGrid::Indices{std::max(first, start), std::min(end, tile.end)} : tile});
        }
    }
    return slices;
}

/// The view and some more, between round times.
TimeSpan roundedOut(const TimeSpan& view) {
    const double stepS = std::exp2(std::ceil(std::log2(std::max(view.seconds() / 4, 8.0))));
    const auto stepOf = [&](Time time) { return std::floor(time.secondsSince(Time()) / stepS); };
    return {Time().plusSeconds((stepOf(view.start) - 1) * stepS),
            Time().plusSeconds((stepOf(view.end) + 2) * stepS)};
}

/// Sets the slices to blocks of `blockSamples`, and returns what they then take.
std::size_t setLevel(std::vector<ChannelSlices>& plan, SlicesOf slices, std::size_t blockSamples,
                     const Recipe& recipe) {
    std::size_t bytes = 0;
    for (ChannelSlices& channel : plan) {
        for (Slice& slice : channel.*slices) {
            slice.blockSamples = blockSamples;
            bytes += slice.byteSize(recipe);
        }
    }
    return bytes;
}

std::size_t coarsenToFit(std::vector<ChannelSlices>& plan, SlicesOf slices, const Recipe& recipe,
                         std::size_t blockSamples, std::size_t mostBytes) {
    constexpr std::size_t coarsestBlock = 65'536;
    while (setLevel(plan, slices, blockSamples, recipe) > mostBytes && blockSamples < coarsestBlock) {
        blockSamples = Envelope::coarserThan(blockSamples);
    }
    return blockSamples;
}

/// New memory takes longer to get than its samples take to decode, so a large view reads them only when it is
/// zoomed in. Derived samples are kept while they fit, since any part of them costs as much as the whole.
std::size_t mostBytesOfSamples(std::span<const ChannelInView> channelsInView, std::size_t mostBytes) {
    constexpr std::size_t smallBytes = 128 << 20;
    const bool isDerived = std::ranges::any_of(channelsInView, [](const ChannelInView& channel) {
        return !channel.segments.empty() && !channel.segments.front()->terms.empty();
    });
    return isDerived ? mostBytes : std::max(mostBytes / 4, std::min(mostBytes, smallBytes));
}

} // namespace

std::vector<ChannelSlices> planSlices(std::span<const ChannelInView> channelsInView, const Recipe& recipe,
                                      std::size_t mostBytes) {
    // This much on either side of the view is included, so that panning within one event's records needs no
    // reading.
    constexpr double reachS = 3600;
    constexpr double blocksAcrossAView = 4096;
    std::vector<ChannelSlices> plan;
    plan.reserve(channelsInView.size());
    for (const ChannelInView& channel : channelsInView) {
        const TimeSpan near{channel.inView.start.plusSeconds(-reachS),
                            channel.inView.end.plusSeconds(reachS)};
        plan.push_back({.overview = slicesWithin(channel.segments, near, false), .drawn = channel.drawn});
    }
    if (setLevel(plan, &ChannelSlices::overview, 1, recipe) <=
        mostBytesOfSamples(channelsInView, mostBytes)) {
        return plan;
    }
    // The finest outlines take a sixth of the samples' room, which a view that is zoomed far out can spare.
    const std::size_t coarser = Envelope::coarserThan(Envelope::finestBlock);
    const bool isFarOut = std::ranges::all_of(channelsInView, [&](const ChannelInView& channel) {
        return channel.segments.empty() || channel.inView.seconds() * channel.segments.front()->grid.rateHz >=
                                               blocksAcrossAView * static_cast<double>(coarser);
    });
    const std::size_t overviewBlock = coarsenToFit(plan, &ChannelSlices::overview, recipe,
                                                   isFarOut ? coarser : Envelope::finestBlock, mostBytes / 2);
    for (std::size_t i = 0; i < plan.size(); ++i) {
        const ChannelInView& channel = channelsInView[i];
        if (channel.drawn && !plan[i].overview.empty() &&
            channel.inView.seconds() * plan[i].overview.front().segment->grid.rateHz <
                blocksAcrossAView * static_cast<double>(overviewBlock)) {
            plan[i].detailed = roundedOut(channel.inView);
            plan[i].detail = slicesWithin(channel.segments, plan[i].detailed, true);
        }
    }
    if (coarsenToFit(plan, &ChannelSlices::detail, recipe, 1, mostBytes / 2) >= overviewBlock) {
        for (ChannelSlices& channel : plan) {
            channel.detail.clear();
            channel.detailed = TimeSpan::none();
        }
    }
    return plan;
}

} // namespace hodos
