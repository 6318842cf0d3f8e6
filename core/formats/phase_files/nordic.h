#pragma once

#include <array>
#include <string_view>
#include <utility>

// What the reader and the writer of Nordic files agree on.

namespace hodos {

inline constexpr std::array<std::pair<char, std::string_view>, 7> nordicMagnitudeTypes{
    {{'L', "ML"}, {'W', "Mw"}, {'b', "mb"}, {'B', "mB"}, {'s', "Ms"}, {'S', "MS"}, {'C', "Mc"}}};

/// IASPEI's names tell the unit: IAML is a displacement, and IVmB_BB a velocity. Empty for any other name.
[[nodiscard]] constexpr std::string_view nordicAmplitudeUnit(std::string_view phase) {
    if (phase.starts_with("IV")) {
        return "nm/s";
    }
    return phase.starts_with("IA") || phase.starts_with("AM") ? "nm" : "";
}

} // namespace hodos
