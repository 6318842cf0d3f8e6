#pragma once

#include "core/signal/columns.h"

#include <span>
#include <vector>

namespace hodos {

/// One trace's envelope, column by column, as `Envelope::addToColumns` gives it.
struct StackInput {
    double position = 0;
    const Columns* columns = nullptr;
    double fullScale = 1; ///< The value that counts as 1.
};

/// The mean of the scaled envelopes in each bin of position.
struct EnvelopeStack {
    double firstEdge = 0;
    double binSize = 1;
    /// By bin and column; NaN where no trace has samples.
    std::vector<std::vector<float>> means;
};

/// A round size, with 1, 2 or 5 in front, that cuts `range` into at most `mostBins`.
[[nodiscard]] double roundBinSize(const Interval& range, double mostBins);

/// Bins are centred on multiples of `binSize`, so they stay put as the view moves, and cover `range`.
[[nodiscard]] EnvelopeStack stackEnvelopes(std::span<const StackInput> inputs, const Interval& range,
                                           double binSize, std::size_t columnCount);

} // namespace hodos
