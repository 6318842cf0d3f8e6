// Writes the manual page and the bash completion from the commands' own declarations, as part of the build.

#include "app/commands/command.h"
#include "core/formats/models/model_file.h"
#include "core/io/file.h"
#include "core/signal/ground_motion.h"
#include "core/support/text.h"

#include <fmt/core.h>

#include <iostream>

namespace hodos {
namespace {

std::string roff(std::string_view text) {
    const std::map<char, std::string_view> escapes{{'\\', "\\e"}, {'-', "\\-"}, {'\'', "\\(aq"}};
    std::string escaped = "\\&";
    for (const char c : text) {
        escaped += escapes.contains(c) ? escapes.at(c) : std::string_view(&c, 1);
    }
    return escaped;
}

std::string usageOf(const Command& command) {
    std::string text =
        fmt::format(".PP\n{}\n", roff(command.summary + (command.summary.ends_with('.') ? "" : ".")));
    std::vector<Option> options = command.options;
    if (!command.paths.names.empty()) {
        options.insert(options.begin(), command.paths);
    }
    if (!command.kinds.empty()) {
        options.insert(options.begin(),
                       {Command::kindName, joined(command.kinds, "|"), "What to " + command.name, true});
    }
    for (const Option& option : options) {
        text += fmt::format(".TP\n\\fB{}\\fR \\fI{}\\fR\n{}{}\n", roff(joined(listItems(option.names), ", ")),
                            roff(option.valueName), roff(option.help), option.required ? " (required)" : "");
    }
    return text + fmt::format(".PP\nExample: \\fB{}\\fR\n", roff(command.example));
}

std::string manualPage() {
    std::string text = R"(.TH HODOS 1 "" "Hodos )" HODOS_VERSION R"(" "User Commands"
.nh
.ad l
.SH NAME
hodos \- seismogram viewer and phase picker
.SH SYNOPSIS
\fBhodos\fR [\fIOPTIONS\fR] [\fIPATH\fR...]
.br
\fBhodos\fR \fISUBCOMMAND\fR [\fIOPTIONS\fR] [\fIPATH\fR...]
.SH DESCRIPTION
)" + usageOf(windowCommand());
    text += ".SH SUBCOMMANDS\nThey need no display. The examples work after \\fBhodos demo demo\\fR.\n";
    for (const Command& command : subcommands()) {
        text += fmt::format(".SS hodos {}\n{}", command.name, usageOf(command));
    }
    return text + R"(.SH EXIT STATUS
0 when done, perhaps with warnings; 1 when there is no result, or a file that was named could not be read;
2 for wrong usage.
.SH FILES
.TP
.I ~/.config/Hodos/hodos.conf
Layout, keys and other settings.
.TP
.I ~/.local/share/Hodos/hodos/
Work that has no project yet, and the demo.
.TP
.I ~/.cache/hodos/
The index of large archives, outlines of long records and unpacked files. It may be deleted.
.SH SEE ALSO
The manual, which starts at \fIREADME.md\fR in \fI/usr/share/doc/hodos\fR.
)";
}

/// The words that an option's value can be; none where they cannot be listed.
std::vector<std::string> choicesOf(const Option& option) {
    if (option.names == "--model") {
        return builtInModelNames();
    }
    if (option.names == "--units") {
        return {Units::names.begin(), Units::names.end()};
    }
    const std::vector<std::string_view> listed = split(option.valueName, '|');
    return {listed.begin(), listed.size() > 1 ? listed.end() : listed.begin()};
}

std::string caseOf(const Command& command) {
    std::vector<std::string> names{"--help", "--version"};
    std::string values;
    for (const Option& option : command.options) {
        const std::vector<std::string> own = listItems(option.names);
        names.insert(names.end(), own.begin(), own.end());
        if (!option.valueName.empty()) {
            values +=
                fmt::format("        {}) choices='{}' files={} ;;\n", joined(own, " | "),
                            joined(choicesOf(option), " "), option.valueName.ends_with("FILE") ? "yes" : "");
        }
    }
    const std::string kinds =
        command.kinds.empty()
            ? ""
            : fmt::format("        ((COMP_CWORD == 2)) && choices='{}' files=\n", joined(command.kinds, " "));
    return fmt::format("    {})\n{}        case $previous in\n{}        *) [[ $current == -* ]] && "
                       "choices='{}' ;;\n        esac\n        ;;\n",
                       command.name.empty() ? "*" : command.name, kinds, values, joined(names, " "));
}

std::string bashCompletion() {
    std::vector<std::string> names;
    std::string cases;
    for (const Command& command : subcommands()) {
        names.push_back(command.name);
        cases += caseOf(command);
    }
    return fmt::format(R"(# bash completion for hodos
_hodos() {{
    local current=${{COMP_WORDS[COMP_CWORD]}} previous=${{COMP_WORDS[COMP_CWORD - 1]}} choices= files=yes
    ((COMP_CWORD == 1)) && choices='{}'
    case ${{COMP_WORDS[1]}} in
{}{}    esac
    mapfile -t COMPREPLY < <(
        compgen -W "$choices" -- "$current"
        [[ $files && $current != -* ]] && compgen -f -- "$current"
    )
}}
complete -o filenames -F _hodos hodos
)",
                       joined(names, " "), cases, caseOf(windowCommand()));
}

} // namespace
} // namespace hodos

int main() try {
    hodos::replaceFile("hodos.1", hodos::manualPage());
    hodos::replaceFile("hodos.bash", hodos::bashCompletion());
    return 0;
} catch (const std::exception& error) {
    std::cerr << error.what() << '\n';
    return 1;
}
