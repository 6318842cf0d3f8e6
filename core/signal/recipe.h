#pragma once

#include "core/model/trace.h"
#include "core/signal/filter.h"
#include "core/signal/ground_motion.h"

#include <optional>
#include <string>

namespace hodos {

/// Everything done to the samples between file and screen. It is the cache key, the provenance stored with a
/// pick, and what both the window and the command line hand to core.
struct Recipe {
    std::optional<Filter> filter;
    bool amplitudeOnly = false; ///< After the filter, the magnitude of the analytic signal.

    GroundMotion
        motion{}; ///< Before the filter. It takes several channels, so it is done by deriving segments.

    /// Empty when the samples are left as recorded.
    [[nodiscard]] std::string text() const;
    [[nodiscard]] FilterFit fitAt(double rateHz) const {
        return filter ? filterFit(*filter, rateHz) : FilterFit::Whole;
    }
    [[nodiscard]] bool altersSamples(double rateHz) const {
        return amplitudeOnly || (filter && fitAt(rateHz) != FilterFit::Unfiltered);
    }
    [[nodiscard]] bool filtersSideBySide() const { return filter && filter->lowHz && !amplitudeOnly; }
    /// A low-pass filter keeps the trace's offset, which would use up a float's precision, so its result is
    /// in doubles.
    [[nodiscard]] bool givesDoubles() const { return filter && !filter->lowHz && !amplitudeOnly; }
    bool operator==(const Recipe&) const = default;
    /// Orders cache keys. The ground motion is left out, since the segment in the key already determines it.
    bool operator<(const Recipe& other) const {
        return std::tie(filter, amplitudeOnly) < std::tie(other.filter, other.amplitudeOnly);
    }
};

[[nodiscard]] Trace applyRecipe(const Recipe& recipe, Trace trace);
/// The same for traces of one rate, side by side where `filtersSideBySide` and no sample is missing.
[[nodiscard]] std::vector<Trace> applyRecipe(const Recipe& recipe, std::span<const Trace* const> traces);

} // namespace hodos
