#pragma once

#include "core/model/pick.h"
#include "core/model/trace.h"
#include "core/signal/ground_motion.h"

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

/// A swing as a pick with a reading: IAML on IASPEI's Wood-Anderson, and else AMP. `units` are those that the
/// trace was asked to be in, and `unit` is the symbol of what it is in.
[[nodiscard]] Pick readingOf(const ChannelId& channel, const Swing& swing, const Units& units,
                             const std::string& unit);

} // namespace hodos
