#pragma once

#include <cstdint>
#include <string_view>

namespace hodos {

enum class Wave : std::uint8_t { P, S, Other };

/// The type of wave that a phase of this name is when it reaches the station.
[[nodiscard]] constexpr Wave arrivingWave(std::string_view phase) {
    const std::size_t last = phase.find_last_of("PSps");
    if (last == std::string_view::npos || phase.ends_with("kmps")) {
        return Wave::Other;
    }
    return phase[last] == 'P' || phase[last] == 'p' ? Wave::P : Wave::S;
}

} // namespace hodos
