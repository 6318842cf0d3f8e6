#pragma once

#include "core/io/project/project.h"
#include "core/io/project/sqlite.h"

// The tables of a project file, and how values become their rows.

namespace hodos {

/// "Hodo" in ASCII.
inline constexpr std::uint32_t projectApplicationId = 0x486f646f;

void createTables(Database& database);

/// Under a key of its own, which the rows of its picks and measurements refer to.
void insertEvent(Database& database, const Event& event, std::size_t position);
/// In order of position.
[[nodiscard]] std::vector<Event> selectEvents(Database& database);

} // namespace hodos
