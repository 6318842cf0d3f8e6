#include "app/commands/console.h"
#include "app/commands/trace_input.h"
#include "core/model/time_text.h"

namespace hodos {
namespace {

int run(const Invocation& invocation) {
    const TraceInput input(invocation);
    writeOutput(invocation, [&](std::ostream& stream, TableStyle style) {
        TableWriter table(stream, style, {{"id", true}, {"time"}, {"value"}});
        input.forEach([&](const Segment& segment, const Trace& trace, SampleGrid::Indices indices) {
            const std::string id = segment.id.text();
            for (std::size_t i = indices.first; i < indices.end; ++i) {
                table.addRow({id, isoText(trace.grid().timeOf(i)), trace.text(trace.value(i))});
            }
        });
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
            run};
}

} // namespace hodos
