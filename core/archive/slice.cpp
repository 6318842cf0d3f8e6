#include "core/archive/slice.h"

#include "core/signal/envelope.h"

namespace hodos {

std::size_t Slice::byteSize(const Recipe& recipe) const {
    const std::size_t processedBytes = recipe.givesDoubles() ? sizeof(double) : sizeof(float);
    return Envelope::bytesFor(indices.size(),
                              recipe.altersSamples(segment->grid.rateHz) ? processedBytes
                                                                         : decodedSampleBytes(*segment),
                              blockSamples);
}

SampleGrid::Indices Slice::indicesRead(const Recipe& recipe) const {
    constexpr double mostMargin = 2.0 * longestWholeSegment;
    // The Hilbert transform's tails fall off slowly, but a finite margin will do, since the result is only
    // displayed.
    constexpr double amplitudeMargin = 16'384;
    const double filterMargin = recipe.filter ? memorySamples(*recipe.filter, segment->grid.rateHz) : 0;
    const auto margin = static_cast<std::size_t>(
        std::min(filterMargin + (recipe.amplitudeOnly ? amplitudeMargin : 0), mostMargin));
    const bool looksAhead = recipe.amplitudeOnly || (recipe.filter && recipe.filter->zeroPhase);
    return segment->grid.widened(indices, margin, looksAhead ? margin : 0);
}

Trace Slice::cropped(Trace processed, const Recipe& recipe) const {
    const SampleGrid::Indices read = indicesRead(recipe);
    if (read == indices) {
        return processed;
    }
    return processed.part({indices.first - read.first, indices.end - read.first});
}

Trace Slice::samples(const Recipe& recipe, Diagnostics& diagnostics) const {
    return cropped(applyRecipe(recipe, decodePart(*segment, indicesRead(recipe), diagnostics)), recipe);
}

void readProcessed(const SegmentPtr& segment, SampleGrid::Indices wanted, const Recipe& recipe,
                   Diagnostics& diagnostics, const std::function<void(const Trace&)>& use) {
    // Nearly two days at 100 Hz.
    constexpr std::size_t mostAtOnce = std::size_t{1} << 24;
    if (segment->grid.count <= mostAtOnce) {
        use(Slice::whole(segment).samples(recipe, diagnostics).part(wanted));
        return;
    }
    for (std::size_t first = wanted.first; first < wanted.end; first += mostAtOnce) {
        use(Slice{segment, {first, std::min(wanted.end, first + mostAtOnce)}}.samples(recipe, diagnostics));
    }
}

} // namespace hodos
