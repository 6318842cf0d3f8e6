#pragma once

#include "core/model/trace.h"

namespace hodos {

/// The stretches in which the recorder or the sensor was at its limit: runs of samples that stay at the
/// trace's extreme after a steep approach, and samples near a 24-bit digitiser's full scale.
[[nodiscard]] std::vector<SampleGrid::Indices> clippedRuns(const Trace& trace);

/// Appends their times. Crests that clip within a second of each other are one stretch.
void addClippedSpans(std::vector<TimeSpan>& spans, const Trace& trace);

} // namespace hodos
