#pragma once

#include "core/io/xml.h"
#include "core/model/event.h"

namespace hodos {

/// One `event` element, with all that it holds. `warn` is told of each value or part that cannot be read.
[[nodiscard]] Event readQuakeMlEvent(pugi::xml_node element,
                                     const std::function<void(pugi::xml_node, const std::string&)>& warn);

} // namespace hodos
