#include "app/commands/command.h"
#include "app/commands/input/bulletin_input.h"
#include "app/options/console.h"
#include "core/catalog/catalog.h"
#include "core/formats/quakeml/quakeml_writer.h"
#include "core/locate/locator.h"
#include "core/model/time_text.h"
#include "core/source/event_magnitude.h"
#include "core/support/text.h"

namespace hodos {
namespace {

void writeTable(std::ostream& stream, TableStyle style, const std::vector<Event>& events) {
    TableWriter table(stream, style,
                      {{"event", true},
                       {"time"},
                       {"latitude"},
                       {"longitude"},
                       {"depth_km"},
                       {"horizontal_error_km"},
                       {"depth_error_km"},
                       {"rms_s"},
                       {"picks"},
                       {"gap_deg"},
                       {"minor_error_km"},
                       {"major_azimuth_deg"},
                       {"time_error_s"},
                       {"proposals"},
                       {"warnings", true}});
    for (const Event& event : events) {
        const Origin& origin = *event.origin();
        const OriginQuality& solution = origin.quality;
        table.addRow({event.id, isoText(*origin.time), fixed(origin.epicentre.latitudeDeg, 5),
                      fixed(origin.epicentre.longitudeDeg, 5), fixed(origin.depthKm, 3),
                      fixed(solution.ellipse->majorKm, 3), fixed(solution.depthErrorKm, 3),
                      fixed(solution.rmsS, 4), std::to_string(*solution.usedPicks), fixed(solution.gapDeg, 1),
                      fixed(solution.ellipse->minorKm, 3), fixed(solution.ellipse->azimuthDeg, 1),
                      fixed(solution.timeErrorS, 3), std::to_string(solution.usedProposals),
                      joined(origin.warnings, " ")});
    }
}

int runLocate(const Invocation& invocation) {
    const std::string format = lowercase(invocation.text("--format").value_or("csv"));
    if (format != "csv" && format != "quakeml") {
        throw UsageError("--format: '" + format + "' is not one of csv|quakeml");
    }
    const LocateOptions options{invocation.parsed("--depth", numberWithin(plausibleDepthsKm)),
                                invocation.has("--elevations")};
    const BulletinInput input(invocation);
    std::vector<Event> events = blocksOf(input.events());
    std::erase_if(events, [](const Event& event) { return event.picks.empty(); });
    if (events.empty()) {
        throw Error("there are no picks in these files");
    }
    Diagnostics diagnostics;
    const std::vector<std::size_t> located =
        Locator(input.modelFor(roughReaches(events, input.inventory())), options)
            .locateAll(events, input.inventory(), diagnostics, consoleProgress("locating"));
    tell(diagnostics);
    if (located.empty()) {
        return 1;
    }
    std::vector<Event> results;
    results.reserve(located.size());
    for (const std::size_t index : located) {
        followMagnitudes(events[index], input.inventory());
        results.push_back(std::move(events[index]));
    }
    diagnostics.clear();
    writeOutput(invocation, [&](std::ostream& stream, TableStyle style) {
        if (format == "csv") {
            writeTable(stream, style, results);
        } else {
            writeQuakeMl(stream, results, diagnostics);
        }
    });
    tell(diagnostics);
    return input.exitStatus();
}

} // namespace

Command locateCommand() {
    return {"locate",
            "Locate every event from its picks",
            "hodos autopick demo/local -o picks.csv && hodos locate demo/local picks.csv",
            pathsOption(),
            optionsOf(
                BulletinInput::optionNames(),
                {{"--depth", "KM", "Hold the depth at this"},
                 {"--elevations", "",
                  "Run rays to each sensor's height or depth; depths then count from sea level"},
                 {"--format", "csv|quakeml", "QuakeML holds the picks and their arrivals too; default csv"}}),
            runLocate};
}

} // namespace hodos
