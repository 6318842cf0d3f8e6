#pragma once

#include "core/gather/gather.h"
#include "core/support/task.h"

namespace hodos {

/// What `measure(sensor, diagnostics)` gives for each sensor, in their order, on all cores. One for which it
/// throws `Error` is left out, with a warning that starts with `lead`.
template <class Measure>
[[nodiscard]] auto forEachSensor(const Gather& gather, Diagnostics& diagnostics, const TaskControl& control,
                                 Measure measure, const std::string& lead = {}) {
    using Result = std::invoke_result_t<Measure, const SensorRecord&, Diagnostics&>;
    std::vector<std::pair<std::optional<Result>, Diagnostics>> outcomes(gather.sensors.size());
    parallelFor(outcomes.size(), control, [&](std::size_t i) {
        auto& [result, told] = outcomes[i];
        try {
            result = measure(gather.sensors[i], told);
        } catch (const Error& error) {
            told.push_back({Severity::Warning, gather.sensors[i].id.text(), "", lead + error.what()});
        }
    });
    std::vector<Result> results;
    for (auto& [result, told] : outcomes) {
        diagnostics.insert(diagnostics.end(), told.begin(), told.end());
        if (result) {
            results.push_back(std::move(*result));
        }
    }
    return results;
}

} // namespace hodos
