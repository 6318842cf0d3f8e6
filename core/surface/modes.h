#pragma once

#include "core/model/surface_study.h"

// The fundamental modes of flat elastic layers.

namespace hodos {

struct Mode {
    double phaseKmS = 0;
    double groupKmS = 0;
    std::optional<double> zOverH; ///< At the surface, for Rayleigh waves.
};

/// Nothing where no mode is trapped, as for Love waves on a half-space.
[[nodiscard]] std::optional<Mode> fundamentalMode(const FlatModel& model, SurfaceWave wave, double periodS);

/// `nearKmS`, the velocity in a model that hardly differs, spares the search.
[[nodiscard]] std::optional<double> phaseVelocityKmS(const FlatModel& model, SurfaceWave wave, double periodS,
                                                     std::optional<double> nearKmS = std::nullopt);

} // namespace hodos
