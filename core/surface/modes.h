#pragma once

#include "core/model/surface_study.h"

// The modes of elastic layers, perhaps under water.

namespace hodos {

struct Mode {
    double phaseKmS = 0;
    double groupKmS = 0;
    std::optional<double> zOverH; ///< At the top of the solid, for Rayleigh waves.
};

struct ModeRequest {
    SurfaceWave wave = SurfaceWave::Rayleigh;
    int overtone = 0;         ///< 0 is the fundamental.
    bool isSpherical = false; ///< The layers are the outer shells of the Earth.
};

// Each gives nothing where that mode is not trapped, as Love waves are not on a half-space. `nearKmS`, its
// phase velocity in a model that hardly differs, spares the search.
[[nodiscard]] std::optional<Mode> modeOf(const FlatModel& model, const ModeRequest& request, double periodS,
                                         std::optional<double> nearKmS = std::nullopt);
[[nodiscard]] std::optional<double> phaseVelocityKmS(const FlatModel& model, const ModeRequest& request,
                                                     double periodS,
                                                     std::optional<double> nearKmS = std::nullopt);

} // namespace hodos
