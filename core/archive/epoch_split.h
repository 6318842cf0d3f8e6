#pragma once

#include "core/model/inventory.h"
#include "core/records/segment.h"

namespace hodos {

/// Cuts each segment wherever its channel's place, direction, sign or response changes, so that one set of
/// facts holds for all of a segment. The others are kept as they are.
[[nodiscard]] std::vector<SegmentPtr> splitAtEpochs(const std::vector<SegmentPtr>& segments,
                                                    const Inventory& inventory, Diagnostics& diagnostics);

} // namespace hodos
