#pragma once

#include "core/io/sqlite.h"
#include "core/model/station_edits.h"

namespace hodos {

// The analyst's station edits as rows. Their tables are made at the first such edit.

void writeStationEdits(Database& database, const StationEdits& edits);

/// Throws `Error`.
[[nodiscard]] StationEdits selectStationEdits(Database& database);

} // namespace hodos
