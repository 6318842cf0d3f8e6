#pragma once

#include "core/detect/triggers.h"

namespace hodos {

/// A wave from a distant earthquake. It comes up steeply, and so crosses the network faster than any local
/// one.
struct DistantFront {
    LocalPoint place; ///< Where it was at `timeS`.
    double timeS = 0;
    double eastSPerKm = 0;
    double northSPerKm = 0;
    double score = 0;
    std::size_t stationCount = 0; ///< Of those that saw it.

    [[nodiscard]] double timeAt(const LocalPoint& other) const {
        return timeS + eastSPerKm * (other.eastKm - place.eastKm) +
               northSPerKm * (other.northKm - place.northKm);
    }
    /// Whether a trigger there and then may be of this wave or its coda.
    [[nodiscard]] bool trails(const LocalPoint& other, double triggerS) const;
    void take(const DetectNetwork& network, std::vector<StationTriggers>& triggers, double scale) const;
};

/// The plane wave through one station's trigger that best explains the verticals' triggers around it. It is
/// scored as a local source is.
[[nodiscard]] DistantFront bestFrontThrough(std::size_t station, double timeS, const DetectNetwork& network,
                                            const std::vector<StationTriggers>& triggers, double scale);

} // namespace hodos
