#pragma once

#include "core/gather/section_layout.h"
#include "core/picking/sensor_proposal.h"
#include "core/support/task.h"

namespace hodos {

/// P and S at each sensor that the event's origin gives a predicted P for, within `window`. The onsets are
/// those that fit each other, and the analyst's picks, across the network.
[[nodiscard]] std::vector<SensorProposal> proposeAcrossNetwork(const SectionContext& context,
                                                               const Inventory& inventory,
                                                               const TimeSpan& window,
                                                               const TaskControl& control);

} // namespace hodos
