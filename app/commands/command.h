#pragma once

#include "app/options/invocation.h"

#include <string>
#include <vector>

namespace hodos {

/// A subcommand as plain data, so that CLI11's large header stays in command_line.cpp.
struct Command {
    std::string name;
    std::string summary;
    std::string example; ///< It works after `hodos demo demo`.
    Option paths;        ///< No names: it takes none.
    std::vector<Option> options;
    /// Returns the exit status.
    int (*run)(const Invocation&) = nullptr;
    /// If there are any, the first argument must be one of them. It is the invocation's option `kindName`.
    std::vector<std::string> kinds{};

    static constexpr const char* kindName = "KIND";
};

[[nodiscard]] std::vector<Command> subcommands();

// Each is defined in a file of its own name.
[[nodiscard]] Command windowCommand();
[[nodiscard]] Command demoCommand();
[[nodiscard]] Command fetchCommand();
[[nodiscard]] Command detectCommand();
[[nodiscard]] Command correlateCommand();
[[nodiscard]] Command magnitudeCommand();
[[nodiscard]] Command mechanismCommand();
[[nodiscard]] Command infoCommand();
[[nodiscard]] Command listCommand();
[[nodiscard]] Command dumpCommand();
[[nodiscard]] Command convertCommand();
[[nodiscard]] Command plotCommand();
[[nodiscard]] Command timesCommand();
[[nodiscard]] Command picksCommand();
[[nodiscard]] Command autopickCommand();
[[nodiscard]] Command alignCommand();
[[nodiscard]] Command residualsCommand();
[[nodiscard]] Command locateCommand();
[[nodiscard]] Command crustCommand();
[[nodiscard]] Command lagsCommand();
[[nodiscard]] Command motionCommand();
[[nodiscard]] Command groupCommand();
[[nodiscard]] Command arrayCommand();
[[nodiscard]] Command dispersionCommand();
[[nodiscard]] Command invertCommand();

} // namespace hodos
