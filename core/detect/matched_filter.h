#pragma once

#include "core/detect/detection.h"

namespace hodos {

/// Finds events whose waves are like those of the `templates`, whose own records are in `source`. Throws
/// `Error` if the network is too small, or no template is of use.
void matchTemplates(const DetectRequest& request, std::span<const Event> templates, const Gather& source,
                    const EventsFound& found, Diagnostics& diagnostics, const TaskControl& control = {});

} // namespace hodos
