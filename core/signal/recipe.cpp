#include "core/signal/recipe.h"

#include "core/signal/analytic.h"

namespace hodos {

std::string Recipe::text() const {
    const std::string filtered = motion.text() + (filter && !motion.isAsRecorded() ? ", " : "") +
                                 (filter ? filterText(*filter) : std::string());
    return amplitudeOnly ? filtered + (filtered.empty() ? "envelope" : " envelope") : filtered;
}

Trace applyRecipe(const Recipe& recipe, Trace trace) {
    const SampleGrid grid = trace.grid();
    const bool filters = recipe.filter && recipe.fitAt(grid.rateHz) != FilterFit::Unfiltered;
    if (!filters && !recipe.amplitudeOnly) {
        return trace;
    }
    std::vector<double> values = trace.values();
    if (filters) {
        applyFilter(*recipe.filter, grid.rateHz, values);
    }
    if (recipe.amplitudeOnly) {
        toInstantaneousAmplitude(values);
    } else if (!recipe.filter->lowHz) {
        // A low-pass keeps the offset, which would use up the digits of a float.
        return {trace.id(), grid.start, grid.rateHz, std::move(values)};
    }
    return {trace.id(), grid.start, grid.rateHz, std::vector<float>(values.begin(), values.end())};
}

} // namespace hodos
