#pragma once

#include "core/model/event.h"
#include "core/project/row_fields.h"

namespace hodos {

// The columns of an event and its parts. Each function reads or writes, as `each` does. Reading throws
// `Error` for a value that cannot be.

/// All but its lists.
void mapColumns(RowFields& each, Event& event);
/// All but its arrivals.
void mapColumns(RowFields& each, Origin& origin);
void mapColumns(RowFields& each, OriginArrival& arrival);
void mapColumns(RowFields& each, Pick& pick);
void mapColumns(RowFields& each, Magnitude& magnitude);
void mapColumns(RowFields& each, Amplitude& amplitude);
void mapColumns(RowFields& each, StationMagnitude& magnitude);
void mapColumns(RowFields& each, Mechanism& mechanism);
void mapColumns(RowFields& each, ChannelId& channel);

} // namespace hodos
