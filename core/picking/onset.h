#pragma once

#include "core/model/pick.h"
#include "core/picking/onset_bands.h"
#include "core/support/numbers.h"

// Finding onsets in one sensor's record. Times are seconds after its first sample.

namespace hodos {

struct FoundOnset {
    double timeS = 0;
    double lowerUncertaintyS = 0;
    double upperUncertaintyS = 0;
    double signalToNoise = 0;  ///< The RMS amplitude just after the onset over that just before.
    std::size_t component = 0; ///< The one that shows it best.
    double contrast = 0;       ///< As `OnsetBands::contrast` has it there; set by `possibleP` only.
    Filter band;
    Polarity polarity = Polarity::Undecidable; ///< Of that component's samples.
};

/// The P wave of the largest earthquake that starts within `allowedS`; nothing if there is only noise.
[[nodiscard]] std::optional<FoundOnset> findP(const OnsetBands& record, const Interval& allowedS);

/// Every onset within `allowedS` that could be a P wave, however weak, in order of time.
[[nodiscard]] std::vector<FoundOnset> possibleP(const OnsetBands& record, const Interval& allowedS);

/// The S wave that is expected at `expectedS`, give or take `sigmaS`; nothing if no step in energy is near.
[[nodiscard]] std::optional<FoundOnset> expectedS(const OnsetBands& record, double pTimeS, double expectedS,
                                                  double sigmaS);

/// The step in horizontal energy that leads to its peak after P.
[[nodiscard]] std::optional<FoundOnset> findS(const OnsetBands& record, double pTimeS);

/// The onset nearest to a rough pick, judged on the horizontals if `isShear`, and not before `notBeforeS`.
[[nodiscard]] std::optional<FoundOnset> refineOnset(const OnsetBands& record, double roughS, bool isShear,
                                                    double notBeforeS);

} // namespace hodos
