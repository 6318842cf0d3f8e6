#pragma once

#include "core/model/event.h"

namespace hodos {

inline constexpr double newtonMetresPerDyneCm = 1e-7;

/// By IASPEI's standard formula.
[[nodiscard]] double momentMagnitude(double scalarMomentNm);

/// A solution of the Global CMT kind, as NDK and CMTSOLUTION files give it. Any part may be missing.
struct CentroidSolution {
    std::string name;
    std::string region;
    std::string catalogue; ///< Of the hypocentre: "PDE".
    std::optional<Time> time;
    std::optional<Origin> hypocentre;
    std::optional<double> bodyWaveMagnitude; ///< In both of these, 0 means unknown.
    std::optional<double> surfaceWaveMagnitude;
    std::optional<Origin> centroid;
    Mechanism mechanism;
};

/// The hypocentre is preferred, since onsets start there, and so is Mw. A moment that is not stated comes
/// from the tensor.
[[nodiscard]] Event eventOfSolution(CentroidSolution solution);

} // namespace hodos
