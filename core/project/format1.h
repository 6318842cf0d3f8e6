#pragma once

#include "core/io/sqlite.h"
#include "core/model/event.h"

namespace hodos {

// Project format 1 differs from format 2 only in its events, which had one origin and one magnitude, and
// whose picks had no ids.

[[nodiscard]] std::vector<Event> selectFormat1Events(Database& database);
/// Within a transaction: replaces the tables of events by empty ones of today's format.
void dropFormat1Events(Database& database);

} // namespace hodos
