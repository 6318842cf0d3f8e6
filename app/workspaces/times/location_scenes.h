#pragma once

#include "core/model/event.h"
#include "core/model/inventory.h"
#include "widgets/charts/chart_scene.h"

namespace hodos {

// What the charts of a location show, in km from the preferred origin, which the event must have.

/// The picked stations by name, and the gap. A point's id is a pick's index.
[[nodiscard]] ChartScene stationMapScene(const Event& event, const Inventory& inventory);
/// The error ellipse close up, with the other origins. `compared` may be null.
[[nodiscard]] ChartScene ellipseScene(const Event& event, const Origin* compared);

} // namespace hodos
