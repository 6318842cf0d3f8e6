#include "core/io/segment.h"

#include "core/io/file.h"
#include "core/signal/resample.h"

#include <optional>

namespace hodos {
namespace {

/// Appends `count` of `more` from `first` on, widening to doubles if the types differ.
void append(Samples& all, const Samples& more, std::size_t first, std::size_t count,
            std::size_t expectedCount) {
    if (all.index() != more.index()) {
        all = sampleCount(all) == 0
                  ? std::visit([](const auto& values) { return Samples(std::decay_t<decltype(values)>()); },
                               more)
                  : std::visit(
                        [](const auto& values) {
                            return Samples(std::vector<double>(values.begin(), values.end()));
                        },
                        all);
    }
    std::visit(
        [&](auto& into, const auto& from) {
            into.reserve(expectedCount);
            into.insert(into.end(), from.data() + first, from.data() + first + count);
        },
        all, more);
}

} // namespace

namespace {

Trace readSegment(const Segment& segment, Diagnostics& diagnostics) {
    Samples samples;
    std::optional<InputFile> file;
    const std::filesystem::path* openPath = nullptr;
    for (const Chunk& chunk : segment.chunks) {
        const std::size_t count = std::min<std::size_t>(chunk.sampleCount - chunk.skipped,
                                                        segment.grid.count - sampleCount(samples));
        try {
            if (openPath != chunk.file.get()) {
                openPath = nullptr;
                file.emplace(*chunk.file);
                openPath = chunk.file.get();
            }
            append(samples,
                   decodePayload(file->read(chunk.offset, chunk.byteCount), chunk.format, chunk.sampleCount),
                   chunk.skipped, count, segment.grid.count);
        } catch (const Error& error) {
            diagnostics.push_back({Severity::Warning, chunk.file->string(), bytePlace(chunk.offset),
                                   std::string(error.what()) + "; left as a gap"});
            append(samples, std::vector<double>(count, notANumber), 0, count, segment.grid.count);
        }
    }
    return {segment.id, segment.grid.start, segment.grid.rateHz, std::move(samples)};
}

} // namespace

Trace decodeSegment(const Segment& segment, Diagnostics& diagnostics) {
    if (segment.ingredients.empty()) {
        return readSegment(segment, diagnostics);
    }
    std::vector<double> sum(segment.grid.count);
    for (const Ingredient& ingredient : segment.ingredients) {
        Trace trace = readSegment(*ingredient.source, diagnostics);
        if (ingredient.response) {
            std::vector<double> values = trace.values();
            exchangeResponse(values, trace.grid().rateHz, *ingredient.response, segment.units.response(),
                             ingredient.preFilter);
            trace = {trace.id(), trace.grid().start, trace.grid().rateHz, std::move(values)};
        }
        const std::vector<double> values = resampled({&trace, 1}, segment.grid);
        std::transform(values.begin(), values.end(), sum.begin(), sum.begin(),
                       [&](double value, double total) { return total + ingredient.weight * value; });
    }
    return {segment.id, segment.grid.start, segment.grid.rateHz, std::move(sum)};
}

std::string unitOf(const Segment& segment) {
    const Segment& recorded = segment.ingredients.empty() ? segment : *segment.ingredients.front().source;
    const Encoding encoding = recorded.chunks.front().format.encoding;
    return segment.units == Units() && (encoding == Encoding::Float32 || encoding == Encoding::Float64)
               ? "(raw)"
               : segment.units.symbol();
}

Segment sliceSegment(const Segment& segment, SampleGrid::Indices indices) {
    Segment slice{segment.id,
                  {segment.grid.timeOf(indices.first), segment.grid.rateHz, indices.end - indices.first},
                  {},
                  segment.misfitSamples};
    std::size_t chunkStart = 0;
    for (auto chunk = segment.chunks.begin(); chunk != segment.chunks.end() && chunkStart < indices.end;
         ++chunk) {
        const std::size_t chunkEnd = chunkStart + chunk->sampleCount - chunk->skipped;
        if (chunkEnd > indices.first) {
            slice.chunks.push_back(*chunk);
            slice.chunks.back().skipped +=
                static_cast<std::uint32_t>(indices.first - std::min(indices.first, chunkStart));
        }
        chunkStart = chunkEnd;
    }
    return slice;
}

} // namespace hodos
