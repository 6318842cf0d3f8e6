#include "app/commands/console.h"
#include "app/commands/event_input.h"
#include "app/commands/surface_options.h"
#include "core/io/curve_file.h"
#include "core/support/text.h"
#include "core/surface/group_velocity.h"

#include <fmt/core.h>

namespace hodos {
namespace {

struct Measured {
    std::vector<std::vector<std::string>> rows;
    Diagnostics diagnostics;
};

int run(const Invocation& invocation) {
    const std::vector<double> periodsS = *invocation.parsed("--periods", parsePeriods);
    const SurfaceWave wave = waveOf(invocation);
    const EventInput input(invocation, EventInput::Selects::Sensors);
    GroundRequest request = surfaceRequest(input.options().recipe.motion, wave, bankPeriodsS(periodsS),
                                           input.event().originTime());
    request.keepsCounts = input.options().asksForCounts;
    const TimeSpan window = input.options().window(input.event());
    EventStudy study = input.study();
    const std::vector<SensorRecord>& sensors = input.gather().sensors;
    std::vector<Measured> results(sensors.size());
    parallelFor(sensors.size(), {}, [&](std::size_t i) {
        auto& [rows, told] = results[i];
        try {
            const GroupImage image(
                readGroundRecord(input.context(), input.archive().inventory, sensors[i], request, told),
                bankPeriodsS(periodsS), window);
            const std::string id = image.channel().text();
            const std::vector<GroupPoint> ridge = image.ridge(
                study.ridgePoints.contains(id) ? study.ridgePoints.at(id) : std::vector<RidgePoint>());
            for (const double periodS : periodsS) {
                if (const auto point = ridgeAt(ridge, periodS)) {
                    rows.push_back({id, exact(periodS), fixed(point->velocityKmS, 4),
                                    fmt::format("{:.5g}", point->amplitude)});
                } else {
                    told.push_back(
                        {Severity::Note, id, "", "no arrival has a period of " + exact(periodS) + " s"});
                }
            }
        } catch (const Error& error) {
            told.push_back({Severity::Warning, sensors[i].id.text(), "", error.what()});
        }
    });
    Measured all;
    for (const Measured& result : results) {
        all.rows.insert(all.rows.end(), result.rows.begin(), result.rows.end());
        all.diagnostics.insert(all.diagnostics.end(), result.diagnostics.begin(), result.diagnostics.end());
    }
    tell(all.diagnostics);
    if (all.rows.empty()) {
        throw Error("no group velocity could be measured");
    }
    writeOutput(invocation, [&](std::ostream& stream, TableStyle style) {
        TableWriter table(stream, style, {{"id", true}, {"period_s"}, {"velocity_km_s"}, {"amplitude"}});
        for (std::vector<std::string>& row : all.rows) {
            table.addRow(std::move(row));
        }
    });
    return input.exitStatus();
}

} // namespace

Command groupCommand() {
    return {"group",
            "Measure group velocity at each station",
            "hodos group demo/teleseism --periods 20,30,40",
            pathsOption(),
            optionsOf(surfaceOptionNames(), {periodsOption(), waveOption()}),
            run};
}

} // namespace hodos
