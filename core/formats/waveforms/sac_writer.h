#pragma once

#include "core/model/event.h"
#include "core/model/inventory.h"
#include "core/model/trace.h"

namespace hodos {

/// The trace as a binary SAC file in this machine's byte order, with the station and the origin as far as
/// they are known.
[[nodiscard]] std::string packSac(const Trace& trace, const std::optional<Site>& site,
                                  const std::optional<Hypocentre>& origin);

} // namespace hodos
