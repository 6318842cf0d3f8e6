#pragma once

#include "core/model/event.h"
#include "core/support/diagnostic.h"

#include <ostream>
#include <span>

namespace hodos {

/// QuakeML 1.2. What was read from QuakeML comes out as it came in, except where it has been edited. What has
/// no element becomes an attribute in a namespace of Hodos's own. What cannot be held goes to `diagnostics`;
/// a code that is too long throws `Error`.
void writeQuakeMl(std::ostream& stream, std::span<const Event> events, Diagnostics& diagnostics);

} // namespace hodos
