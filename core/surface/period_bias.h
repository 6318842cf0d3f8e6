#pragma once

#include <array>
#include <span>
#include <vector>

namespace hodos {

// The phase under a short window is that of the frequencies which the window lets through. Where the spectrum
// slopes they lie to one side of the wanted one, and so the velocity is another period's. The phases at two
// neighbouring frequencies undo that.

struct BandPhase {
    double lagRad = 0; ///< Behind the front that is expected at this frequency.
    // The mean and the mean square of how far the frequencies under the window lie from the wanted one, in
    // rad/s.
    double offset = 0;
    double squareOffset = 0;
};

struct StationPhases {
    double aheadKm = 0;
    double acrossKm = 0;
    std::array<BandPhase, 3> bands{}; ///< At the wanted frequency, below it and above it.
};

struct PeriodCorrection {
    std::vector<double> lagsRad; ///< To add to each station's lag at the wanted frequency.
    double errorRadPerKm = 0;    ///< Of the wavenumber, beyond what the stations' scatter shows.
};

/// It needs four stations that are not on a line.
[[nodiscard]] PeriodCorrection correctionToPeriod(std::span<const StationPhases> stations, double periodS);

} // namespace hodos
