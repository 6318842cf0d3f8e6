#include "app/commands/command.h"
#include "app/commands/segment_table.h"
#include "app/options/console.h"

namespace hodos {
namespace {

WrittenRecord surveyed(const TraceInput& input, const SegmentPtr& segment, Diagnostics& diagnostics) {
    WrittenRecord record{segment, segment->id, segment->grid.part(input.indicesOf(*segment))};
    Interval range;
    input.read(segment, diagnostics, [&](const Trace& trace) {
        range.include(trace.extremes({0, trace.grid().count}));
        record.least = trace.text(range.low);
        record.greatest = trace.text(range.high);
    });
    return record;
}

int runInfo(const Invocation& invocation) {
    const TraceInput input(invocation);
    tell(input.stationRemarks());
    std::vector<std::pair<WrittenRecord, Diagnostics>> rows(input.segments().size());
    parallelFor(rows.size(), consoleProgress("decoding"),
                [&](std::size_t i) { rows[i].first = surveyed(input, input.segments()[i], rows[i].second); });
    writeOutput(invocation, [&](std::ostream& stream, TableStyle style) {
        SegmentTable table(stream, style, input);
        Diagnostics diagnostics;
        for (const auto& [record, told] : rows) {
            table.addRow(record);
            std::ranges::copy(told, std::back_inserter(diagnostics));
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
