#pragma once

#include "core/model/surface_study.h"
#include "core/model/time.h"
#include "core/signal/ground_motion.h"

#include <optional>

namespace hodos {

struct SurfaceView {
    std::optional<double> periodS; ///< The selected one.
    bool love = false;
    // `hodos plot` sets these. The window takes the whole records, as displacement, whatever the toolbar
    // shows.
    TimeSpan window{};
    Units units{};

    [[nodiscard]] SurfaceWave wave() const { return love ? SurfaceWave::Love : SurfaceWave::Rayleigh; }

    bool operator==(const SurfaceView&) const = default;
};

} // namespace hodos
