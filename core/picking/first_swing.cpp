#include "core/picking/first_swing.h"

#include "core/support/numbers.h"

#include <algorithm>
#include <numeric>
#include <utility>

namespace hodos {

namespace {

/// The trace about a step after two one-pole high-passes, which do not ring, in units of its noise.
class GentleTrace {
public:
    using Index = OnsetBands::Index;

    GentleTrace(const OnsetBands& record, std::size_t component, Index quietEnd, Index end, double cornerHz)
        : first_(std::max<Index>(quietEnd - record.samples(3), 0)) {
        const std::vector<double>& recorded = record.recorded(component);
        values_.assign(recorded.begin() + first_, recorded.begin() + end);
        const double kept =
            std::exp(-2 * std::numbers::pi * *record.scaled(cornerHz, infinity).lowHz / record.rateHz());
        for (int pole = 0; pole < 2; ++pole) {
            double before = values_.front();
            double output = 0;
            for (double& value : values_) {
                output = std::isfinite(value - before) ? kept * (output + value - before) : 0;
                before = std::exchange(value, output);
            }
        }
        const Index quietStart = std::max(first_, quietEnd - record.samples(1));
        const std::span quiet(values_.begin() + (quietStart - first_), values_.begin() + (quietEnd - first_));
        const double largest =
            std::abs(std::ranges::max(values_, {}, [](double value) { return std::abs(value); }));
        // A recorder's own filter rings faintly before a strong wave.
        constexpr double ringingShare = 0.02;
        noise_ = std::max(std::sqrt(std::inner_product(quiet.begin(), quiet.end(), quiet.begin(), 0.0) /
                                    static_cast<double>(quiet.size())),
                          ringingShare * largest);
    }

    [[nodiscard]] double operator()(Index index) const {
        return noise_ > 0 ? values_[static_cast<std::size_t>(index - first_)] / noise_ : 0;
    }

private:
    Index first_;
    std::vector<double> values_;
    double noise_ = 0;
};

} // namespace

std::optional<FirstSwing> firstSwingNear(const OnsetBands& record, std::size_t component,
                                         OnsetBands::Index step) {
    using Index = OnsetBands::Index;
    constexpr double reachS = 0.12;
    // A swing starts where it leaves the noise, counts once it is clear, and has a direction once it is sure.
    constexpr double noiseSigmas = 2;
    constexpr double clearSigmas = 3.5;
    constexpr double sureSigmas = 6;
    const Index first = step - record.samples(reachS);
    const Index end = std::min(record.size(), step + record.samples(reachS));
    if (first < record.samples(0.3) || end <= step) {
        return std::nullopt;
    }
    std::vector<GentleTrace> traces;
    for (const double cornerHz : {0.7, 2.0, 6.0}) {
        traces.emplace_back(record, component, first, end, cornerHz);
    }
    const GentleTrace* clearest = nullptr;
    Index clear = first;
    for (; clear < end && clearest == nullptr; ++clear) {
        const auto best = std::ranges::max_element(
            traces, {}, [&](const GentleTrace& trace) { return std::abs(trace(clear)); });
        clearest = std::abs((*best)(clear)) > clearSigmas ? &*best : nullptr;
    }
    if (clearest == nullptr) {
        return std::nullopt;
    }
    const double sign = (*clearest)(--clear) > 0 ? 1 : -1;
    Index start = clear;
    while (start > first && sign * (*clearest)(start - 1) > noiseSigmas) {
        --start;
    }
    double crest = 0;
    for (Index i = clear; i < end && sign * (*clearest)(i) > 0; ++i) {
        for (const GentleTrace& trace : traces) {
            crest = std::max(crest, sign * trace(i));
        }
    }
    // A smaller, earlier swing in the opposite direction may be the true first motion.
    double opposite = 0;
    for (Index i = start - record.samples(reachS / 2); i < clear; ++i) {
        for (const GentleTrace& trace : traces) {
            opposite = std::max(opposite, -sign * trace(i));
        }
    }
    // Beside a tall crest, one that does not clear the noise is taken for noise.
    constexpr double tallRatio = 6;
    const bool isSure =
        crest > sureSigmas && opposite < std::clamp(crest / tallRatio, 1.1 * noiseSigmas, clearSigmas);
    const Polarity direction = sign > 0 ? Polarity::Positive : Polarity::Negative;
    return FirstSwing{start, isSure ? direction : Polarity::Undecidable};
}

} // namespace hodos
