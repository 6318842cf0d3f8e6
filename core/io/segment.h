#pragma once

#include "core/io/payload.h"
#include "core/model/trace.h"
#include "core/support/diagnostic.h"

#include <filesystem>
#include <memory>
#include <vector>

namespace hodos {

using FilePtr = std::shared_ptr<const std::filesystem::path>;

/// Where some of a segment's samples lie on disk: one record's payload, or a SAC file's data.
struct Chunk {
    FilePtr file;
    std::uint64_t offset = 0;
    std::uint32_t byteCount = 0;
    std::uint32_t sampleCount = 0;
    std::uint32_t skipped = 0; ///< Leading samples that repeat the chunk before.
    PayloadFormat format;
};

/// The index entry of a continuous run of samples: all that opening a file reads.
struct Segment {
    ChannelId id;
    SampleGrid grid;
    std::vector<Chunk> chunks;
    /// How far the recorded times lie from the grid, in samples, where records were joined.
    Interval misfitSamples{0, 0};
};

using SegmentPtr = std::shared_ptr<const Segment>;

/// Whether a header's rate can be a real one: from a sample in eleven days to 10 MHz.
[[nodiscard]] constexpr bool isUsableRate(double rateHz) {
    return rateHz >= 1e-6 && rateHz <= 1e7;
}

/// Reads and decodes the samples. Those of a record that cannot be read are missing, with a warning.
[[nodiscard]] Trace decodeSegment(const Segment& segment, Diagnostics& diagnostics);

/// The part of a segment from `indices.first` up to `indices.end`, without reading anything.
[[nodiscard]] Segment sliceSegment(const Segment& segment, SampleGrid::Indices indices);

} // namespace hodos
