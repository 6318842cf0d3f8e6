#include "core/rays/phase_spelling.h"

#include "core/support/text.h"

#include <algorithm>
#include <array>

namespace hodos {

std::string properPhaseName(const std::string& written) {
    if (written == "LG") {
        return "Lg";
    }
    if (written.size() < 2 || written.find_first_of("PS") != 0) {
        return written;
    }
    constexpr std::array<std::string_view, 6> suffixes{"DIFF", "DIF", "DF", "AB", "BC", "AC"};
    const auto* suffix =
        std::ranges::find_if(suffixes, [&](std::string_view each) { return written.ends_with(each); });
    const std::size_t stemSize = written.size() - (suffix != suffixes.end() ? suffix->size() : 0);
    if (written.find_first_not_of("PSKIJCGNBMY") < stemSize) {
        return written;
    }
    std::string proper = lowercase(written);
    for (std::size_t i = 0; i < stemSize; ++i) {
        if (std::string_view("PSKIJ").find(written[i]) != std::string_view::npos) {
            proper[i] = written[i];
        }
    }
    return proper;
}

std::string tracedPhaseName(const std::string& proper) {
    if (proper == "Lg") {
        return "Sg";
    }
    if (proper == "P1" || proper == "S1") {
        return proper.substr(0, 1);
    }
    const std::size_t core = proper.find('K');
    if (core == std::string::npos) {
        return proper;
    }
    std::string stem = proper.substr(0, proper.size() - std::min<std::size_t>(proper.size(), 2));
    if (proper.ends_with("df") && proper.rfind('K') == core) {
        return stem.insert(core, "KI");
    }
    return proper.ends_with("ab") || proper.ends_with("bc") || proper.ends_with("ac") ? stem : proper;
}

bool isDepthPhase(const std::string& name) {
    return name.find_first_of("ps") == 0 && name.find_first_of("PS") == 1;
}

} // namespace hodos
