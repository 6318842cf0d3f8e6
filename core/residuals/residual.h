#pragma once

#include "core/gather/gather.h"
#include "core/rays/source_times.h"

#include <optional>

namespace hodos {

/// A pick beside its prediction.
struct Residual {
    double observedS = 0; ///< After the origin.
    Arrival predicted;

    /// Observed minus predicted, so a late pick is positive.
    [[nodiscard]] double seconds() const { return observedS - predicted.timeS; }
};

/// Nothing if the phase does not reach or the model does not know it.
[[nodiscard]] std::optional<Residual> residualOf(const Pick& pick, Time originTime, const Distance& distance,
                                                 const Predictor& predictor, const RayEnds& ends = {});

/// The true heights of the pick's sensor and of a source above sea level, for a predictor at the event's
/// depth.
[[nodiscard]] RayEnds rayEndsOf(const Pick& pick, const Event& event, const Inventory& inventory);

/// The distance to a pick's station, whether or not its records are open.
[[nodiscard]] std::optional<Distance> pickDistance(const Pick& pick, const Event& event,
                                                   const Inventory& inventory);

/// The origin time that makes the median residual zero, for an event with an epicentre and picks that count.
[[nodiscard]] std::optional<Time> originTimeFromPicks(const Event& event, const Inventory& inventory,
                                                      const Predictor& predictor,
                                                      bool usesElevations = false);

} // namespace hodos
