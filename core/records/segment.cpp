#include "core/records/segment.h"

#include "core/io/bytes.h"
#include "core/io/file.h"
#include "core/signal/resample.h"

#include <optional>

namespace hodos {
namespace {

/// Gathers the samples of a recorded segment's chunks.
class ChunkReader {
public:
    ChunkReader(std::size_t expectedCount, Diagnostics& diagnostics)
        : expectedCount_(expectedCount), diagnostics_(diagnostics) {}

    void read(const Chunk& chunk) {
        const std::size_t before = sampleCount(samples_);
        const std::size_t count =
            std::min<std::size_t>(chunk.sampleCount - chunk.skipped, expectedCount_ - before);
        try {
            if (openPath_ != chunk.file.get()) {
                openPath_ = nullptr;
                file_.emplace(*chunk.file);
                openPath_ = chunk.file.get();
            }
            if (chunk.recordCount > 1) {
                readRun(chunk, count);
            } else if (const auto each = bytesPerSample(chunk.format.encoding);
                       each && chunk.format.packing == 0) {
                append(decodePayload(file_->read(chunk.offset + chunk.skipped * *each, count * *each),
                                     chunk.format, count),
                       0, count);
            } else {
                append(decodePayload(file_->read(chunk.offset, chunk.byteCount), chunk.format,
                                     chunk.sampleCount),
                       chunk.skipped, count);
            }
        } catch (const Error& error) {
            leaveGap(chunk, chunk.offset, error, before + count - sampleCount(samples_));
        }
    }

    [[nodiscard]] Samples take() { return std::move(samples_); }

private:
    void readRun(const Chunk& chunk, std::size_t count) {
        const std::size_t recordBytes = chunk.headerBytes + chunk.byteCount;
        const std::uint64_t start = chunk.offset - chunk.headerBytes;
        // The whole records of a file that has been cut short are still good.
        const std::string content =
            file_->read(start, std::clamp<std::uint64_t>(file_->size() - std::min(start, file_->size()),
                                                         recordBytes, recordBytes * chunk.recordCount));
        std::size_t skipped = chunk.skipped;
        for (std::size_t at = 0; count > 0; at += recordBytes) {
            if (at + recordBytes > content.size()) {
                throw Error("the file has changed since it was opened");
            }
            const std::string_view record = std::string_view(content).substr(at, recordBytes);
            const std::size_t held = countInHeader(record, chunk.format.byteOrder);
            const std::size_t first = std::min(skipped, held);
            const std::size_t taken = std::min(held - first, count);
            try {
                if (taken > 0) {
                    append(decodePayload(record.substr(chunk.headerBytes), chunk.format, held), first, taken);
                }
            } catch (const Error& error) {
                leaveGap(chunk, chunk.offset + at, error, taken);
            }
            skipped -= first;
            count -= taken;
        }
    }

    void leaveGap(const Chunk& chunk, std::uint64_t offset, const Error& error, std::size_t count) {
        diagnostics_.push_back({Severity::Warning, chunk.file->string(), bytePlace(offset),
                                std::string(error.what()) + "; left as a gap"});
        append(BulkVector<double>(count, notANumber), 0, count);
    }

    /// Appends `count` of `more` from `first` on, widening to doubles if the types differ.
    void append(const Samples& more, std::size_t first, std::size_t count) {
        const auto none = [](const auto& values) { return Samples(std::decay_t<decltype(values)>()); };
        const auto widened = [](const auto& values) {
            return Samples(BulkVector<double>(values.begin(), values.end()));
        };
        if (samples_.index() != more.index() && sampleCount(samples_) == 0) {
            samples_ = std::visit(none, more);
        } else if (samples_.index() != more.index() &&
                   !std::holds_alternative<BulkVector<double>>(samples_)) {
            samples_ = std::visit(widened, samples_);
        }
        std::visit(
            [&](auto& into, const auto& from) {
                into.reserve(expectedCount_);
                into.resize(into.size() + count);
                std::copy_n(from.data() + first, count, into.data() + into.size() - count);
            },
            samples_, more);
    }

    std::size_t expectedCount_;
    Diagnostics& diagnostics_;
    Samples samples_;
    std::optional<InputFile> file_;
    const std::filesystem::path* openPath_ = nullptr;
};

/// Whatever unit of motion is asked for, a pressure stays a pressure.
bool givesPascals(const Term& term) {
    return term.response && term.response->input.quantity == InputUnit::Quantity::Pressure;
}

Trace readPart(const Segment& segment, SampleGrid::Indices indices, Diagnostics& diagnostics) {
    const Segment part = sliceSegment(segment, indices);
    ChunkReader reader(part.grid.count, diagnostics);
    for (const Chunk& chunk : part.chunks) {
        reader.read(chunk);
    }
    return {part.id, part.grid.start, part.grid.rateHz, reader.take()};
}

SampleGrid::Indices indicesNeeded(const Term& term, const TimeSpan& span) {
    constexpr double forResampling = 256;
    constexpr double longestPeriods = 2;
    const SampleGrid& grid = term.source->grid;
    if (grid.count <= longestWholeSegment) {
        return {0, grid.count};
    }
    const SampleGrid::Indices within = grid.indicesWithin(span);
    double margin = forResampling;
    if (term.response) {
        margin += std::min(longestPeriods * grid.rateHz / term.preFilter.cornersHz[0],
                           static_cast<double>(longestWholeSegment)) +
                  static_cast<double>(within.size()) / 10;
    }
    if (term.attenuation) {
        // Its tail falls off only as the square of time.
        margin +=
            std::min(500 * term.attenuation->tStarS * grid.rateHz, static_cast<double>(longestWholeSegment));
    }
    return grid.widened(within, static_cast<std::size_t>(margin), static_cast<std::size_t>(margin));
}

} // namespace

std::size_t countInHeader(std::string_view record, std::endian order) {
    return load<std::uint16_t>(record, 30, order);
}

Trace decodeSegment(const Segment& segment, Diagnostics& diagnostics) {
    return decodePart(segment, {0, segment.grid.count}, diagnostics);
}

Trace decodePart(const Segment& segment, SampleGrid::Indices indices, Diagnostics& diagnostics) {
    if (segment.terms.empty()) {
        return readPart(segment, indices, diagnostics);
    }
    const SampleGrid grid = segment.grid.part(indices);
    BulkVector<double> sum(grid.count, 0);
    for (const Term& term : segment.terms) {
        Trace trace = readPart(*term.source, indicesNeeded(term, grid.span()), diagnostics);
        if (term.response || term.attenuation) {
            std::vector<double> values = trace.values();
            if (term.response) {
                exchangeResponse(values, trace.grid().rateHz, *term.response,
                                 givesPascals(term) ? Response{{.quantity = InputUnit::Quantity::Pressure}}
                                                    : segment.units.response(),
                                 term.preFilter);
            }
            if (term.attenuation) {
                term.attenuation->apply(values, trace.grid().rateHz);
            }
            trace = {trace.id(), trace.grid().start, trace.grid().rateHz, values};
        }
        const std::vector<double> values = resampled({&trace, 1}, grid);
        std::transform(values.begin(), values.end(), sum.begin(), sum.begin(),
                       [&](double value, double total) { return total + term.weight * value; });
    }
    return {segment.id, grid.start, grid.rateHz, std::move(sum)};
}

std::size_t decodedSampleBytes(const Segment& segment) {
    return segment.chunks.empty() || segment.chunks.front().format.encoding == Encoding::Float64 ? 8 : 4;
}

std::string unitOf(const Segment& segment) {
    if (!segment.terms.empty() && givesPascals(segment.terms.front())) {
        return "Pa";
    }
    const Segment& recorded = segment.terms.empty() ? segment : *segment.terms.front().source;
    const Encoding encoding = recorded.chunks.front().format.encoding;
    return segment.units == Units() && (encoding == Encoding::Float32 || encoding == Encoding::Float64)
               ? "(raw)"
               : segment.units.symbol();
}

Segment sliceSegment(const Segment& segment, SampleGrid::Indices indices) {
    Segment slice{.id = segment.id,
                  .grid = segment.grid.part(indices),
                  .misfitSamples = segment.misfitSamples,
                  .sensorModel = segment.sensorModel,
                  .isOfShot = segment.isOfShot};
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
