#pragma once

#include <cstddef>
#include <new>
#include <vector>

namespace hodos {

/// Large blocks come from huge pages, and go back to the system as soon as they are free. A fault for each
/// small page takes longer than decoding its samples, and malloc's heaps would grow past the cache's budget.
/// Thread-safe.
[[nodiscard]] void* allocateBulk(std::size_t byteCount);
void freeBulk(void* block, std::size_t byteCount) noexcept;

template <class Number>
struct BulkAllocator {
    using value_type = Number;

    BulkAllocator() = default;
    template <class Other>
    explicit BulkAllocator(const BulkAllocator<Other>& /*other*/) {}

    [[nodiscard]] Number* allocate(std::size_t count) {
        return static_cast<Number*>(allocateBulk(count * sizeof(Number)));
    }
    void deallocate(Number* block, std::size_t count) noexcept { freeBulk(block, count * sizeof(Number)); }
    /// Leaves the value uninitialised, where a vector would zero it.
    void construct(Number* place) { ::new (place) Number; }

    bool operator==(const BulkAllocator&) const = default;
};

/// For samples and the like. Growing one leaves the new values unset.
template <class Number>
using BulkVector = std::vector<Number, BulkAllocator<Number>>;

} // namespace hodos
