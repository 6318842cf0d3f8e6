#include "app/commands/command.h"
#include "app/commands/input/event_input.h"
#include "app/commands/input/trace_input.h"
#include "app/options/console.h"
#include "core/formats/events/pick_csv.h"
#include "core/picking/auto_pick.h"

namespace hodos {
namespace {

int runAutopick(const Invocation& invocation) {
    const EventInput input(invocation);
    const TimeSpan window = input.options().window(input.event());
    if (input.gather().sensors.empty() || !input.gather().span.overlaps(window)) {
        throw Error(noRecordsCause(input.archive()));
    }
    const SectionContext context = input.context();
    if (context.allows(Alignment::Kind::Predicted)) {
        tell(Severity::Note, "guided by the model " + context.predictor.model().name);
    }
    Diagnostics diagnostics;
    const Event proposed{.id = input.event().id,
                         .picks = proposePicks(context, input.archive().inventory, window, diagnostics,
                                               consoleProgress("picking"))};
    tell(diagnostics);
    writeOutput(invocation, [&](std::ostream& stream, TableStyle style) {
        writePickCsv(stream, style, {&proposed, 1});
    });
    return input.exitStatus();
}

} // namespace

Command autopickCommand() {
    return {"autopick",
            "Propose P and S at every station",
            "hodos autopick demo/local",
            pathsOption(),
            optionsOf({"--output", "--origin", "--event", "--model", "--select", "--exclude", "--from",
                       "--to", "--clock"}),
            runAutopick};
}

} // namespace hodos
