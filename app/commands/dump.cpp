#include "app/commands/command.h"
#include "app/commands/input/trace_input.h"
#include "app/options/console.h"
#include "core/model/time_text.h"

namespace hodos {
namespace {

/// `first` is the trace's place in the segment. Making the text takes longest, so all cores do it.
void addSampleRows(TableWriter& table, const Segment& segment, std::size_t first, const Trace& trace) {
    constexpr std::size_t rowsInPart = 4096;
    const std::string id = segment.id.text();
    std::vector<std::vector<std::vector<std::string>>> parts(4 * TaskControl().threadCount());
    for (std::size_t start = 0; start < trace.grid().count; start += parts.size() * rowsInPart) {
        parallelFor(parts.size(), {}, [&](std::size_t part) {
            parts[part].clear();
            const std::size_t from = start + part * rowsInPart;
            for (std::size_t i = from; i < std::min(from + rowsInPart, trace.grid().count); ++i) {
                parts[part].push_back(
                    {id, isoText(segment.grid.timeOf(first + i)), trace.text(trace.value(i))});
            }
        });
        for (const auto& rows : parts) {
            for (const std::vector<std::string>& row : rows) {
                table.addRow(row);
            }
        }
    }
}

int runDump(const Invocation& invocation) {
    const TraceInput input(invocation);
    writeOutput(invocation, [&](std::ostream& stream, TableStyle style) {
        TableWriter table(stream, style, {{"id", true}, {"time"}, {"value"}});
        Diagnostics diagnostics;
        const TaskControl control = consoleProgress("writing");
        std::size_t done = 0;
        for (const SegmentPtr& segment : input.segments()) {
            std::size_t index = input.indicesOf(*segment).first;
            input.read(segment, diagnostics, [&](const Trace& trace) {
                addSampleRows(table, *segment, std::exchange(index, index + trace.grid().count), trace);
            });
            if (control.progress) {
                control.progress(++done, input.segments().size());
            }
        }
        tell(diagnostics);
    });
    return input.exitStatus();
}

} // namespace

Command dumpCommand() {
    return {"dump",
            "Print the samples",
            "hodos dump demo/local --select 'XX.SYL01..HHZ' --band 1,10 --from 3 --to 3.5",
            pathsOption(),
            optionsOf(TraceInput::optionNames()),
            runDump};
}

} // namespace hodos
