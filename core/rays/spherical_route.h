#pragma once

#include "core/model/velocity_model.h"

#include <cstdint>
#include <string_view>
#include <vector>

namespace hodos {

struct SphericalLeg {
    enum class Kind : std::uint8_t {
        Down,      ///< Through all of `depthsKm`.
        Up,        ///< The same, from below.
        Turn,      ///< Down from the top of `depthsKm`, turning somewhere inside, and back to the top.
        HeadWave,  ///< Along the top of `depthsKm`, at the velocity just below it.
        Diffracted ///< Along the bottom of `depthsKm`, at the velocity just above it.
    };
    Kind kind = Kind::Down;
    Wave wave = Wave::P;
    Interval depthsKm;

    bool operator==(const SphericalLeg&) const = default;
};

using SphericalRoute = std::vector<SphericalLeg>;

/// Reads a name in TauP's grammar. Throws `PhaseNameError` or `ImpossiblePhase`.
[[nodiscard]] SphericalRoute sphericalRoute(const SphericalModel& model, std::string_view name,
                                            double sourceDepthKm);

} // namespace hodos
