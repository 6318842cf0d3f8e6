#pragma once

#include "core/support/memory.h"
#include "core/support/numbers.h"

namespace hodos {

/// The least and greatest of the samples from `first` up to `end` that are not missing.
template <class Sample>
[[nodiscard]] Interval scanExtremes(const BulkVector<Sample>& samples, std::size_t first, std::size_t end) {
    Interval range;
    for (std::size_t i = first; i < end; ++i) {
        if (std::isfinite(samples[i])) {
            range.include(static_cast<double>(samples[i]));
        }
    }
    return range;
}

} // namespace hodos
