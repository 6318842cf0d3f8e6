#include "core/motion/survey.h"

namespace hodos {

std::vector<SensorVerdict> judgeSensors(const SectionContext& context, const Inventory& inventory,
                                        const MotionRequest& request, Diagnostics& diagnostics,
                                        const TaskControl& control,
                                        const std::function<TimeSpan(const SensorRecord&)>& windowOf) {
    const std::vector<SensorRecord>& sensors = context.gather.sensors;
    std::vector<std::pair<std::optional<SensorVerdict>, Diagnostics>> results(sensors.size());
    parallelFor(sensors.size(), control, [&](std::size_t i) {
        auto& [result, told] = results[i];
        try {
            MotionRequest own = request;
            own.window = windowOf ? windowOf(sensors[i]) : request.window;
            const OrbitPtr orbit = readOrbit(context, inventory, sensors[i], own, told);
            const TimeSpan window = rayleighWindow(*orbit, own.window);
            const Verdict verdict = judgeMotion(*orbit, window);
            result = {sensors[i].id, sensors[i].label, orbit->record.backAzimuthDeg,           orbit->band,
                      window,        verdict,          sensorSuspicion(verdict, orbit->record)};
        } catch (const Error& error) {
            told.push_back({Severity::Warning, sensors[i].id.text(), "", error.what()});
        }
    });
    std::vector<SensorVerdict> verdicts;
    for (auto& [result, told] : results) {
        diagnostics.insert(diagnostics.end(), told.begin(), told.end());
        if (result) {
            verdicts.push_back(std::move(*result));
        }
    }
    return verdicts;
}

} // namespace hodos
