#pragma once

#include "app/commands/command.h"
#include "app/session/session.h"

namespace hodos {

/// The options of the window and of `plot` that say how the section looks.
class LookOptions {
public:
    [[nodiscard]] static std::vector<Option> declared();
    /// Throws `UsageError`.
    explicit LookOptions(const Invocation& invocation);

    /// Once the session has its records. Throws `Error` if they do not allow it, and `UsageError` for a wrong
    /// name.
    void apply(Session& session) const;

private:
    std::vector<std::string> phases_;
    std::optional<double> reductionKmS_;
    bool asImage_;
};

} // namespace hodos
