#pragma once

#include "core/archive/incoming_file.h"

#include <span>

namespace hodos {

/// Gives each of the sensors that share their codes a location code of its own, S1, S2 and so on, in its
/// segments, its header's epoch and its header's picks. Two are different sensors if they record one channel
/// at the same time, and their headers name different models or places, or their rates differ. `earlier`
/// segments, with the `inventory` of their headers, were opened before.
void keepSensorsApart(std::vector<Segment>& earlier, Inventory& inventory,
                      std::span<Contents* const> incoming, Diagnostics& diagnostics);

/// One note on the records whose codes are not the metadata's, but plainly stand for them.
void tellOfMatchedCodes(const std::vector<SegmentPtr>& segments, const Inventory& inventory,
                        Diagnostics& diagnostics);

} // namespace hodos
