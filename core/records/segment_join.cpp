#include "core/records/segment_join.h"

#include "core/model/time_text.h"

#include <fmt/core.h>

#include <algorithm>
#include <tuple>

namespace hodos {
namespace {

/// How far the samples of `next` would move, were its first one number `index` of `grid`.
Interval misfitAt(const SampleGrid& grid, const SampleGrid& next, const Interval& ownMisfit, double index) {
    const double atStart = grid.positionOf(next.start) - index;
    const double atEnd = atStart + static_cast<double>(next.count) * (grid.rateHz / next.rateHz - 1);
    return {std::min(atStart, atEnd) + ownMisfit.low, std::max(atStart, atEnd) + ownMisfit.high};
}

bool joinable(const SampleGrid& grid, const SampleGrid& next, const Interval& misfit) {
    return std::abs(grid.rateHz / next.rateHz - 1) < 1e-4 && misfit.low >= -joinToleranceSamples &&
           misfit.high <= joinToleranceSamples;
}

bool sameSamples(const Segment& a, const Segment& b) {
    Diagnostics ignored; // The damage is reported when the samples are used.
    const std::vector<double> first = decodeSegment(a, ignored).values();
    const std::vector<double> second = decodeSegment(b, ignored).values();
    return std::equal(first.begin(), first.end(), second.begin(), second.end(),
                      [](double x, double y) { return x == y || (std::isnan(x) && std::isnan(y)); });
}

/// Takes in `piece` if it continues or repeats `segment`, which starts no later.
bool absorb(Segment& segment, const Segment& piece) {
    const double index = std::round(segment.grid.positionOf(piece.grid.start));
    const Interval misfit = misfitAt(segment.grid, piece.grid, piece.misfitSamples, index);
    if (index > static_cast<double>(segment.grid.count) || !joinable(segment.grid, piece.grid, misfit)) {
        return false;
    }
    const auto first = static_cast<std::size_t>(index);
    const std::size_t shared = std::min(segment.grid.count - first, piece.grid.count);
    if (shared > 0 &&
        !sameSamples(sliceSegment(segment, {first, first + shared}), sliceSegment(piece, {0, shared}))) {
        return false;
    }
    const Segment rest = sliceSegment(piece, {shared, piece.grid.count});
    segment.chunks.insert(segment.chunks.end(), rest.chunks.begin(), rest.chunks.end());
    segment.grid.count += rest.grid.count;
    segment.misfitSamples.include(misfit);
    return true;
}

/// Joins adjacent records into one chunk, which takes one index entry and one read. Its length is limited so
/// that reading a few samples stays cheap.
void addChunk(std::vector<Chunk>& chunks, Chunk next) {
    constexpr std::uint64_t longestRunBytes = 128 << 10;
    Chunk& run = chunks.back();
    const std::uint64_t runBytes = std::uint64_t{run.recordCount} * (run.headerBytes + run.byteCount);
    if (run.headerBytes > 0 && runBytes < longestRunBytes && next.offset == run.offset + runBytes &&
        std::tie(run.headerBytes, run.byteCount, run.format) ==
            std::tie(next.headerBytes, next.byteCount, next.format)) {
        ++run.recordCount;
        run.sampleCount += next.sampleCount;
    } else {
        chunks.push_back(std::move(next));
    }
}

void reportMovedSamples(const Segment& segment, Diagnostics& diagnostics) {
    constexpr double worthTellingSamples = 0.05;
    const double moved = std::max(-segment.misfitSamples.low, segment.misfitSamples.high);
    if (moved > worthTellingSamples) {
        diagnostics.push_back(
            {Severity::Note, segment.id.text(), "",
             fmt::format("joining records moved some samples by up to {:.1f} of a sample; the "
                         "join tolerance is {} of a sample",
                         moved, joinToleranceSamples)});
    }
}

} // namespace

void RecordJoiner::add(const ChannelId& id, const SampleGrid& grid, Chunk chunk) {
    const auto [latest, isFirst] = latest_.try_emplace(id, segments_.size());
    if (!isFirst) {
        Segment& segment = segments_[latest->second];
        const Interval misfit = misfitAt(segment.grid, grid, {0, 0}, static_cast<double>(segment.grid.count));
        if (joinable(segment.grid, grid, misfit)) {
            addChunk(segment.chunks, std::move(chunk));
            segment.grid.count += grid.count;
            segment.misfitSamples.include(misfit);
            return;
        }
    }
    latest->second = segments_.size();
    segments_.push_back({id, grid, {std::move(chunk)}});
}

std::vector<Segment> joinSegments(std::vector<Segment> pieces, Diagnostics& diagnostics) {
    // More conflicting versions of one moment than this are kept without being compared.
    constexpr std::size_t mostRivals = 8;
    std::stable_sort(pieces.begin(), pieces.end(), [](const Segment& a, const Segment& b) {
        return std::tie(a.id, a.grid.start) < std::tie(b.id, b.grid.start);
    });
    std::vector<Segment> result;
    std::vector<std::size_t> open;
    for (Segment& piece : pieces) {
        std::erase_if(open, [&](std::size_t i) {
            return result[i].id != piece.id || result[i].grid.positionOf(piece.grid.start) >
                                                   static_cast<double>(result[i].grid.count) + 1;
        });
        if (std::any_of(open.begin(), open.end(), [&](std::size_t i) { return absorb(result[i], piece); })) {
            continue;
        }
        if (std::any_of(open.begin(), open.end(),
                        [&](std::size_t i) { return result[i].grid.span().end >= piece.grid.start; })) {
            diagnostics.push_back({Severity::Warning, piece.chunks.front().file->string(),
                                   piece.id.text() + " at " + isoText(piece.grid.start),
                                   "records overlap with different samples; both are kept"});
        }
        if (open.size() == mostRivals) {
            open.erase(open.begin());
        }
        open.push_back(result.size());
        result.push_back(std::move(piece));
    }
    for (const Segment& segment : result) {
        reportMovedSamples(segment, diagnostics);
    }
    return result;
}

} // namespace hodos
