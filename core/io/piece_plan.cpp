#include "core/io/piece_plan.h"

#include "core/signal/envelope.h"

namespace hodos {
namespace {

using PiecesOf = std::vector<Piece> ChannelPieces::*;

/// The segments within `span`, cut at fixed places. Neighbours share a sample, so that their lines join.
std::vector<Piece> piecesWithin(std::span<const SegmentPtr> segments, const TimeSpan& span, bool cropped) {
    constexpr std::size_t length = longestWholeSegment;
    std::vector<Piece> pieces;
    for (const SegmentPtr& segment : segments) {
        const SampleGrid& grid = segment->grid;
        if (!grid.span().overlaps(span)) {
            continue;
        }
        const auto [first, end] = grid.widened(grid.indicesWithin(span), 1, 1);
        for (std::size_t start = first / length * length; start < end; start += length) {
            const SampleGrid::Indices tile{start, std::min(grid.count, start + length + 1)};
            pieces.push_back(
                {segment,
                 cropped ? SampleGrid::Indices{std::max(first, start), std::min(end, tile.end)} : tile});
        }
    }
    return pieces;
}

/// The view and some more, between round times.
TimeSpan roundedOut(const TimeSpan& view) {
    const double stepS = std::exp2(std::ceil(std::log2(std::max(view.seconds() / 4, 8.0))));
    const auto stepOf = [&](Time time) { return std::floor(time.secondsSince(Time()) / stepS); };
    return {Time().plusSeconds((stepOf(view.start) - 1) * stepS),
            Time().plusSeconds((stepOf(view.end) + 2) * stepS)};
}

/// Sets the pieces to blocks of `blockSamples`, and returns what they then take.
std::size_t setLevel(std::vector<ChannelPieces>& plan, PiecesOf pieces, std::size_t blockSamples,
                     const Recipe& recipe) {
    std::size_t bytes = 0;
    for (ChannelPieces& channel : plan) {
        for (Piece& piece : channel.*pieces) {
            piece.blockSamples = blockSamples;
            bytes += piece.byteSize(recipe);
        }
    }
    return bytes;
}

std::size_t coarsenToFit(std::vector<ChannelPieces>& plan, PiecesOf pieces, const Recipe& recipe,
                         std::size_t mostBytes) {
    constexpr std::size_t coarsestBlock = 65'536;
    std::size_t blockSamples = 1;
    while (setLevel(plan, pieces, blockSamples, recipe) > mostBytes && blockSamples < coarsestBlock) {
        blockSamples = Envelope::coarserThan(blockSamples);
    }
    return blockSamples;
}

} // namespace

std::vector<ChannelPieces> planPieces(std::span<const Sight> sights, const Recipe& recipe,
                                      std::size_t mostBytes) {
    // So that the records of one event are all at hand wherever the view is in them.
    constexpr double reachS = 3600;
    constexpr double blocksAcrossAView = 4096;
    std::vector<ChannelPieces> plan;
    plan.reserve(sights.size());
    for (const Sight& sight : sights) {
        const TimeSpan near{sight.inView.start.plusSeconds(-reachS), sight.inView.end.plusSeconds(reachS)};
        plan.push_back({.overview = piecesWithin(sight.segments, near, false), .drawn = sight.drawn});
    }
    if (setLevel(plan, &ChannelPieces::overview, 1, recipe) <= mostBytes) {
        return plan;
    }
    const std::size_t overviewBlock = coarsenToFit(plan, &ChannelPieces::overview, recipe, mostBytes / 2);
    for (std::size_t i = 0; i < plan.size(); ++i) {
        const Sight& sight = sights[i];
        if (sight.drawn && !plan[i].overview.empty() &&
            sight.inView.seconds() * plan[i].overview.front().segment->grid.rateHz <
                blocksAcrossAView * static_cast<double>(overviewBlock)) {
            plan[i].detailed = roundedOut(sight.inView);
            plan[i].detail = piecesWithin(sight.segments, plan[i].detailed, true);
        }
    }
    if (coarsenToFit(plan, &ChannelPieces::detail, recipe, mostBytes / 2) >= overviewBlock) {
        for (ChannelPieces& channel : plan) {
            channel.detail.clear();
            channel.detailed = TimeSpan::none();
        }
    }
    return plan;
}

} // namespace hodos
