#pragma once

#include <array>
#include <string_view>
#include <utility>

// What the reader and the writer of Nordic files agree on.

namespace hodos {

inline constexpr std::array<std::pair<char, std::string_view>, 10> nordicMagnitudeTypes{{{'L', "ML"},
                                                                                         {'W', "Mw"},
                                                                                         {'w', "Mw"},
                                                                                         {'b', "mb"},
                                                                                         {'B', "mB"},
                                                                                         {'s', "Ms"},
                                                                                         {'S', "MS"},
                                                                                         {'C', "Mc"},
                                                                                         {'G', "MbLg"},
                                                                                         {'N', "MN"}}};

/// Column 23 of a header, and QuakeML's word for it. A word is written as its first letter here.
inline constexpr std::array<std::pair<char, std::string_view>, 11> nordicEventTypes{
    {{'Q', "earthquake"},
     {'E', "explosion"},
     {'P', "explosion"},
     {'I', "induced or triggered event"},
     {'L', "landslide"},
     {'X', "landslide"},
     {'G', "ice quake"},
     {'C', "ice quake"},
     {'S', "sonic boom"},
     {'O', "other event"},
     {'V', "other event"}}};

/// A phase line has only a time of day. One that is this long before its header's minute is of the next day.
inline constexpr double nordicNextDayS = 12 * 3600;

/// IASPEI's names tell the unit: IAML is a displacement, and IVmB_BB a velocity. Empty for any other name.
[[nodiscard]] constexpr std::string_view nordicAmplitudeUnit(std::string_view phase) {
    if (phase.starts_with("IV")) {
        return "nm/s";
    }
    return phase.starts_with("IA") || phase.starts_with("AM") ? "nm" : "";
}

} // namespace hodos
