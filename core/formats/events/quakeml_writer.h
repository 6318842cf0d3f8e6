#pragma once

#include "core/model/event.h"
#include "core/support/diagnostic.h"

#include <ostream>
#include <span>

namespace hodos {

/// Valid QuakeML 1.2. A pick's weight and filter, for which it has no element, become attributes in a
/// namespace of their own. What it cannot hold goes to `diagnostics`; a code too long for it throws `Error`.
void writeQuakeMl(std::ostream& stream, std::span<const Event> events, Diagnostics& diagnostics);

} // namespace hodos
