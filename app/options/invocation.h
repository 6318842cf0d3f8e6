#pragma once

#include "core/support/diagnostic.h"

#include <filesystem>
#include <map>
#include <optional>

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

} // namespace hodos
