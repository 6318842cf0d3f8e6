#pragma once

#include "core/rays/predictor.h"

#include <array>
#include <cstdint>
#include <vector>

// Made-up seismograms that look like real ones. They are for the eye and for practice, not for inversion.
namespace hodos {

/// Ground velocity in counts: up, away from the source, and 90° clockwise from that.
struct SyntheticMotion {
    std::array<std::vector<double>, 3> zrt;
};

struct SyntheticRecipe {
    double startS = 0; ///< After the origin.
    double rateHz = 1;
    std::size_t count = 0;
    Separation path;
    std::uint32_t seed = 0;
};

/// Crustal phases at the predictor's times, with scattered coda and noise.
[[nodiscard]] SyntheticMotion synthesiseLocal(const SyntheticRecipe& recipe, const Predictor& predictor);

/// Body waves at the predictor's times, then dispersed Love and retrograde Rayleigh trains, over microseisms.
[[nodiscard]] SyntheticMotion synthesiseTeleseism(const SyntheticRecipe& recipe, const Predictor& predictor);

} // namespace hodos
