#pragma once

#include <cstddef>
#include <vector>

namespace hodos {

/// Asks the system for all the pages of a new block at once, which is faster than a fault for each.
void claimPages(void* block, std::size_t byteCount);

/// Room for `count` values, all of which will be written.
template <class Number>
void reserveLarge(std::vector<Number>& values, std::size_t count) {
    if (values.capacity() < count) {
        values.reserve(count);
        claimPages(values.data(), count * sizeof(Number));
    }
}

template <class Number>
[[nodiscard]] std::vector<Number> largeVector(std::size_t count) {
    std::vector<Number> values;
    reserveLarge(values, count);
    values.resize(count);
    return values;
}

} // namespace hodos
