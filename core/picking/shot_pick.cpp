#include "core/picking/shot_pick.h"

#include "core/picking/first_break.h"
#include "core/picking/sensor_samples.h"

#include <map>

namespace hodos {

std::vector<Pick> proposeFirstBreaks(const SectionContext& context, const Inventory& inventory,
                                     Diagnostics& diagnostics) {
    // Each weight is twice as uncertain as the one before.
    constexpr double bestErrorS = 0.002;
    const Time shot = *context.event.originTime();
    std::map<long, FirstBreakTrend> bySide;
    std::vector<Pick> picks;
    // The sensors come nearest first.
    for (const SensorRecord& sensor : context.gather.sensors) {
        const SensorSamples samples(sensor, sensor.span, diagnostics);
        FirstBreakTrend& trend = bySide[sensor.path ? std::lround(sensor.path->azimuthDeg / 90) % 4 : -1];
        const Interval allowedS = sensor.path ? trend.allowedS(sensor.path->distance.km)
                                              : Interval{0, sensor.span.end.secondsSince(shot)};
        const auto onset =
            samples.empty()
                ? std::nullopt
                : samples.firstBreak({shot.plusSeconds(allowedS.low), shot.plusSeconds(allowedS.high)});

        if (!onset) {
            diagnostics.push_back(
                {Severity::Note, sensor.label, "", "no first break stands out of the noise"});
            continue;
        }
        Pick& pick = picks.emplace_back(samples.proposal("P", *onset, inventory));
        pick.weight = std::clamp(static_cast<int>(std::ceil(std::log2(standardErrorS(pick) / bestErrorS))), 0,
                                 Pick::worstWeight - 1);
        if (sensor.path) {
            trend.add(sensor.path->distance.km, pick.time.secondsSince(shot));
        }
    }
    return picks;
}

} // namespace hodos
