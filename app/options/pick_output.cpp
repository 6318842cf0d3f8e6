#include "app/options/pick_output.h"

#include "app/options/console.h"
#include "core/formats/events/pick_csv.h"
#include "core/support/text.h"

namespace hodos {

std::string pickFormatNames() {
    std::vector<std::string> names;
    for (const PickExporter& exporter : pickExporters()) {
        names.emplace_back(exporter.name);
    }
    return joined(names, "|");
}

const PickExporter& chosenPickFormat(const Invocation& invocation) {
    const PickExporter* exporter = pickExporterNamed(lowercase(invocation.text("--format").value_or("csv")));
    if (!exporter) {
        throw UsageError("--format: '" + invocation.options.at("--format") + "' is not one of " +
                         pickFormatNames());
    }
    return *exporter;
}

void writePicks(const Invocation& invocation, const PickExporter& exporter, std::span<const Event> events) {
    Diagnostics diagnostics;
    writeOutput(invocation, [&](std::ostream& stream, TableStyle style) {
        if (exporter.name == "csv") {
            writePickCsv(stream, style, events);
        } else {
            exporter.write(stream, events, diagnostics);
        }
    });
    tell(diagnostics);
}

} // namespace hodos
