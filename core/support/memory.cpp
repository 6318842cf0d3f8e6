#include "core/support/memory.h"

// AddressSanitizer sees errors only in what comes from the usual heap.
#if defined(__linux__) && !defined(HODOS_PLAIN_HEAP)

#include <sys/mman.h>

#include <algorithm>
#include <cstdint>
#include <map>
#include <mutex>
#include <set>

namespace hodos {
namespace {

constexpr std::size_t smallestBulkBytes = 32 << 10;
constexpr std::size_t hugePageBytes = 2 << 20;
/// Kept for the next block, since a new page must be cleared.
constexpr std::size_t mostIdlePages = 24;
constexpr std::size_t regionBytes = 256 << 20;

std::size_t roundedUp(std::size_t size, std::size_t step) {
    return (size + step - 1) / step * step;
}

char* pageAtOrBefore(char* place) {
    return place - reinterpret_cast<std::uintptr_t>(place) % hugePageBytes;
}

char* pageAtOrAfter(char* place) {
    return pageAtOrBefore(place + hugePageBytes - 1);
}

/// First fit by address, which keeps what is in use close together.
class Pool {
public:
    void* take(std::size_t bytes) {
        const std::scoped_lock lock(mutex_);
        auto hole = std::ranges::find_if(holes_, [bytes](const auto& each) { return each.second >= bytes; });
        auto node = holes_.extract(hole != holes_.end() ? hole : addRegion(bytes));
        char* block = node.key();
        idlePages_.erase(idlePages_.lower_bound(pageAtOrBefore(block)),
                         idlePages_.lower_bound(block + bytes));
        if (node.mapped() > bytes) {
            node.key() += bytes;
            node.mapped() -= bytes;
            holes_.insert(std::move(node));
        }
        return block;
    }

    void give(char* block, std::size_t bytes) {
        const std::scoped_lock lock(mutex_);
        auto hole = holes_.emplace(block, bytes).first;
        if (const auto next = holes_.find(block + bytes); next != holes_.end()) {
            hole->second += holes_.extract(next).mapped();
        }
        if (const auto before = hole == holes_.begin() ? hole : std::prev(hole);
            before->first + before->second == block) {
            before->second += holes_.extract(hole).mapped();
            hole = before;
        }
        char* first = std::max(pageAtOrAfter(hole->first), pageAtOrBefore(block));
        char* end = std::min(pageAtOrBefore(hole->first + hole->second), pageAtOrAfter(block + bytes));
        for (; first < end; first += hugePageBytes) {
            idlePages_.insert(first);
        }
        while (idlePages_.size() > mostIdlePages) {
            madvise(idlePages_.extract(std::prev(idlePages_.end())).value(), hugePageBytes, MADV_DONTNEED);
        }
    }

private:
    std::map<char*, std::size_t>::iterator addRegion(std::size_t leastBytes) {
        const std::size_t bytes = roundedUp(leastBytes, regionBytes);
        void* mapped =
            mmap(nullptr, bytes + hugePageBytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
        if (reinterpret_cast<std::intptr_t>(mapped) == -1) {
            throw std::bad_alloc();
        }
        char* region = pageAtOrAfter(static_cast<char*>(mapped));
        madvise(region, bytes, MADV_HUGEPAGE);
        return holes_.emplace(region, bytes).first;
    }

    std::mutex mutex_;
    std::map<char*, std::size_t> holes_; ///< Their sizes, by where they start.
    std::set<char*> idlePages_;          ///< Free, and not given back.
};

/// Never destroyed, since a static may hold samples to the very end.
Pool& pool() {
    static Pool& only = *new Pool;
    return only;
}

constexpr std::size_t cacheLineBytes = 64;

} // namespace

void* allocateBulk(std::size_t byteCount) {
    return byteCount < smallestBulkBytes ? ::operator new(byteCount)
                                         : pool().take(roundedUp(byteCount, cacheLineBytes));
}

void freeBulk(void* block, std::size_t byteCount) noexcept {
    if (byteCount < smallestBulkBytes) {
        ::operator delete(block);
    } else {
        pool().give(static_cast<char*>(block), roundedUp(byteCount, cacheLineBytes));
    }
}

} // namespace hodos

#else

namespace hodos {

void* allocateBulk(std::size_t byteCount) {
    return ::operator new(byteCount);
}

void freeBulk(void* block, std::size_t /*byteCount*/) noexcept {
    ::operator delete(block);
}

} // namespace hodos

#endif
