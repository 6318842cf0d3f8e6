#pragma once

#include "core/model/velocity_model.h"

#include <optional>

// Plane waves at a welded interface and at the free surface, after Aki and Richards, chapter 5.
namespace hodos {

/// The shares of the incident energy that leave an interface. They sum to 1.
struct EnergyFractions {
    double reflectedP = 0;
    double reflectedS = 0;
    double transmittedP = 0;
    double transmittedS = 0;

    [[nodiscard]] double of(Wave wave, bool reflected) const;
};

/// For P or SV that comes through `near`. No `far` medium means the free surface.
[[nodiscard]] EnergyFractions pSvFractions(Wave incident, double slownessSPerKm, const Medium& near,
                                           const std::optional<Medium>& far);
/// The same for SH, which never converts.
[[nodiscard]] EnergyFractions shFractions(double slownessSPerKm, const Medium& near,
                                          const std::optional<Medium>& far);

/// The horizontal motion of the free surface over the amplitude of incident P or SV. For SH it is 2.
[[nodiscard]] double horizontalSurfaceResponse(Wave incident, double slownessSPerKm, const Medium& medium);

} // namespace hodos
