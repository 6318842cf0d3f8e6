#pragma once

#include "core/model/event.h"
#include "widgets/charts/chart_scene.h"

namespace hodos {

/// The error ellipse close up, with the other origins, in km from the preferred one, which the event must
/// have. `compared` may be null.
[[nodiscard]] ChartScene ellipseScene(const Event& event, const Origin* compared);

} // namespace hodos
