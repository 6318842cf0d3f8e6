#pragma once

#include <algorithm>
#include <cstddef>
#include <cstring>
#include <type_traits>
#include <utility>

// The vector types of GCC and Clang, and a way to run them with the widest instructions that the processor
// has.
namespace hodos {

template <class Number, std::size_t Count>
struct VectorOf {
    using Type [[gnu::vector_size(sizeof(Number) * Count)]] = Number;
};
template <class Number, std::size_t Count>
using Vector = typename VectorOf<Number, Count>::Type;

template <std::size_t Count, class Number>
[[nodiscard]] Vector<Number, Count> loadVector(const Number* from) {
    Vector<Number, Count> values;
    std::memcpy(&values, from, sizeof values);
    return values;
}

template <class Values, class Number>
void storeVector(Number* to, const Values& values) {
    std::memcpy(to, &values, sizeof values);
}

/// Spelled out by lanes, since GCC 12 splits its own widening conversion in halves.
template <class To, class Values>
[[nodiscard]] auto converted(const Values& values) {
    return [&]<std::size_t... Lane>(std::index_sequence<Lane...> /*lanes*/) {
        return Vector<To, sizeof...(Lane)>{static_cast<To>(values[Lane])...};
    }
    (std::make_index_sequence<sizeof(Values) / sizeof(values[0])>());
}

/// Lane by lane. Where either is NaN it gives `kept`.
template <class Values>
[[nodiscard]] Values lesser(const Values& kept, const Values& other) {
    return other < kept ? other : kept;
}
template <class Values>
[[nodiscard]] Values greater(const Values& kept, const Values& other) {
    return other > kept ? other : kept;
}

/// 16, 32 or 64: what the processor can do, unless `limitVectorBytes` says less.
[[nodiscard]] std::size_t vectorBytes();
/// For tests and benchmarks of the narrower paths.
void limitVectorBytes(std::size_t most);

template <std::size_t Bytes>
using VectorBytes = std::integral_constant<std::size_t, Bytes>;

// Flattening compiles the kernel, and all that it calls, for the wider instructions. Clang flattens one level
// only, and then loses lanes in the calls that are left, so there the wide vectors are made of the usual
// instructions.
#if defined(__x86_64__) && !defined(__clang__)
#define HODOS_COMPILED_FOR(features) [[gnu::target(features), gnu::flatten]]
#else
#define HODOS_COMPILED_FOR(features)
#endif

template <class Kernel>
HODOS_COMPILED_FOR("avx2")
void runWithAvx2(const Kernel& kernel) {
    kernel(VectorBytes<32>());
}
template <class Kernel>
HODOS_COMPILED_FOR("avx512f,avx512dq,avx512vl,avx512bw")
void runWithAvx512(const Kernel& kernel) {
    kernel(VectorBytes<64>());
}

/// Calls `kernel(VectorBytes<N>())` with the N of `vectorBytes`, or with `Widest` if that is less.
template <std::size_t Widest = 64, class Kernel>
void withVectors(const Kernel& kernel) {
    if constexpr (Widest == 64) {
        if (vectorBytes() == 64) {
            return runWithAvx512(kernel);
        }
    }
    if (vectorBytes() >= 32) {
        return runWithAvx2(kernel);
    }
    kernel(VectorBytes<16>());
}

} // namespace hodos
