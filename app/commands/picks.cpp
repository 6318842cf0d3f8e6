#include "app/commands/bulletin_input.h"
#include "app/commands/command.h"
#include "app/options/console.h"
#include "core/catalog/catalog.h"
#include "core/formats/events/pick_csv.h"
#include "core/formats/events/pick_export.h"
#include "core/support/text.h"

namespace hodos {
namespace {

std::string formatNames() {
    std::vector<std::string> names;
    for (const PickExporter& exporter : pickExporters()) {
        names.emplace_back(exporter.name);
    }
    return joined(names, "|");
}

int runPicks(const Invocation& invocation) {
    const PickExporter* exporter = pickExporterNamed(lowercase(invocation.text("--format").value_or("csv")));
    if (!exporter) {
        throw UsageError("--format: '" + invocation.options.at("--format") + "' is not one of " +
                         formatNames());
    }
    const BulletinInput input(invocation);
    Diagnostics diagnostics;
    const std::vector<Event>& events = input.events();
    if (pickCount(events) == 0 && input.exitStatus() != 0) {
        return 1;
    }
    if (pickCount(events) == 0) {
        diagnostics.push_back({Severity::Warning, "", "", "there are no picks in these files"});
    }
    writeOutput(invocation, [&](std::ostream& stream, TableStyle style) {
        if (exporter->name == "csv") {
            writePickCsv(stream, style, events);
        } else {
            exporter->write(stream, events, diagnostics);
        }
    });
    tell(diagnostics);
    return input.exitStatus();
}

} // namespace

Command picksCommand() {
    return {
        "picks",
        "Print or convert the picks of all events",
        "hodos picks demo/local --format quakeml",
        pathsOption(),
        optionsOf({"--output", "--origin", "--event", "--select", "--exclude", "--from", "--to", "--clock"},
                  {{"--format", formatNames(), "The format to write; default csv"}}),
        runPicks};
}

} // namespace hodos
