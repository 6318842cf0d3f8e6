#pragma once

#include "core/inspect/channel_list.h"
#include "widgets/charts/chart_scene.h"

namespace hodos {

struct BodeScenes {
    ChartScene amplitude;
    ChartScene phase;
};

/// Per m/s², if all are accelerometers, and else per m/s. Channels with the same response share a
/// curve. All must have a response, and sense the same quantity.
[[nodiscard]] BodeScenes bodeScenes(const std::vector<ListedChannel>& channels);

} // namespace hodos
