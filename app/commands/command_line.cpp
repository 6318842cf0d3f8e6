#include "app/commands/command_line.h"

#include "app/commands/command.h"

#include <CLI/CLI.hpp>

#include <iostream>

namespace hodos {
namespace {

std::string footerOf(const Command& command) {
    std::string footer;
    if (command.name.empty()) {
        footer = "Subcommands, which need no display (see hodos SUBCOMMAND --help):\n";
        for (const Command& each : subcommands()) {
            footer += "  " + each.name + std::string(12 - each.name.size(), ' ') + each.summary + '\n';
        }
        footer += '\n';
    }
    const bool needsDemo = command.example.find(" demo/") != std::string::npos;
    return footer + "Example:\n  " + (needsDemo ? "hodos demo demo && " : "") + command.example;
}

/// Nothing if the run ends with the help or the version.
std::optional<Invocation> parse(const Command& command, const std::string& footer,
                                std::vector<std::string> arguments) {
    CLI::App app(command.summary, command.name.empty() ? "hodos" : "hodos " + command.name);
    app.set_version_flag("--version", "hodos " HODOS_VERSION);
    app.footer(footer);
    Invocation invocation;
    std::vector<std::string> paths;
    if (!command.kinds.empty()) {
        app.add_option(Command::kindName, invocation.options[Command::kindName], "What to " + command.name)
            ->type_name("")
            ->check(CLI::IsMember(command.kinds))
            ->required();
    }
    if (!command.paths.names.empty()) {
        app.add_option(command.paths.names, paths, command.paths.help)
            ->type_name("")
            ->required(command.paths.required);
    }
    for (const Option& option : command.options) {
        const auto keep = [&invocation, name = option.names.substr(option.names.rfind("--"))](
                              const std::string& value) { invocation.options[name] = value; };
        if (option.valueName.empty()) {
            app.add_flag_callback(
                option.names, [keep] { keep(""); }, option.help);
        } else {
            app.add_option_function<std::string>(option.names, keep, option.help)
                ->type_name(option.valueName)
                ->required(option.required);
        }
    }
    try {
        std::reverse(arguments.begin(), arguments.end());
        app.parse(arguments);
    } catch (const CLI::Success& request) {
        app.exit(request);
        return std::nullopt;
    } catch (const CLI::ParseError& error) {
        throw UsageError(error.what());
    }
    invocation.paths.assign(paths.begin(), paths.end());
    return invocation;
}

} // namespace

std::vector<Command> subcommands() {
    return {infoCommand(),   listCommand(),       dumpCommand(),     convertCommand(),   plotCommand(),
            timesCommand(),  picksCommand(),      autopickCommand(), alignCommand(),     residualsCommand(),
            locateCommand(), lagsCommand(),       crustCommand(),    motionCommand(),    groupCommand(),
            arrayCommand(),  dispersionCommand(), invertCommand(),   magnitudeCommand(), mechanismCommand(),
            detectCommand(), correlateCommand(),  fetchCommand(),    demoCommand()};
}

int runCommandLine(std::vector<std::string> arguments) noexcept {
    std::string program = "hodos";
    try {
        Command command = windowCommand();
        for (const Command& each : subcommands()) {
            if (command.name.empty() && !arguments.empty() && arguments.front() == each.name) {
                command = each;
                program += ' ' + each.name;
                arguments.erase(arguments.begin());
            }
        }
        const auto invocation = parse(command, footerOf(command), std::move(arguments));
        return invocation ? command.run(*invocation) : 0;
    } catch (const UsageError& error) {
        std::cerr << "hodos: error: " << error.what() << "\nSee '" << program << " --help'.\n";
        return 2;
    } catch (const std::exception& error) {
        std::cerr << "hodos: error: " << error.what() << '\n';
        return 1;
    }
}

} // namespace hodos
