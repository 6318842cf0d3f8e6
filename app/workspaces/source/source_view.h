#pragma once

#include "core/source/magnitude_scale.h"

#include <optional>

namespace hodos {

struct SourceView {
    std::string type; ///< The magnitude that is looked at; empty for the event's preferred one.
    std::optional<LocalScale> scale; ///< Nothing leaves each event its own.

    bool operator==(const SourceView&) const = default;
};

} // namespace hodos
