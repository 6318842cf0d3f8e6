#pragma once

#include "core/gather/gather.h"
#include "core/model/surface_study.h"

namespace hodos {

/// The study's own. If it has none: eight, up to that with three wavelengths in the stations' median distance
/// but at most 60 s, and any others at which the event has windows.
[[nodiscard]] std::vector<double> periodsFor(const SurfaceStudy& study, const std::string& eventId,
                                             const Gather& gather);

} // namespace hodos
