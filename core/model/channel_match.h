#pragma once

#include "core/model/inventory.h"

namespace hodos {

// Which of a station's epochs are about one channel, when a record's codes are not the metadata's.

using EpochList = std::vector<const ChannelEpoch*>;

/// Where several networks have the station's code, leaves those at the record's own place. If the record does
/// not tell, it leaves only what was typed or is in the record, and adds a problem.
void keepOneStation(EpochList& epochs, const ChannelId& id, std::vector<ChannelProblem>& problems);

/// Those of this very channel, in their order. `meant` is its id under an alias. If no station file has that
/// id, the one channel that its incomplete codes can stand for counts too; where several can, a problem says
/// so.
[[nodiscard]] EpochList epochsOfChannel(const EpochList& epochs, const ChannelId& id, const ChannelId& meant,
                                        std::optional<double> rateHz, std::vector<ChannelProblem>& problems);

} // namespace hodos
