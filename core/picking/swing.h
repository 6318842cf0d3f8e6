#pragma once

#include "core/model/trace.h"

#include <optional>

namespace hodos {

/// From one turning point of a trace to the next.
struct Swing {
    Time middle;
    double amplitude = 0; ///< Half of its height.
    double periodS = 0;   ///< Twice its length.
};

/// The swing that passes through `time`, with its turning points placed between the samples. Nothing at a gap
/// or an end.
[[nodiscard]] std::optional<Swing> swingAt(const Trace& trace, Time time);

} // namespace hodos
