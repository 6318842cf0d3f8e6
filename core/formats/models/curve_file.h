#pragma once

#include "core/io/table_writer.h"
#include "core/model/surface_study.h"
#include "core/support/diagnostic.h"

#include <filesystem>

// Curves of Rayleigh phase velocity: `period_s,velocity_km_s,velocity_error_km_s`.

namespace hodos {

/// A missing error is taken as 0.02 km/s, with a note. Throws `Error`, naming file, line and cause.
[[nodiscard]] DispersionCurve readCurve(const std::filesystem::path& path, Diagnostics& diagnostics);

void writeCurve(std::ostream& stream, const DispersionCurve& curve);

/// A list with commas, each within `SurfaceStudy::periodRangeS` and perhaps followed by `s`. Throws `Error`.
[[nodiscard]] std::vector<double> parsePeriods(std::string_view text);

} // namespace hodos
