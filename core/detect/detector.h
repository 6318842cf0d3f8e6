#pragma once

#include "core/detect/detection.h"

namespace hodos {

/// Finds, picks and locates the events in continuous records, a quarter of an hour at a time. Throws `Error`
/// if the network is too small.
void detectEvents(const DetectRequest& request, const EventsFound& found, Diagnostics& diagnostics,
                  const TaskControl& control = {});

} // namespace hodos
