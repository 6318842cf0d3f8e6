#pragma once

#include "core/io/xml.h"
#include "core/model/response.h"

namespace hodos {

/// Null if the channel has no response to ground motion. Throws `Error` for one that is wrong.
[[nodiscard]] ResponsePtr readResponse(pugi::xml_node channel);

} // namespace hodos
