#pragma once

#include "core/gather/gather.h"

namespace hodos {

/// Sets what each channel senses and which component it is, and sorts the channels by that. The channel that
/// is nearest to north comes before the one nearest to east, whatever they are called.
void assignComponents(SensorRecord& sensor, const std::vector<ChannelFacts>& facts, Diagnostics& diagnostics);

} // namespace hodos
