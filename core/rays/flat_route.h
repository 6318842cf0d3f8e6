#pragma once

#include "core/model/velocity_model.h"

#include <cmath>
#include <string_view>
#include <vector>

namespace hodos {

/// A straight piece of a ray inside one layer, or a head wave's run along the top of one.
struct FlatLeg {
    Wave wave = Wave::P;
    std::size_t layer = 0;
    double velocityKmS = 0;
    double fromKm = 0; ///< Depths.
    double toKm = 0;

    [[nodiscard]] bool isHeadWave() const { return fromKm == toKm; }
    [[nodiscard]] bool goesDown() const { return toKm > fromKm; }
    [[nodiscard]] double thicknessKm() const { return std::abs(toKm - fromKm); }
};

/// The legs from source to station, which a name fixes for every distance.
using FlatRoute = std::vector<FlatLeg>;

/// Reads a name in Gutenberg's grammar. Throws `PhaseNameError` or `ImpossiblePhase`.
[[nodiscard]] FlatRoute flatRoute(const FlatModel& model, std::string_view name, double sourceDepthKm);

/// The direct wave and every head wave of one type that the source can send out.
[[nodiscard]] std::vector<FlatRoute> firstArrivalRoutes(const FlatModel& model, Wave wave,
                                                        double sourceDepthKm);

/// 'y', 'm' or 'n' for the head wave along the top of `layer`; nothing where only a numeral names it.
[[nodiscard]] std::optional<char> headWaveLetter(const FlatModel& model, std::size_t layer);

} // namespace hodos
