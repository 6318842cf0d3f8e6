#include "core/support/memory.h"

#include <memory>

#ifdef __linux__
#include <sys/mman.h>
#endif

namespace hodos {

void claimPages([[maybe_unused]] void* block, [[maybe_unused]] std::size_t byteCount) {
#ifdef MADV_POPULATE_WRITE
    constexpr std::size_t pageBytes = 4096;
    if (std::align(pageBytes, 16 * pageBytes, block, byteCount)) {
        // Only a hint, which kernels before 5.14 refuse.
        madvise(block, byteCount / pageBytes * pageBytes, MADV_POPULATE_WRITE);
    }
#endif
}

} // namespace hodos
