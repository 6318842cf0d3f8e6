#include "core/demo/demo.h"

#include "app/commands/command.h"
#include "app/options/console.h"

namespace hodos {
namespace {

int runDemo(const Invocation& invocation) {
    if (invocation.paths.size() != 1) {
        throw UsageError("give one folder");
    }
    const std::filesystem::path& folder = invocation.paths.front();
    writeDemo(folder);
    tell(Severity::Note, "wrote synthetic records to local, teleseism and array in " + folder.string());
    return 0;
}

} // namespace

Command demoCommand() {
    return {"demo",
            "Write a synthetic local earthquake and two teleseisms",
            "hodos demo demo",
            {"DIR", "", "They go into DIR/local, DIR/teleseism and DIR/array", true},
            {},
            runDemo};
}

} // namespace hodos
