#pragma once

#include "core/source/magnitude_scale.h"
#include "core/source/mechanism_search.h"

#include <optional>

namespace hodos {

struct SourceView {
    std::string type; ///< The magnitude that is looked at; empty for the event's preferred one.
    std::optional<LocalScale> scale; ///< Nothing leaves each event its own.

    bool allowsWideGaps = false;

    [[nodiscard]] WideGaps wideGaps() const { return allowsWideGaps ? WideGaps::Allowed : WideGaps::Refused; }
    bool operator==(const SourceView&) const = default;
};

} // namespace hodos
