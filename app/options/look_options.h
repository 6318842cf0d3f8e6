#pragma once

#include "app/options/invocation.h"
#include "app/session/session.h"

namespace hodos {

/// The options of the window and of `plot` that say how the section looks.
class LookOptions {
public:
    /// A command's own options, then these, then the shared ones that a section obeys.
    [[nodiscard]] static std::vector<Option> declaredAfter(std::vector<Option> own);
    /// Throws `UsageError`.
    explicit LookOptions(const Invocation& invocation);

    /// Once the session has its records. Throws `Error` if they do not allow it, and `UsageError` for a wrong
    /// name.
    void apply(Session& session) const;

    /// The phases alone, for a figure that is no section.
    void applyPhases(Session& session) const;
    [[nodiscard]] std::optional<double> reductionKmS() const { return reductionKmS_; }

private:
    std::vector<std::string> phases_;
    std::optional<double> reductionKmS_;
    bool asImage_;
};

} // namespace hodos
