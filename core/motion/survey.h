#pragma once

#include "core/motion/verdict.h"
#include "core/support/task.h"

namespace hodos {

struct SensorVerdict {
    SensorId sensor;
    std::string label;
    std::optional<double> backAzimuthDeg;
    Filter band;
    TimeSpan window;
    Verdict verdict;
    std::string suspicion;
};

/// Every sensor's verdict, on all cores. One that cannot be judged is left out with a warning. `windowOf` may
/// give each its own window.
[[nodiscard]] std::vector<SensorVerdict>
judgeSensors(const SectionContext& context, const Inventory& inventory, const MotionRequest& request,
             Diagnostics& diagnostics, const TaskControl& control = {},
             const std::function<TimeSpan(const SensorRecord&)>& windowOf = {});

} // namespace hodos
