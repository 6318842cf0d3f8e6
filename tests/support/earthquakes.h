#pragma once

#include "core/model/event.h"

#include <filesystem>

// Small made-up earthquakes whose times follow from closed forms. Each writer makes its folder and returns
// it.
namespace hodos::test {

/// Three-component SAC files from XX.QK01 to XX.QK10, which surround the source. They are numbered from 1 by
/// distance, and are near enough that the direct waves come first in `gutenberg-coastal`.
struct LocalQuake {
    static constexpr int stations = 10;
    static constexpr GeoPoint epicentre{31.5, -104};
    static constexpr double depthKm = 8;
    /// Those of the top layer of `gutenberg-coastal`.
    static constexpr double vpKmS = 5.577;
    static constexpr double vsKmS = 3.261;

    /// An analyst picked P from QK01 on, and S from QK02 on.
    static constexpr int pPicks = 8;
    static constexpr int sPicks = 5;
    /// This station's P was picked far too late.
    static constexpr int wildStation = 7;
    static constexpr double wildByS = 15.5;

    enum class Headers : std::uint8_t {
        Origin, ///< The true origin, and no picks.
        Picks   ///< The analyst's picks, an epicentre that is 3 km off, and no origin time.
    };

    Headers headers = Headers::Origin;
    double rateHz = 100;

    [[nodiscard]] static Time originTime();
    [[nodiscard]] static double distanceKm(int station) { return 2 + 10 * station; }
    [[nodiscard]] static Time pTime(int station);
    [[nodiscard]] static Time sTime(int station);
    [[nodiscard]] static bool firstMotionIsUp(int station) { return station % 2 == 1; }

    [[nodiscard]] std::filesystem::path write(const std::filesystem::path& folder) const;
};

/// Three hours of LH channels from XX.FAR1 and on, which stand on the equator east of the source. They hold a
/// Love wave, R1 and R2, each a packet without dispersion.
struct DistantQuake {
    static constexpr double recordS = 10'800;
    static constexpr double loveKmS = 4.4;
    static constexpr double rayleighKmS = 3.7;
    static constexpr double periodS = 40;
    static constexpr double r2PeriodS = 140;

    int stations = 1;

    [[nodiscard]] static double longitudeDeg(int station) { return 79.5 + 0.5 * station; }
    [[nodiscard]] static double distanceKm(int station);
    /// The middles of the packets, in seconds after the origin.
    [[nodiscard]] static double loveS(int station) { return distanceKm(station) / loveKmS; }
    [[nodiscard]] static double r1S(int station) { return distanceKm(station) / rayleighKmS; }
    [[nodiscard]] static double r2S(int station);

    [[nodiscard]] std::filesystem::path write(const std::filesystem::path& folder) const;
};

/// XX.TWO..LHZ, with a pulse at each of two velocities. Both hold all periods, and the slower is the larger.
struct TwoPulses {
    static constexpr double slowKmS = 3.2;
    static constexpr double fastKmS = 4.15;

    [[nodiscard]] static std::filesystem::path write(const std::filesystem::path& folder);
};

/// A hypoDD phase file and station list, without waveforms. Every station has the first P and S of every
/// event in one layer over a half-space.
struct TwoLayerBulletin {
    static constexpr std::size_t events = 6;
    static constexpr std::size_t stations = 20;
    static constexpr double depthKm = 5;
    static constexpr double thicknessKm = 12;
    static constexpr double upperVpKmS = 5.4;
    static constexpr double lowerVpKmS = 7.2;
    /// The first pick of the first event, a P at the nearest station, is given this time.
    static constexpr double firstPickS = 1.32;

    [[nodiscard]] static std::filesystem::path write(const std::filesystem::path& folder);
};

} // namespace hodos::test
