#pragma once

#include "core/records/segment.h"
#include "core/signal/recipe.h"

#include <functional>

namespace hodos {

/// A part of a segment at some level of detail: the unit that is processed, cached and drawn.
struct Slice {
    SegmentPtr segment;
    SampleGrid::Indices indices;
    std::size_t blockSamples = 1; ///< The finest level of its envelope; 1 keeps the samples.

    [[nodiscard]] static Slice whole(const SegmentPtr& segment) {
        return {segment, {0, segment->grid.count}};
    }
    [[nodiscard]] std::size_t byteSize(const Recipe& recipe) const;
    /// With the samples on either side that the recipe needs to give what it would on the whole segment.
    [[nodiscard]] SampleGrid::Indices indicesRead(const Recipe& recipe) const;
    /// Cuts what was made of `indicesRead` down to the slice.
    [[nodiscard]] Trace cropped(Trace processed, const Recipe& recipe) const;
    /// Reads, processes and crops.
    [[nodiscard]] Trace samples(const Recipe& recipe, Diagnostics& diagnostics) const;

    auto operator<=>(const Slice&) const = default;
};

/// Hands over a part of a segment as the whole processed segment has it; in several traces if it is very
/// long.
void readProcessed(const SegmentPtr& segment, SampleGrid::Indices wanted, const Recipe& recipe,
                   Diagnostics& diagnostics, const std::function<void(const Trace&)>& use);

} // namespace hodos
