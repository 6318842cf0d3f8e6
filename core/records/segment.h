#pragma once

#include "core/io/file.h"
#include "core/model/trace.h"
#include "core/records/payload.h"
#include "core/signal/ground_motion.h"
#include "core/support/diagnostic.h"

#include <filesystem>
#include <memory>
#include <vector>

namespace hodos {

/// Where some of a segment's samples lie on disk: one payload, or those of a run of like miniSEED 2 records.
struct Chunk {
    FilePtr file;
    std::uint64_t offset = 0;      ///< Of the first payload.
    std::uint32_t byteCount = 0;   ///< Of each payload.
    std::uint32_t sampleCount = 0; ///< Of them all.
    std::uint32_t skipped = 0;     ///< Leading samples that repeat the chunk before.
    PayloadFormat format;
    /// Not 0 if a miniSEED 2 header stands this far before each payload, in the payload's byte order.
    std::uint16_t headerBytes = 0;
    std::uint16_t recordCount = 1;
};

/// The count of samples in a miniSEED 2 header.
[[nodiscard]] std::size_t countInHeader(std::string_view record, std::endian order);

struct Segment;
using SegmentPtr = std::shared_ptr<const Segment>;

/// One term of the weighted sum that makes a derived segment.
struct Term {
    SegmentPtr source;
    double weight = 1;
    ResponsePtr response; ///< To be removed; null leaves counts.
    PreFilter preFilter;
    std::optional<Attenuation> attenuation{};

    bool operator==(const Term&) const = default;
};

/// The index entry of a continuous run of samples: all that opening a file reads.
struct Segment {
    ChannelId id;
    SampleGrid grid;
    std::vector<Chunk> chunks;
    /// How far the recorded times lie from the grid, in samples, where records were joined.
    Interval misfitSamples{0, 0};
    /// A derived segment has no chunks, and is the sum of these, each in `units`.
    std::vector<Term> terms{};
    Units units{};
    /// What the header calls the sensor, which can tell two sensors of one code apart. Mostly empty.
    std::string sensorModel{};
    bool isOfShot = false; ///< Its network code is then the name of its shot.
};

/// Whether a header's rate can be a real one: from a sample in eleven days to 10 MHz.
[[nodiscard]] constexpr bool isUsableRate(double rateHz) {
    return rateHz >= 1e-6 && rateHz <= 1e7;
}

/// "m/s", "Pa" or "counts"; "(raw)" for floating-point samples, which have mostly been through something that
/// the file does not name.
[[nodiscard]] std::string unitOf(const Segment& segment);

/// Reads and decodes the samples, and derives them if need be. Those of a record that cannot be read are
/// missing, with a warning.
[[nodiscard]] Trace decodeSegment(const Segment& segment, Diagnostics& diagnostics);

/// A segment of up to this many samples is processed whole, and a longer one in parts.
inline constexpr std::size_t longestWholeSegment = std::size_t{1} << 20;

/// The same for a part. A response is removed from enough on either side that the taper misses the part.
[[nodiscard]] Trace decodePart(const Segment& segment, SampleGrid::Indices indices, Diagnostics& diagnostics);

/// What a decoded sample takes, unless the segment is damaged.
[[nodiscard]] std::size_t decodedSampleBytes(const Segment& segment);

/// The part of a segment from `indices.first` up to `indices.end`, without reading anything. Not for a
/// derived one.
[[nodiscard]] Segment sliceSegment(const Segment& segment, SampleGrid::Indices indices);

} // namespace hodos
