#pragma once

#include "core/model/event.h"
#include "core/rays/predictor.h"
#include "core/support/statistics.h"

// What S minus P tells without a location.

namespace hodos {

/// A station's earliest P and S among the picks that count, as indices of the event's picks.
struct PhasePair {
    std::size_t p = 0;
    std::size_t s = 0;
    double lagS = 0;
    bool lagOnly = false; ///< The station has weight 9.
};

/// For each pick, whether its station has a reading of weight 9, so that its clock is not trusted.
[[nodiscard]] std::vector<bool> lagOnlyPicks(const Event& event);
/// For each pick, whether it is the P or the S of such a station's pair.
[[nodiscard]] std::vector<bool> picksInLags(const Event& event);

/// In the order of the P picks.
[[nodiscard]] std::vector<PhasePair> phasePairs(const Event& event);

struct LagEstimate {
    Distance distance;
    double pTravelS = 0; ///< The origin is this long before P.
};

/// Where the first S follows the first P by `lagS`, from the predictor's depth. Nothing if the lag is shorter
/// than right above the source, or longer than the model gives within 100°.
[[nodiscard]] std::optional<LagEstimate> distanceFromLag(const Predictor& predictor, double lagS);

/// S minus P against the time of P.
struct WadatiDiagram {
    struct Point {
        std::size_t event = 0;
        PhasePair pair;
        double pS = 0; ///< After the origin, or after `zero`.
    };

    std::vector<Point> points;
    std::optional<Time> zero; ///< Of a single event: its origin time, or else its first P.
    std::optional<LineFit> line;

    [[nodiscard]] double vpOverVs() const { return 1 + line->slope; }
    /// Where the line meets zero lag; nothing for several events, or a line that does not rise.
    [[nodiscard]] std::optional<Time> originTime() const;
};

/// Of several events, only those with an origin time can share the axis. Stations of weight 9 are left out,
/// since the time of their P is not trusted.
[[nodiscard]] WadatiDiagram wadatiDiagram(std::span<const Event> events);

} // namespace hodos
