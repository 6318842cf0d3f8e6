#pragma once

#include "core/model/trace.h"

#include <memory>
#include <span>
#include <vector>

namespace hodos {

/// A trace with a min/max pyramid over it, so that a frame costs pixels, not samples, and a one-sample spike
/// never vanishes. The pyramid adds about half a byte a sample. Immutable, so threads share it freely.
class Envelope {
public:
    explicit Envelope(Trace trace);

    [[nodiscard]] const Trace& trace() const { return trace_; }
    [[nodiscard]] std::size_t byteSize() const;

    /// As `Trace::extremes`, in logarithmic time, to a float's precision about the trace's own level.
    [[nodiscard]] Interval extremes(SampleGrid::Indices indices) const;

    /// Widens each of `columns` by the values that the line through the samples takes in it. Column i covers
    /// `columnS` seconds from `startS + i * columnS` after `zero`. A column in a gap is left alone.
    void addToColumns(Time zero, double startS, double columnS, std::span<Interval> columns) const;

private:
    struct Block {
        float low;
        float high;
    };
    template <class Sample>
    [[nodiscard]] Interval extremesOf(const std::vector<Sample>& samples, std::size_t first,
                                      std::size_t end) const;

    Trace trace_;
    double level_ = 0; ///< Blocks are relative to it, so that a large offset costs no precision.
    std::vector<std::vector<Block>> levels_;
};

using EnvelopePtr = std::shared_ptr<const Envelope>;

} // namespace hodos
