#include "core/support/vectors.h"

#include <atomic>

namespace hodos {
namespace {

std::atomic<std::size_t> limitBytes = 64;

std::size_t processorVectorBytes() {
#ifdef __x86_64__
    if (__builtin_cpu_supports("avx512dq") && __builtin_cpu_supports("avx512vl") &&
        __builtin_cpu_supports("avx512bw")) {
        return 64;
    }
    if (__builtin_cpu_supports("avx2")) {
        return 32;
    }
#endif
    return 16;
}

} // namespace

std::size_t vectorBytes() {
    static const std::size_t processorBytes = processorVectorBytes();
    return std::min(processorBytes, limitBytes.load(std::memory_order_relaxed));
}

void limitVectorBytes(std::size_t most) {
    limitBytes = most;
}

} // namespace hodos
