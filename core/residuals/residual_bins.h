#pragma once

#include "core/residuals/bulletin.h"

// Residuals over many events, as Lee (1938) treated them.

namespace hodos {

enum class BinAxis : std::uint8_t { Degrees, Kilometres, Azimuth };

struct ResidualBin {
    /// With fewer readings than this a median says little.
    static constexpr std::size_t fewestTrusted = 5;

    std::string phase;
    Interval range; ///< Its lower end belongs to it.
    std::size_t count = 0;
    double lowerQuartileS = 0;
    double medianS = 0;
    double upperQuartileS = 0;
};

[[nodiscard]] double positionOn(BinAxis axis, const Separation& path);

/// By phase, then along the axis. Bins start at 0, and empty ones are left out, as are picks that are not
/// trusted.
[[nodiscard]] std::vector<ResidualBin> binResiduals(const Bulletin& bulletin, BinAxis axis, double width);

/// The model's times from the events' median depth, plus each phase's medians smoothed over three bins, where
/// there are readings. Throws `Error` if there are none.
[[nodiscard]] VelocityModel smoothedTable(const Bulletin& bulletin, const VelocityModel& model,
                                          double widthDeg);

} // namespace hodos
