#pragma once

#include "core/gather/section_layout.h"
#include "core/source/mechanism_search.h"

namespace hodos {

/// An event's first motions, and what the search makes of them.
struct FocalStudy {
    std::vector<FirstMotion> motions{};
    MechanismSearch search{};
    std::string problem{};   ///< Why there is no solution.
    bool eventLeads = false; ///< The event's preferred mechanism goes before the search's, as in a report.

    [[nodiscard]] static FocalStudy of(const SectionContext& context, const Inventory& inventory,
                                       WideGaps wideGaps, Diagnostics& diagnostics,
                                       const TaskControl& control = {});
    /// What the analyst works on: their own planes, or else the search's, or else the event's preferred ones.
    [[nodiscard]] std::optional<DoubleCouple> leadingSource(const Event& event) const;
    /// The same in words: "by hand", "from first motions", or whose it is.
    [[nodiscard]] std::string leadingName(const Event& event) const;
};

/// Its agency or author; "kept" for Hodos's own.
[[nodiscard]] std::string mechanismName(const Mechanism& mechanism);

// Each of these replaces the mechanism that Hodos gave the event.
void keepSolution(Event& event, const MechanismSolution& solution);
void keepByHand(Event& event, const DoubleCouple& source);

} // namespace hodos
