#include "core/signal/recipe.h"

namespace hodos {

Trace applyRecipe(const Recipe& recipe, Trace trace) {
    const SampleGrid grid = trace.grid();
    if (!recipe.filter || recipe.fitAt(grid.rateHz) == FilterFit::Unfiltered) {
        return trace;
    }
    std::vector<double> values = trace.values();
    applyFilter(*recipe.filter, grid.rateHz, values);
    // A low-pass keeps the offset, which would use up the digits of a float.
    if (!recipe.filter->lowHz) {
        return {trace.id(), grid.start, grid.rateHz, std::move(values)};
    }
    return {trace.id(), grid.start, grid.rateHz, std::vector<float>(values.begin(), values.end())};
}

} // namespace hodos
