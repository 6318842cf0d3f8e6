#pragma once

#include "core/model/event.h"

#include <QStringList>

namespace hodos {

/// The preferred origin in three lines: time and place, depth and author, and its picks.
[[nodiscard]] QStringList originSummary(const Event& event);

} // namespace hodos
