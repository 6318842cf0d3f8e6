#include "app/commands/command.h"
#include "app/commands/segment_table.h"
#include "app/options/console.h"

namespace hodos {

namespace {

int runConvert(const Invocation& invocation) {
    const RecordFormat format = *invocation.parsed("--format", parseRecordFormat);
    const TraceInput input(invocation);
    Diagnostics diagnostics;
    const RecordExport request{invocation.options.at("--output"), format, input.recipe(),
                               [&](const SensorRecord& /*sensor*/) { return input.window(); }};
    const std::vector<WrittenRecord> written = exportRecords(
        input.archive(), input.gather(), input.event(), request, diagnostics, consoleProgress("writing"));
    tell(diagnostics);
    writeOutput({}, [&](std::ostream& stream, TableStyle style) {
        SegmentTable table(stream, style, input);
        for (const WrittenRecord& record : written) {
            table.addRow(record);
        }
    });
    return input.exitStatus();
}

} // namespace

Command convertCommand() {
    std::vector<std::string> shared = TraceInput::optionNames();
    std::erase(shared, "--output");
    return {
        "convert",
        "Write the records, cut and processed, as miniSEED or SAC",
        "hodos convert demo/local --from 0 --to 60 --format sac -o cut",
        pathsOption(),
        optionsOf(shared, {{"-o,--output", "DIR", "The folder to write into; it is made if need be", true},
                           {"--format", "miniseed|sac",
                            "SAC headers carry the station, the event and the picks", true}}),
        runConvert};
}

} // namespace hodos
