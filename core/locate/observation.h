#pragma once

#include "core/model/inventory.h"
#include "core/model/pick.h"

namespace hodos {

/// A pick as a locator sees it.
struct Observation {
    const Pick* pick = nullptr;
    Site site;
    double timeS = 0; ///< After the earliest one.
    double errorS = 0;
};

struct TrialSource {
    GeoPoint epicentre;
    double depthKm = 0;
    double timeS = 0; ///< On the observations' clock.
};

} // namespace hodos
