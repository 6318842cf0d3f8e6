#pragma once

#include "core/model/surface_study.h"
#include "core/support/diagnostic.h"

#include <filesystem>
#include <ostream>

namespace hodos {

// Dispersion curves: `period_s,velocity_km_s,velocity_error_km_s`, and perhaps `wave` and `kind`.

// What a velocity without an error is given.
inline constexpr double usualPhaseErrorKmS = 0.02;
inline constexpr double usualGroupErrorKmS = 0.05;

/// What holds where the file does not say.
struct CurveDefaults {
    SurfaceWave wave = SurfaceWave::Rayleigh;
    bool isGroup = false;
    bool takesSourceInside = false; ///< Else rows of an array about its source are refused.
};

/// Throws `Error`, naming file, line and cause.
[[nodiscard]] DispersionCurve readCurve(const std::filesystem::path& path, Diagnostics& diagnostics,
                                        const CurveDefaults& defaults = {});

void writeCurve(std::ostream& stream, const DispersionCurve& curve);

/// A list with commas, each within `SurfaceStudy::periodRangeS` and perhaps followed by `s`. Throws `Error`.
[[nodiscard]] std::vector<double> parsePeriods(std::string_view text);

} // namespace hodos
