#include "core/surface/group_survey.h"

#include "core/gather/each_sensor.h"
#include "core/support/text.h"

#include <fmt/core.h>

namespace hodos {
namespace {

std::vector<GroupVelocity> measureAt(const GroundRecord& record, const GroupRequest& request,
                                     Diagnostics& diagnostics) {
    const GroupImage image(record, bankPeriodsS(request.periodsS), request.window);
    const std::string id = image.channel().text();
    const auto& corrections = request.study.ridgePoints;
    const std::vector<GroupPoint> ridge =
        image.ridge(corrections.contains(id) ? corrections.at(id) : std::vector<RidgePoint>());
    if (record.isAboveTheSource()) {
        diagnostics.push_back({Severity::Warning, id, "", std::string(tooNearForSurfaceWaves)});
    }
    std::vector<GroupVelocity> velocities;
    for (const double periodS : request.periodsS) {
        if (const auto point = ridgeAt(ridge, periodS)) {
            velocities.push_back({image.channel(),
                                  {periodS, point->velocityKmS, point->amplitude},
                                  request.ground.verticalOnly ? SurfaceWave::Rayleigh : SurfaceWave::Love});
        } else {
            diagnostics.push_back(
                {Severity::Note, id, "", "no arrival has a period of " + exact(periodS) + " s"});
        }
    }
    return velocities;
}

} // namespace

std::vector<GroupVelocity> measureGroupVelocities(const SectionContext& context, const Inventory& inventory,
                                                  const GroupRequest& request, Diagnostics& diagnostics,
                                                  const TaskControl& control) {
    const auto bySensor = forEachSensor(
        context.gather, diagnostics, control, [&](const SensorRecord& sensor, Diagnostics& told) {
            return measureAt(readGroundRecord(context, inventory, sensor, request.ground, told), request,
                             told);
        });
    std::vector<GroupVelocity> all;
    for (const std::vector<GroupVelocity>& own : bySensor) {
        all.insert(all.end(), own.begin(), own.end());
    }
    return all;
}

void writeGroupVelocities(std::ostream& stream, TableStyle style, std::span<const GroupVelocity> velocities) {
    TableWriter table(stream, style,
                      {{"id", true}, {"period_s"}, {"velocity_km_s"}, {"amplitude"}, {"wave"}});
    for (const auto& [channel, point, wave] : velocities) {
        table.addRow({channel.text(), exact(point.periodS), fixed(point.velocityKmS, 4),
                      fmt::format("{:.5g}", point.amplitude), surfaceWaveName(wave)});
    }
}

} // namespace hodos
