#include "app/commands/console.h"
#include "app/commands/shared_options.h"
#include "core/io/pick_csv.h"
#include "core/io/pick_export.h"
#include "core/model/catalog.h"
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

std::vector<Event> selectedEvents(Dataset& dataset, const SharedOptions& options, Diagnostics& diagnostics) {
    std::vector<Event> events;
    if (!options.event.id.empty() || options.event.origin) {
        const std::size_t chosen = chooseEvent(dataset.archive, dataset.events, options.event, diagnostics);
        events = options.event.id.empty() ? dataset.events : std::vector{dataset.events[chosen]};
    } else {
        events = dataset.events;
    }
    for (Event& event : events) {
        const TimeSpan window = event.picks.empty() ? TimeSpan() : options.window(event);
        std::erase_if(event.picks, [&](const Pick& pick) {
            return !window.contains(pick.time) || !options.selection.accepts(pick.channel);
        });
    }
    return events;
}

int run(const Invocation& invocation) {
    const PickExporter* exporter = pickExporterNamed(lowercase(invocation.text("--format").value_or("csv")));
    if (!exporter) {
        throw UsageError("--format: '" + invocation.options.at("--format") + "' is not one of " +
                         formatNames());
    }
    const SharedOptions options(invocation);
    Dataset dataset = readInputs(invocation);
    Diagnostics diagnostics;
    const std::vector<Event> events = selectedEvents(dataset, options, diagnostics);
    if (pickCount(events) == 0 && dataset.hasErrors()) {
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
    return dataset.hasErrors() ? 1 : 0;
}

} // namespace

Command picksCommand() {
    return {"picks",
            "Print or convert the picks of all events",
            "hodos picks demo/local --format quakeml",
            pathsOption(),
            optionsOf({"--output", "--origin", "--event", "--select", "--exclude", "--from", "--to"},
                      {{"--format", formatNames(), "The format to write; default csv"}}),
            run};
}

} // namespace hodos
