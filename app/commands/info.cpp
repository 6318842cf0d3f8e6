#include "app/commands/console.h"
#include "app/commands/trace_input.h"
#include "core/analysis/gather.h"
#include "core/model/time_text.h"
#include "core/support/text.h"

namespace hodos {
namespace {

int run(const Invocation& invocation) {
    const TraceInput input(invocation);
    // For what it has to say about the stations' epochs.
    Diagnostics diagnostics;
    std::ignore = gatherFor(input.archive(), {}, {}, diagnostics);
    tell(diagnostics);
    writeOutput(invocation, [&](std::ostream& stream, TableStyle style) {
        TableWriter table(stream, style,
                          {{"id", true},
                           {"start"},
                           {"end"},
                           {"rate_hz"},
                           {"samples"},
                           {"min"},
                           {"max"},
                           {"latitude"},
                           {"longitude"},
                           {"distance_km"},
                           {"back_azimuth_deg"}});
        input.forEach([&](const Segment& segment, const Trace& trace, SampleGrid::Indices indices) {
            const Interval range = trace.extremes(indices);
            const auto site = input.archive().inventory.siteOf(segment.id, segment.grid.span());
            const auto path = pathTo(input.archive(), segment, input.event());
            table.addRow({segment.id.text(), isoText(segment.grid.timeOf(indices.first)),
                          isoText(segment.grid.timeOf(indices.end - 1)), exact(segment.grid.rateHz),
                          std::to_string(indices.end - indices.first), trace.text(range.low),
                          trace.text(range.high), site ? exact(site->position.latitudeDeg) : "",
                          site ? exact(site->position.longitudeDeg) : "",
                          path ? fixed(path->distance.km, 3) : "",
                          path ? fixed(path->backAzimuthDeg, 2) : ""});
        });
    });
    return input.exitStatus();
}

} // namespace

Command infoCommand() {
    return {
        "info",        "List each continuous segment of the records", "hodos info demo/local --select '*Z'",
        pathsOption(), optionsOf(TraceInput::optionNames()),          run};
}

} // namespace hodos
