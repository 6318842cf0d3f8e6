#pragma once

#include "core/support/diagnostic.h"

#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <vector>

namespace hodos {

/// Wrong usage, which exits with 2. Any other `Error` means that no result could be had, and exits with 1.
class UsageError : public Error {
public:
    using Error::Error;
};

struct Option {
    std::string names;     ///< "--band", or "-o,--output".
    std::string valueName; ///< Empty for a flag.
    std::string help;
    bool required = false;
};

/// The arguments of one run, as text.
struct Invocation {
    std::vector<std::filesystem::path> paths;
    std::map<std::string, std::string> options; ///< By long name; a flag has an empty value.

    [[nodiscard]] bool has(const std::string& name) const { return options.contains(name); }

    /// The option's value through `parse`, whose `Error` becomes a `UsageError` that names the option.
    template <class Parser>
    [[nodiscard]] auto parsed(const std::string& name, Parser parse) const
        -> std::optional<decltype(parse(name))> {
        try {
            return has(name) ? std::optional(parse(options.at(name))) : std::nullopt;
        } catch (const Error& error) {
            throw UsageError(name + ": " + error.what());
        }
    }
    [[nodiscard]] std::optional<std::string> text(const std::string& name) const {
        return has(name) ? std::optional(options.at(name)) : std::nullopt;
    }
};

/// A subcommand as plain data, so that CLI11's large header stays in command_line.cpp.
struct Command {
    std::string name;
    std::string summary;
    std::string example; ///< It works after `hodos demo demo`.
    Option paths;        ///< No names: it takes none.
    std::vector<Option> options;
    /// Returns the exit status.
    int (*run)(const Invocation&) = nullptr;
};

[[nodiscard]] std::vector<Command> subcommands();

// Each is defined in a file of its own name.
[[nodiscard]] Command windowCommand();
[[nodiscard]] Command demoCommand();
[[nodiscard]] Command infoCommand();
[[nodiscard]] Command dumpCommand();
[[nodiscard]] Command plotCommand();
[[nodiscard]] Command timesCommand();
[[nodiscard]] Command picksCommand();
[[nodiscard]] Command autopickCommand();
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
