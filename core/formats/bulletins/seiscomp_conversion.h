#pragma once

#include "core/io/xml.h"
#include "core/model/event.h"

namespace hodos {

/// Reads an event by writing it out as QuakeML first, so that what Hodos has no field for is carried along.
/// `element` is SeisComP's `event`, and may be null. `parts` are its origins, picks, amplitudes and focal
/// mechanisms. `warn` is given nodes of the SeisComP file.
[[nodiscard]] Event readSeisCompEvent(pugi::xml_node element, const std::vector<pugi::xml_node>& parts,
                                      const std::function<void(pugi::xml_node, const std::string&)>& warn);

} // namespace hodos
