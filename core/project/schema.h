#pragma once

#include "core/io/sqlite.h"
#include "core/project/project.h"

// The tables of a project file, and how values become their rows.

namespace hodos {

void createTables(Database& database);

/// Under a key of its own, which the rows of its picks and measurements refer to.
void insertEvent(Database& database, const Event& event, std::size_t position);
/// In order of position.
[[nodiscard]] std::vector<Event> selectEvents(Database& database);

} // namespace hodos
