#pragma once

#include "core/model/trace.h"
#include "core/signal/filter.h"

namespace hodos {

/// A batch of this many fills the widest vectors.
inline constexpr std::size_t filterBatchSize = 8;

/// Filters traces of one rate side by side, a channel to each lane of a vector. The result is that of
/// `applyFilter`, rounded to floats. The filter must have a low corner, and no sample may be missing.
[[nodiscard]] std::vector<BulkVector<float>> filterSideBySide(const Filter& filter,
                                                              std::span<const Trace* const> traces);

} // namespace hodos
