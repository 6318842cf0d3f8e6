#include "core/motion/survey.h"

#include "core/gather/each_sensor.h"

namespace hodos {

std::vector<SensorVerdict> judgeSensors(const SectionContext& context, const Inventory& inventory,
                                        const MotionRequest& request, Diagnostics& diagnostics,
                                        const TaskControl& control,
                                        const std::function<TimeSpan(const SensorRecord&)>& windowOf) {
    return forEachSensor(
        context.gather, diagnostics, control, [&](const SensorRecord& sensor, Diagnostics& told) {
            MotionRequest own = request;
            own.window = windowOf ? windowOf(sensor) : request.window;
            const OrbitPtr orbit = readOrbit(context, inventory, sensor, own, told);
            const TimeSpan window = rayleighWindow(*orbit, own.window, own.unplaced);
            const Verdict verdict = judgeMotion(*orbit, window);
            return SensorVerdict{sensor.id, sensor.label, orbit->record.backAzimuthDeg,           orbit->band,
                                 window,    verdict,      sensorSuspicion(verdict, orbit->record)};
        });
}

} // namespace hodos
