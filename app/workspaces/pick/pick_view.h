#pragma once

#include <cstdint>

namespace hodos {

struct PickView {
    enum class Frequencies : std::uint8_t { Hidden, Spectrogram, Spectra };

    Frequencies frequencies = Frequencies::Hidden;

    bool operator==(const PickView&) const = default;
};

} // namespace hodos
