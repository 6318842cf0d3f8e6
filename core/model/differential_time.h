#pragma once

#include "core/model/channel_id.h"
#include "core/model/wave.h"

namespace hodos {

struct DifferentialTime {
    std::size_t first = 0; ///< The earlier event's index.
    std::size_t second = 0;
    ChannelId channel;
    Wave wave = Wave::P;
    double differenceS = 0; ///< The first's travel time minus the second's.
    double correlation = 0;
};

} // namespace hodos
