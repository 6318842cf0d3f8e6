#pragma once

#include "core/gather/gather.h"
#include "core/support/task.h"

#include <map>

namespace hodos {

/// What a channel's samples show about an event.
struct ChannelHealth {
    bool isDead = false;
    std::vector<TimeSpan> clipped{};

    bool operator==(const ChannelHealth&) const = default;
};
/// It holds only the channels that are dead or clipped.
using GatherHealth = std::map<ChannelId, ChannelHealth>;

/// Reads the recorded samples of the nearest sensors, where clipping is likeliest, up to about a second's
/// work.
[[nodiscard]] GatherHealth healthOf(const Gather& recorded, const Event& event,
                                    const TaskControl& control = {});

/// A rotated channel is clipped wherever a channel that it is made of is.
[[nodiscard]] std::vector<TimeSpan> clippedSpansOf(const GatherHealth& health, const Recording& shown);

} // namespace hodos
