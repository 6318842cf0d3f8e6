#pragma once

#include "core/surface/array.h"

namespace hodos {

struct StationMisfit {
    double moveoutS = 0;         ///< Of its window.
    std::optional<double> lateS; ///< Against the front; nothing if its record does not cover the window.
    bool used = false;           ///< Not if it is switched off, or does not fit.
};

/// The front that best fits the phases of one window at one period.
struct Wavefront {
    DispersionPoint phase;
    Interval windowS;
    double backAzimuthDeg = 0;
    double backAzimuthErrorDeg = 0;
    std::optional<double> deviationDeg; ///< Measured minus great circle, so counterclockwise is negative.
    double amplitude = 0;               ///< The stations' median, of the spectrum.
    bool isCoherent = false;            ///< More than random phases would be.
    std::vector<StationMisfit> stations;
    bool isChosen = false; ///< The analyst set its window.
    bool hasSourceInside = false;
    /// It passes too late to have come along the great circle at any usual group velocity.
    bool isLate = false;

    [[nodiscard]] std::size_t usedCount() const;
};

struct ArraySettings {
    double taperedShare = 1;
    std::set<std::string> sensorsOff;
};

/// Throws `Error` for fewer than four places, or stations on a line.
[[nodiscard]] Wavefront fitWavefront(const Array& array, double periodS, const Interval& windowS,
                                     const ArraySettings& settings);

/// By Snell's law, the velocity beyond a straight margin that has turned the wave off its great circle.
/// Nothing if the path crosses it too squarely to tell, or no refraction explains the turn.
[[nodiscard]] std::optional<double> velocityBeyondMarginKmS(const Wavefront& front, double strikeDeg);

} // namespace hodos
