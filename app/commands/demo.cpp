#include "core/demo/demo.h"

#include "app/commands/command.h"
#include "app/options/console.h"
#include "core/demo/swarm.h"

namespace hodos {
namespace {

int runDemo(const Invocation& invocation) {
    if (invocation.paths.size() != 1) {
        throw UsageError("give one folder");
    }
    const std::filesystem::path& folder = invocation.paths.front();
    writeDemo(folder);
    Swarm().write(folder / "swarm");
    tell(Severity::Note,
         "wrote synthetic records to local, teleseism, array and swarm in " + folder.string());
    return 0;
}

} // namespace

Command demoCommand() {
    return {"demo",
            "Write a synthetic local earthquake, two teleseisms and a swarm",
            "hodos demo demo",
            {"DIR", "", "They go into DIR/local, DIR/teleseism, DIR/array and DIR/swarm", true},
            {},
            runDemo};
}

} // namespace hodos
