#pragma once

#include "core/formats/stations/stated_response.h"
#include "core/io/xml.h"

namespace hodos {

/// Empty if the channel has no response. Throws `Error` for one that cannot be read.
[[nodiscard]] StatedResponse readResponse(pugi::xml_node channel);

} // namespace hodos
