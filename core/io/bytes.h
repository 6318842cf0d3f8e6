#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstring>
#include <string_view>

namespace hodos {

/// The number stored at `offset`, which the caller has checked to lie within `bytes`.
template <class Number>
[[nodiscard]] Number load(std::string_view bytes, std::size_t offset, std::endian order) {
    std::array<char, sizeof(Number)> raw{};
    std::memcpy(raw.data(), bytes.data() + offset, raw.size());
    if (order != std::endian::native) {
        std::reverse(raw.begin(), raw.end());
    }
    return std::bit_cast<Number>(raw);
}

} // namespace hodos
