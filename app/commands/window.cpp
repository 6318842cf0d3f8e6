#include "app/commands/command.h"
#include "app/commands/qt_host.h"
#include "app/options/look_options.h"
#include "app/options/shared_options.h"
#include "app/window/launch.h"

namespace hodos {
namespace {

int runWindow(const Invocation& invocation) {
    const SharedOptions options(invocation);
    const LookOptions look(invocation);
    if (invocation.has("--demo") && !invocation.paths.empty()) {
        throw UsageError("--demo takes no PATH");
    }
    for (const std::filesystem::path& path : invocation.paths) {
        if (std::error_code ignored; !std::filesystem::exists(path, ignored)) {
            throw UsageError("'" + path.string() + "' is no file, folder or subcommand");
        }
    }
    const QtHost host(true);
    return launchWindow(invocation, options, look);
}

} // namespace

Command windowCommand() {
    const std::vector<Option> own{{"--demo", "", "Open synthetic earthquakes, local and distant"}};
    return {"",
            "Hodos views seismograms and picks phases. Without a subcommand it opens a window.",
            "hodos --demo",
            pathsOption(false),
            LookOptions::declaredAfter(own),
            runWindow};
}

} // namespace hodos
