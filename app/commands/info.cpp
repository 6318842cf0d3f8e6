#include "app/commands/command.h"
#include "app/commands/trace_input.h"
#include "app/options/console.h"
#include "core/gather/gather.h"
#include "core/model/time_text.h"
#include "core/support/text.h"

namespace hodos {
namespace {

std::vector<std::string> rowOf(const TraceInput& input, const SegmentPtr& segment, Diagnostics& diagnostics) {
    Interval range;
    std::string least;
    std::string greatest;
    input.read(segment, diagnostics, [&](const Trace& trace) {
        range.include(trace.extremes({0, trace.grid().count}));
        least = trace.text(range.low);
        greatest = trace.text(range.high);
    });
    const SampleGrid& grid = segment->grid;
    const SampleGrid::Indices indices = input.indicesOf(*segment);
    const auto site = input.archive().inventory.siteOf(segment->id, grid.span());
    const auto path = pathTo(input.archive(), *segment, input.event());
    return {segment->id.text(),
            isoText(grid.timeOf(indices.first)),
            isoText(grid.timeOf(indices.end - 1)),
            exact(grid.rateHz),
            std::to_string(indices.size()),
            least,
            greatest,
            site ? exact(site->position.latitudeDeg) : "",
            site ? exact(site->position.longitudeDeg) : "",
            path ? fixed(path->distance.km, 3) : "",
            path ? fixed(path->backAzimuthDeg, 2) : ""};
}

int runInfo(const Invocation& invocation) {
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
        diagnostics.clear();
        for (const SegmentPtr& segment : input.segments()) {
            table.addRow(rowOf(input, segment, diagnostics));
        }
        tell(diagnostics);
    });
    return input.exitStatus();
}

} // namespace

Command infoCommand() {
    return {
        "info",        "List each continuous segment of the records", "hodos info demo/local --select '*Z'",
        pathsOption(), optionsOf(TraceInput::optionNames()),          runInfo};
}

} // namespace hodos
