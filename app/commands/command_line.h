#pragma once

#include <string>
#include <vector>

namespace hodos {

/// Runs a subcommand, or else the window, and returns the exit status. `arguments` lacks the program's name.
[[nodiscard]] int runCommandLine(std::vector<std::string> arguments) noexcept;

} // namespace hodos
