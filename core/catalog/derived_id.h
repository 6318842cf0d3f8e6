#pragma once

#include "core/support/text.h"

namespace hodos {

/// `pick/0a1b2c3d4e`: an id that follows from `values`, so that the same values always give the same one.
[[nodiscard]] inline std::string idFrom(std::string_view kind, const std::string& values) {
    constexpr std::size_t digits = 10;
    // The digest's last digits vary the most between like texts.
    const std::string digest = digestOf(values);
    return std::string(kind) + '/' + digest.substr(digest.size() - digits);
}

} // namespace hodos
