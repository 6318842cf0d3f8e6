#pragma once

#include "core/picking/onset.h"

#include <span>

namespace hodos {

/// The first break of a shot's trace, in seconds after the first sample, within `allowedS`; nothing if there
/// is only noise. The ground roll is far larger than the first break, so the search steps back from the
/// largest swing for as long as an earlier step in variance stands out of the noise.
[[nodiscard]] std::optional<FoundOnset> findFirstBreak(std::span<const double> samples, double rateHz,
                                                       const Interval& allowedS);

/// Where the next first break can be, going outwards along one side of a spread. A first arrival's curve only
/// ever flattens with offset, which keeps the search off the air wave and the ground roll.
class FirstBreakTrend {
public:
    /// In seconds after the shot.
    [[nodiscard]] Interval allowedS(double offsetKm) const;

    void add(double offsetKm, double timeS) { breaks_.emplace_back(offsetKm, timeS); }

private:
    std::vector<std::pair<double, double>> breaks_; ///< Offset and time.
};

} // namespace hodos
