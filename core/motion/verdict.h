#pragma once

#include "core/motion/orbit.h"

namespace hodos {

/// For travel away from the source along the short arc. Retrograde: at the top of the orbit the ground moves
/// toward the source.
enum class Sense : std::uint8_t { Retrograde, Prograde, Undecided };

[[nodiscard]] std::string_view senseName(Sense sense);

/// The straight line that best fits the motion, read as a P wave.
struct LinearMotion {
    double backAzimuthDeg = 0;
    double incidenceDeg = 0;   ///< Apparent: the free surface bends it.
    double rectilinearity = 0; ///< 1 for a line and 0 for a ball.
};

/// What the motion in one window is. Without a back azimuth, R is taken along the motion's own direction.
struct Verdict {
    static constexpr double halfSpaceZOverH = 1.468;

    Sense sense = Sense::Undecided;
    double phaseLeadDeg = 0; ///< Of R over Z, -180 to 180; +90 is retrograde.
    double coherence = 0;
    double zOverH = 0; ///< Ratios of RMS amplitudes, with H along R.
    double tOverR = 0;
    double tiltDeg =
        0; ///< Of the ellipse's long axis from the vertical; positive leans away from the source.
    double periodS = 0; ///< The mean one, on Z.
    /// Where a retrograde wave with this motion comes from; nothing unless the motion is like one.
    std::optional<double> motionBackAzimuthDeg;
    LinearMotion asP;
    std::string train;                      ///< "R1", "R2", ... or empty.
    std::optional<double> groupVelocityKmS; ///< Of that train, or of a Love wave.
    bool isLove = false;
    bool isOvertone = false; ///< Probably.
    std::string headline;
    std::string explanation;
};

/// Throws `Error` if the window holds fewer than four samples, or no motion.
[[nodiscard]] Verdict judgeMotion(const Orbit& orbit, const TimeSpan& window);

/// What is wrong with a sensor whose first Rayleigh train gave this verdict, as far as that can tell; empty
/// if nothing.
[[nodiscard]] std::string sensorSuspicion(const Verdict& verdict, const GroundRecord& record);

} // namespace hodos
