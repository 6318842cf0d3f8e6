#include "core/gather/envelope_stack.h"

namespace hodos {

double roundBinSize(const Interval& range, double mostBins) {
    const double least = range.size() / mostBins;
    const double decade = std::pow(10, std::floor(std::log10(least)));
    for (const double factor : {1, 2, 5}) {
        if (factor * decade >= least) {
            return factor * decade;
        }
    }
    return 10 * decade;
}

EnvelopeStack stackEnvelopes(std::span<const StackInput> inputs, const Interval& range, double binSize,
                             std::size_t columnCount) {
    EnvelopeStack stack{(std::round(range.low / binSize) - 0.5) * binSize, binSize};
    const auto binCount = static_cast<std::size_t>((range.high - stack.firstEdge) / binSize) + 1;
    stack.means.assign(binCount, std::vector<float>(columnCount));
    std::vector<std::vector<float>> counts = stack.means;
    for (const StackInput& input : inputs) {
        const double bin = std::floor((input.position - stack.firstEdge) / binSize);
        // A dead channel is skipped, since it would only lower the mean of its bin.
        if (bin < 0 || bin >= static_cast<double>(binCount) || !(input.fullScale > 0)) {
            continue;
        }
        const auto row = static_cast<std::size_t>(bin);
        for (std::size_t i = 0; i < std::min(columnCount, input.columns->size()); ++i) {
            if (const Interval column = input.columns->at(i); !column.empty()) {
                stack.means[row][i] += static_cast<float>(column.high / input.fullScale);
                ++counts[row][i];
            }
        }
    }
    for (std::size_t row = 0; row < binCount; ++row) {
        for (std::size_t i = 0; i < columnCount; ++i) {
            stack.means[row][i] = counts[row][i] > 0 ? stack.means[row][i] / counts[row][i]
                                                     : std::numeric_limits<float>::quiet_NaN();
        }
    }
    return stack;
}

} // namespace hodos
