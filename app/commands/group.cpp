#include "app/commands/command.h"
#include "app/commands/input/event_input.h"
#include "app/commands/input/surface_options.h"
#include "app/options/console.h"
#include "core/formats/models/curve_file.h"
#include "core/surface/group_survey.h"

namespace hodos {
namespace {

int runGroup(const Invocation& invocation) {
    const std::vector<double> periodsS = *invocation.parsed("--periods", parsePeriods);
    const SurfaceWave wave = waveOf(invocation);
    const EventInput input(invocation, EventInput::Selects::Sensors);
    GroundRequest request = surfaceRequest(input.options().recipe.motion, wave, bankPeriodsS(periodsS),
                                           input.event().originTime());
    request.keepsCounts = input.options().asksForCounts;
    Diagnostics diagnostics;
    const std::vector<GroupVelocity> velocities =
        measureGroupVelocities(input.context(), input.archive().inventory,
                               {request, periodsS, input.options().window(input.event()), input.study()},
                               diagnostics, consoleProgress("measuring"));
    tell(diagnostics);
    if (velocities.empty()) {
        throw Error("no group velocity could be measured");
    }
    writeOutput(invocation, [&](std::ostream& stream, TableStyle style) {
        writeGroupVelocities(stream, style, velocities);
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
            runGroup};
}

} // namespace hodos
