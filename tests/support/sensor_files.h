#pragma once

#include "tests/support/files.h"

#include <functional>

namespace hodos::test {

/// A channel of station XX.STA as a SAC file that starts on 1 January 2020.
struct SacChannel {
    std::string name;
    std::optional<float> azimuthDeg{};
    std::optional<float> fromUpDeg{};
    std::string station = "STA";
    GeoPoint place{10, 20};
    double startS = 0;
    double rateHz = 1;
    std::size_t count = 2000;

    /// `valueAt` takes seconds after midnight.
    void write(ScratchFolder& folder, const std::function<double(double)>& valueAt) const;
};

} // namespace hodos::test
