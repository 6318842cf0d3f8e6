#include "app/commands/command.h"
#include "app/commands/input/event_input.h"
#include "app/commands/input/surface_options.h"
#include "app/options/console.h"
#include "core/formats/models/curve_file.h"
#include "core/support/text.h"
#include "core/surface/arrivals.h"
#include "core/surface/group_velocity.h"

namespace hodos {
namespace {

void tellOfMisfits(const Array& array, const Wavefront& front, const EventStudy& study,
                   Diagnostics& diagnostics) {
    for (std::size_t i = 0; i < array.stations.size(); ++i) {
        if (const std::string id = array.stations[i].record.sensor.text();
            !front.stations[i].used && !study.sensorsOff.contains(id)) {
            diagnostics.push_back({Severity::Note, id, "",
                                   (front.stations[i].lateS ? "it does not fit the front at "
                                                            : "its record misses the window at ") +
                                       exact(front.phase.periodS) + " s, and is left out"});
        }
    }
}

int runArray(const Invocation& invocation) {
    const std::vector<double> periodsS = *invocation.parsed("--periods", parsePeriods);
    const auto taperPercent = invocation.parsed("--taper", numberWithin({0, 100}));
    const auto strikeDeg = invocation.parsed("--margin-strike", numberWithin({-360, 360}));
    const EventInput input(invocation, EventInput::Selects::Sensors);
    GroundRequest request = surfaceRequest(input.options().recipe.motion, waveOf(invocation),
                                           bankPeriodsS(periodsS), input.event().originTime());
    request.keepsCounts = input.options().asksForCounts;
    Diagnostics diagnostics;
    const Array array = readArray(input.context(), input.archive().inventory, request, diagnostics,
                                  consoleProgress("decoding"));
    const Interval allowedS = array.secondsOf(input.options().window(input.event()));
    EventStudy study = input.study();
    study.turnTo(array.wave);
    const double taperedShare = taperPercent ? *taperPercent / 100 : input.surface().taperedShare;
    ArrayResults results(periodsS.size());
    std::vector<Diagnostics> told(periodsS.size());
    parallelFor(periodsS.size(), consoleProgress("seeking arrivals"), [&](std::size_t i) {
        try {
            results[i] = arrivalsAt(array, periodsS[i], study, taperedShare, allowedS);
            for (const Wavefront& front : results[i]) {
                tellOfMisfits(array, front, study, told[i]);
            }
        } catch (const Error& error) {
            told[i].push_back({Severity::Warning, exact(periodsS[i]) + " s", "", error.what()});
        }
    });
    std::erase_if(results, [](const std::vector<Wavefront>& fronts) { return fronts.empty(); });
    for (const Diagnostics& each : told) {
        std::ranges::copy(each, std::back_inserter(diagnostics));
    }
    std::ranges::copy(doubtsAbout(results), std::back_inserter(diagnostics));
    tell(diagnostics);
    if (results.empty()) {
        throw Error("no phase velocity could be measured");
    }
    writeOutput(invocation, [&](std::ostream& stream, TableStyle style) {
        writeArrayResults(stream, style, results, invocation.has("--all-arrivals"), strikeDeg);
    });
    return input.exitStatus();
}

} // namespace

Command arrayCommand() {
    return {"array",
            "Measure phase velocity and direction across an array",
            "hodos array demo/array --periods 20,30,40",
            pathsOption(),
            optionsOf(surfaceOptionNames(),
                      {periodsOption(),
                       waveOption(),
                       {"--all-arrivals", "", "A row for every train, not only each period's main one"},
                       {"--taper", "PERCENT", "How much of each window is cosine taper; default 100"},
                       {"--margin-strike", "DEG",
                        "Also give the velocity beyond a straight margin of this strike"}}),
            runArray};
}

} // namespace hodos
