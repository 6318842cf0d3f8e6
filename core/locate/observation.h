#pragma once

#include "core/model/inventory.h"
#include "core/model/pick.h"

namespace hodos {

/// The P from which a station of weight 9 counts the time to its S.
struct LagStart {
    const Pick* pick = nullptr;
    std::string phase;
    double sensorDepthKm = 0;
};

/// A pick, or a station's S minus P, as a locator sees it.
struct Observation {
    const Pick* pick = nullptr;
    std::string phase; ///< Properly spelt.
    Site site;
    double sensorDepthKm = 0; ///< Below the level that depths count from.
    double timeS = 0;         ///< After the earliest pick, or after `lagFrom`.
    double errorS = 0;
    bool isProposal = false; ///< It is automatic, and nobody has reviewed it.
    std::optional<LagStart> lagFrom{};
};

struct TrialSource {
    GeoPoint epicentre;
    double depthKm = 0;
    double timeS = 0; ///< On the observations' clock.
};

} // namespace hodos
