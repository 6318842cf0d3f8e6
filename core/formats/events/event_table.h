#pragma once

#include "core/io/table_writer.h"
#include "core/model/event.h"

#include <span>

namespace hodos {

/// A row for each event, by its preferred origin and magnitude. It can be opened again as an event list.
/// With `withScores`, the columns of a detection follow.
void writeEventTable(std::ostream& stream, TableStyle style, std::span<const Event> events,
                     bool withScores = false);

} // namespace hodos
