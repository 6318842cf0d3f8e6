#include "app/commands/command.h"
#include "app/options/console.h"
#include "app/options/shared_options.h"
#include "core/formats/events/event_table.h"

#include <algorithm>
#include <array>

namespace hodos {
namespace {

/// Here `--from` and `--to` choose events by their time.
TimeSpan listedSpan(const SharedOptions& options) {
    for (const auto& moment : {options.from, options.to}) {
        if (moment && !std::holds_alternative<Time>(*moment)) {
            throw UsageError("--from and --to choose events here, so they must be UTC times");
        }
    }
    return options.window({});
}

int listEvents(const Invocation& invocation) {
    const SharedOptions options(invocation);
    const TimeSpan span = listedSpan(options);
    Dataset dataset = readInputs(invocation);
    std::vector<Event>& events = dataset.events;
    if (events.empty() && dataset.hasErrors()) {
        return 1;
    }
    if (!options.event.id.empty() || options.event.origin) {
        Diagnostics diagnostics;
        const std::size_t chosen = chooseEvent(dataset.archive, events, options.event, diagnostics);
        tell(diagnostics);
        if (!options.event.id.empty()) {
            events = {events[chosen]};
        }
    }
    const bool hadEvents = !events.empty();
    std::erase_if(events, [&](const Event& event) {
        const auto time = event.originTime() ? event.originTime() : event.statedTime;
        return time ? !span.contains(*time) : span != TimeSpan();
    });
    if (events.empty()) {
        tell(Severity::Warning,
             hadEvents ? "no event lies between --from and --to" : "there are no events in these files");
    }
    writeOutput(invocation,
                [&](std::ostream& stream, TableStyle style) { writeEventTable(stream, style, events); });
    return dataset.hasErrors() ? 1 : 0;
}

struct ListKind {
    std::string_view name;
    int (*run)(const Invocation&);
};

constexpr std::array listKinds{ListKind{"events", listEvents}};

int runList(const Invocation& invocation) {
    // The parser has refused any other kind.
    return std::ranges::find(listKinds, invocation.options.at(Command::kindName), &ListKind::name)
        ->run(invocation);
}

} // namespace

Command listCommand() {
    Command command{"list",
                    "List the events that the files hold",
                    "hodos list events demo/local",
                    pathsOption(),
                    optionsOf({"--output", "--origin", "--event", "--from", "--to", "--clock"}),
                    runList};
    for (const ListKind& kind : listKinds) {
        command.kinds.emplace_back(kind.name);
    }
    return command;
}

} // namespace hodos
