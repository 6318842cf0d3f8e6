#pragma once

#include "core/gather/section_layout.h"
#include "core/picking/sensor_proposal.h"
#include "core/support/task.h"

namespace hodos {

/// P and S of the largest earthquake in each record of these sensors, each by itself. A record that is near
/// in time to the `known` first arrivals is searched only where their earthquake can be.
[[nodiscard]] std::vector<SensorProposal>
proposeOneByOne(const SectionContext& context, std::span<const SensorRecord* const> sensors,
                std::span<const Pick> known, const Inventory& inventory, const TimeSpan& window,
                Diagnostics& diagnostics, const TaskControl& control);

} // namespace hodos
