#include "app/commands/command.h"
#include "app/commands/input/trace_input.h"
#include "app/options/console.h"
#include "core/model/time_text.h"

namespace hodos {
namespace {

int runDump(const Invocation& invocation) {
    const TraceInput input(invocation);
    writeOutput(invocation, [&](std::ostream& stream, TableStyle style) {
        TableWriter table(stream, style, {{"id", true}, {"time"}, {"value"}});
        Diagnostics diagnostics;
        for (const SegmentPtr& segment : input.segments()) {
            const std::string id = segment->id.text();
            std::size_t index = input.indicesOf(*segment).first;
            input.read(segment, diagnostics, [&](const Trace& trace) {
                for (std::size_t i = 0; i < trace.grid().count; ++i) {
                    table.addRow({id, isoText(segment->grid.timeOf(index++)), trace.text(trace.value(i))});
                }
            });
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
