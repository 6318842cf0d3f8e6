#include "core/signal/recipe.h"

#include "core/signal/analytic.h"
#include "core/signal/filter_batch.h"

namespace hodos {

std::string Recipe::text() const {
    const std::string filtered = motion.text() + (filter && !motion.isAsRecorded() ? ", " : "") +
                                 (filter ? filterText(*filter) : std::string());
    return amplitudeOnly ? filtered + (filtered.empty() ? "envelope" : " envelope") : filtered;
}

Trace applyRecipe(const Recipe& recipe, Trace trace) {
    const SampleGrid grid = trace.grid();
    if (!recipe.altersSamples(grid.rateHz)) {
        return trace;
    }
    std::vector<double> values = trace.values();
    if (recipe.filter) {
        applyFilter(*recipe.filter, grid.rateHz, values);
    }
    if (recipe.amplitudeOnly) {
        toInstantaneousAmplitude(values);
    }
    if (recipe.givesDoubles()) {
        return {trace.id(), grid.start, grid.rateHz, values};
    }
    return {trace.id(), grid.start, grid.rateHz, BulkVector<float>(values.begin(), values.end())};
}

std::vector<Trace> applyRecipe(const Recipe& recipe, std::span<const Trace* const> traces) {
    const auto isWhole = [](const auto& samples) {
        return std::ranges::all_of(samples, [](auto sample) { return std::isfinite(sample); });
    };
    std::vector<const Trace*> together;
    std::ranges::copy_if(traces, std::back_inserter(together), [&](const Trace* trace) {
        return recipe.filtersSideBySide() && std::visit(isWhole, trace->samples());
    });
    std::vector<BulkVector<float>> filtered = filterSideBySide(recipe.filter.value_or(Filter()), together);
    std::vector<Trace> results;
    std::size_t taken = 0;
    for (const Trace* trace : traces) {
        if (taken < together.size() && together[taken] == trace) {
            results.emplace_back(trace->id(), trace->grid().start, trace->grid().rateHz,
                                 std::move(filtered[taken++]));
        } else {
            results.push_back(applyRecipe(recipe, *trace));
        }
    }
    return results;
}

} // namespace hodos
