#include "app/commands/command.h"
#include "app/commands/input/bulletin_input.h"
#include "app/options/console.h"
#include "app/options/pick_output.h"
#include "core/catalog/catalog.h"

namespace hodos {
namespace {

int runPicks(const Invocation& invocation) {
    const PickExporter& exporter = chosenPickFormat(invocation);
    const BulletinInput input(invocation);

    const std::vector<Event>& events = input.events();
    if (pickCount(events) == 0 && input.exitStatus() != 0) {
        return 1;
    }
    if (pickCount(events) == 0) {
        tell(Severity::Warning, "there are no picks in these files");
    }
    writePicks(invocation, exporter, events);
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
                  {{"--format", pickFormatNames(), "The format to write; default csv"}}),
        runPicks};
}

} // namespace hodos
