#pragma once

#include <cstdint>

namespace hodos {

struct PickView {
    enum class Frequencies : std::uint8_t { Hidden, Spectrogram, Spectra };

    Frequencies frequencies = Frequencies::Hidden;
    bool showsDay = false; ///< In place of the section.
    bool overlaysSimilar = false;

    bool operator==(const PickView&) const = default;
};

} // namespace hodos
