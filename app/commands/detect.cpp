#include "app/commands/command.h"
#include "app/options/console.h"
#include "app/options/pick_output.h"
#include "app/options/shared_options.h"
#include "core/catalog/catalog.h"
#include "core/detect/detector.h"
#include "core/detect/matched_filter.h"
#include "core/formats/events/event_table.h"
#include "core/formats/models/model_file.h"
#include "core/support/text.h"

namespace hodos {

namespace {

/// Their records may lie among those that are searched, or come with them.
Dataset readTemplates(const std::filesystem::path& path, const Archive& searched) {
    Dataset templates = addPaths({path}, searched, {});
    if (templates.events.empty()) {
        // Records that are open already add nothing, not even the events in their headers.
        templates.events = openPaths({path}).events;
    }
    tell(templates.diagnostics);
    if (templates.hasErrors() || templates.events.empty()) {
        throw Error(path.string() + ": --templates needs events, and none could be read here");
    }
    return templates;
}

int runDetect(const Invocation& invocation) {
    const SharedOptions options(invocation);
    const PickExporter* exporter = invocation.has("--format") ? &chosenPickFormat(invocation) : nullptr;
    DetectSettings settings{invocation.parsed("--sensitivity", numberWithin(DetectSettings::sensitivities))
                                .value_or(DetectSettings().sensitivity)};
    settings =
        invocation.parsed("--set", [&](const std::string& list) { return withExpertValues(settings, list); })
            .value_or(settings);
    const TimeSpan span = options.utcWindow();
    const Dataset dataset = readInputs(invocation);
    Diagnostics diagnostics;
    const Gather gather = continuousGather(dataset.archive, options.selection, diagnostics);
    tell(std::exchange(diagnostics, {}));
    if (gather.sensors.empty() || !gather.span.overlaps(span)) {
        throw Error(noRecordsCause(dataset.archive));
    }
    const auto model = options.modelFor(dataset);
    const DetectRequest request{gather, dataset.archive.inventory,
                                model ? *model : loadModel(detectionModelName(gather)), span, settings};
    tell(Severity::Note, "model " + request.model.name);
    std::vector<Event> events;
    const EventsFound keep = [&](std::vector<Event> found) { appendEvents(events, std::move(found)); };
    try {
        if (const auto path = invocation.text("--templates")) {
            const Dataset templates = readTemplates(*path, dataset.archive);
            Diagnostics toldAbove;
            matchTemplates(request, templates.events,
                           continuousGather(templates.archive, options.selection, toldAbove), keep,
                           diagnostics, consoleProgress("matching"));
        } else {
            detectEvents(request, keep, diagnostics, consoleProgress("searching"));
        }
    } catch (const Error&) {
        tell(diagnostics);
        throw;
    }
    tell(diagnostics);
    tell(Severity::Note, "found " + counted(events.size(), "event"));
    if (events.empty()) {
        tell(Severity::Note, "a higher --sensitivity finds more");
    }
    if (exporter) {
        writePicks(invocation, *exporter, events);
    } else {
        writeOutput(invocation, [&](std::ostream& stream, TableStyle style) {
            writeEventTable(stream, style, events, true);
        });
    }
    return dataset.hasErrors() ? 1 : 0;
}

} // namespace

Command detectCommand() {
    return {
        "detect",
        "Find, pick and locate the events in continuous records",
        "hodos detect demo/swarm",
        pathsOption(),
        optionsOf(
            {"--output", "--model", "--select", "--exclude", "--from", "--to", "--clock"},
            {{"--templates", "PATH", "Find events like those in this file or folder, by a matched filter"},
             {"--format", pickFormatNames(), "Print the picks in this format, in place of the event table"},
             {"--sensitivity", "1-9", "Higher finds more, and more that is false; default 5"},
             {"--set", "NAME=VALUE,...",
              "Expert values: score, stations, low-hz, model-error, depth-km, spreads"}}),
        runDetect};
}

} // namespace hodos
