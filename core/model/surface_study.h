#pragma once

#include "core/model/velocity_model.h"

#include <map>
#include <set>

// What an analyst decides and measures of surface waves, as a project keeps it.

namespace hodos {

enum class SurfaceWave : std::uint8_t { Rayleigh, Love };

[[nodiscard]] constexpr const char* surfaceWaveName(SurfaceWave wave) {
    return wave == SurfaceWave::Love ? "love" : "rayleigh";
}

struct DispersionPoint {
    double periodS = 0;
    double velocityKmS = 0;
    double errorKmS = 0;
    SurfaceWave wave = SurfaceWave::Rayleigh;
    bool isGroup = false; ///< Else it is a phase velocity.

    [[nodiscard]] std::pair<SurfaceWave, bool> kind() const { return {wave, isGroup}; }

    bool operator==(const DispersionPoint&) const = default;
};

using DispersionCurve = std::vector<DispersionPoint>;

/// A place that a group-velocity ridge must pass.
struct RidgePoint {
    double periodS = 0;
    double velocityKmS = 0;

    bool operator==(const RidgePoint&) const = default;
};

struct EventStudy {
    /// By period, in seconds after the origin at the array's centre. Periods that are not here have the
    /// windows that were found.
    std::map<double, std::vector<Interval>> windowsS;
    std::set<std::string> sensorsOff;
    std::map<std::string, std::vector<RidgePoint>> ridgePoints; ///< By channel.
    DispersionCurve curve;                                      ///< Kept for averaging with other events'.
    std::map<double, std::vector<Interval>> loveWindowsS{};

    /// Puts that wave's windows in `windowsS`. Called again, it puts them back.
    void turnTo(SurfaceWave wave) {
        if (wave == SurfaceWave::Love) {
            std::swap(windowsS, loveWindowsS);
        }
    }

    bool operator==(const EventStudy&) const = default;
};

struct SurfaceStudy {
    static constexpr Interval periodRangeS{0.01, 1000};
    static constexpr Interval dampings{0.001, 0.999};

    std::map<std::string, EventStudy> byEvent; ///< By id. A curve from a file is under the file's name.
    std::vector<double> periodsS;              ///< Empty suits them to each event.
    double taperedShare = 1;
    double damping = 0.8;
    std::optional<double> marginStrikeDeg;
    std::optional<VelocityModel> startingModel; ///< Flat; nothing for `gutenberg-coastal`.
    bool holdsRatio = true;                     ///< An inversion holds vp/vs, and else vp.
    bool isSpherical = false;

    bool operator==(const SurfaceStudy&) const = default;
};

} // namespace hodos
