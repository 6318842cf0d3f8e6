#pragma once

#include <cstdint>
#include <string_view>

namespace hodos {

enum class Wave : std::uint8_t { P, S, Other };

/// The type of wave that a phase of this name is when it reaches the station. Amplitude readings, such as
/// `AMP`, are `Other`.
[[nodiscard]] constexpr Wave arrivingWave(std::string_view phase) {
    const std::size_t last = phase.find_last_of("PSps");
    if (last == std::string_view::npos || phase.ends_with("kmps") || phase.starts_with("AM") ||
        phase.starts_with("IA") || phase.starts_with("IV")) {
        return Wave::Other;
    }
    return phase[last] == 'P' || phase[last] == 'p' ? Wave::P : Wave::S;
}

/// Whether it names a direct or a head wave, which can be the first of its type to arrive: `P`, `Pg`, `Sn`.
[[nodiscard]] constexpr bool isFirstArrivalName(std::string_view phase) {
    return phase.find_first_of("PSps") == 0 &&
           (phase.size() == 1 || (phase.size() == 2 && phase.find_first_of("gnbymGNB*1", 1) == 1));
}

} // namespace hodos
