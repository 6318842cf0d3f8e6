#pragma once

#include "core/support/memory.h"
#include "core/support/numbers.h"

#include <algorithm>
#include <limits>
#include <type_traits>

namespace hodos {

/// The least and greatest of the samples from `first` up to `end` that are not missing.
template <class Sample>
[[nodiscard]] Interval scanExtremes(const BulkVector<Sample>& samples, std::size_t first, std::size_t end) {
    Interval range;
    if constexpr (std::is_integral_v<Sample>) {
        // In their own type whole numbers are compared many at a time.
        Sample low = std::numeric_limits<Sample>::max();
        Sample high = std::numeric_limits<Sample>::lowest();
        for (std::size_t i = first; i < end; ++i) {
            low = std::min(low, samples[i]);
            high = std::max(high, samples[i]);
        }
        return first < end ? Interval{static_cast<double>(low), static_cast<double>(high)} : range;
    }
    for (std::size_t i = first; i < end; ++i) {
        if (std::isfinite(samples[i])) {
            range.include(static_cast<double>(samples[i]));
        }
    }
    return range;
}

} // namespace hodos
