#pragma once

#include "core/model/trace.h"
#include "core/signal/columns.h"

#include <memory>
#include <vector>

namespace hodos {

/// Column i covers `columnS` seconds from `startS + i * columnS` after `zero`.
struct ColumnGrid {
    Time zero;
    double startS = 0;
    double columnS = 1;
    /// A column's edges are exact while it has no more samples than this, or than 32. With more, each edge
    /// moves to the nearest edge of a block, by at most a quarter of a column, and the column costs as if it
    /// had this many.
    double mostSamplesRead = infinity;
};

/// A trace with a min/max pyramid over it, so that a frame costs pixels, not samples, and a one-sample spike
/// never vanishes. Immutable, so threads share it freely.
class Envelope {
public:
    static constexpr std::size_t finestBlock = 16;
    /// Each level is this many times coarser than the one below.
    static constexpr std::size_t fanOut = 4;

    [[nodiscard]] static constexpr std::size_t coarserThan(std::size_t blockSamples) {
        return std::max(blockSamples * fanOut, finestBlock);
    }

    explicit Envelope(Trace trace);
    // Freeing stays in core, since lightly optimised code would visit every sample to destroy it.
    ~Envelope();
    Envelope(const Envelope&) = default;
    Envelope(Envelope&&) noexcept = default;
    Envelope& operator=(const Envelope& other);
    Envelope& operator=(Envelope&& other) noexcept;

    /// Without the samples, and the levels whose blocks are shorter than `blockSamples`.
    [[nodiscard]] Envelope coarsened(std::size_t blockSamples) const;
    /// Its finest level, in this machine's byte order.
    [[nodiscard]] std::string packedOutline() const;
    /// A coarsened envelope from that. Nothing if the bytes are not of such blocks over that grid.
    [[nodiscard]] static std::optional<Envelope> ofOutline(const ChannelId& id, const SampleGrid& grid,
                                                           std::size_t blockSamples, std::string_view bytes);
    /// About what `count` samples take, with blocks from that length up; 1 stands for the samples themselves.
    [[nodiscard]] static std::size_t bytesFor(std::size_t count, std::size_t bytesPerSample,
                                              std::size_t blockSamples);

    [[nodiscard]] const SampleGrid& grid() const { return grid_; }
    [[nodiscard]] bool hasSamples() const { return trace_.grid().count == grid_.count; }
    /// Empty once it is coarsened.
    [[nodiscard]] const Trace& trace() const { return trace_; }
    [[nodiscard]] std::size_t byteSize() const;

    /// Widens each column by the values that the line through the samples takes in it. A column in a gap is
    /// left alone.
    void addToColumns(const ColumnGrid& where, Columns& columns) const;

private:
    /// A block has its low and its negated high, so that one instruction joins both. It includes the first
    /// sample of the next block, so that a step between the two is drawn.
    struct Level {
        std::size_t blockSamples = 0;
        BulkVector<float> lowsAndNegatedHighs;
    };

    Envelope(const Envelope& finer, std::vector<Level> levels);
    void addCoarserLevels();

    Trace trace_;
    SampleGrid grid_;
    double level_ = 0; ///< The blocks' values are relative to this level.
    std::vector<Level> levels_;
};

using EnvelopePtr = std::shared_ptr<const Envelope>;

} // namespace hodos
