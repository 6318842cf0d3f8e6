#pragma once

#include "app/workspaces/surface/array_feed.h"
#include "widgets/tables/row_table.h"

// Tables that follow the feed. The caller owns them.

namespace hodos {

/// Every arrival at every period; selecting a row selects its arrival.
[[nodiscard]] RowTable* newArrivalTable(ArrayFeed& feed);
/// Each station's misfit, with a tick that switches it.
[[nodiscard]] RowTable* newMisfitTable(ArrayFeed& feed);

} // namespace hodos
