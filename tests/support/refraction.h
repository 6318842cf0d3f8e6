#pragma once

#include <string>

namespace hodos::test {

/// A hammer blow at the end of 24 geophones, on one layer over a faster half-space.
struct RefractionShot {
    static constexpr int receivers = 24;
    static constexpr double slowMS = 400;
    static constexpr double fastMS = 1800;
    static constexpr double thicknessM = 5;

    int number = 1;
    double firstOffsetM = 2;

    /// Receivers count from 1, and stand 2 m apart.
    [[nodiscard]] double offsetM(int receiver) const { return firstOffsetM + 2 * (receiver - 1); }

    /// The earlier of the direct wave and the head wave.
    [[nodiscard]] double firstBreakS(int receiver) const;

    /// Seismic Unix traces without a date, with 20 ms before the blow, noise, and a large ground roll.
    [[nodiscard]] std::string bytes() const;
};

} // namespace hodos::test
