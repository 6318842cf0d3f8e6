#pragma once

#include "core/support/task.h"

#include <cstdint>
#include <vector>

namespace hodos {

enum class Likeness : std::uint8_t { Alike, Reversed, Unlike };

/// Where one run of samples matches the others.
struct Delay {
    double samples = 0; ///< From the middle of the run. The mean of those that are not `Unlike` is 0.
    double errorSamples = 0;
    double correlation = 0; ///< With the stack of the others; negative if it is reversed.
    Likeness likeness = Likeness::Alike;
    double rivalSamples = 0; ///< How far off another peak lies that matches nearly as well; 0 if none does.
    double rise = 1;         ///< The RMS in its window over that just before.
};

/// Multi-channel cross-correlation (VanDecar and Crosson 1990) of runs of one length, each with a window of
/// `windowSamples` in its middle and the room to shift it on either side.
///
/// Each run is first matched with the stack, where a skipped cycle is less likely than between two noisy
/// runs. Then the delays of all pairs are measured on the nearest peak, and fitted by least squares.
[[nodiscard]] std::vector<Delay> fitDelays(const std::vector<std::vector<double>>& runs,
                                           std::size_t windowSamples, const TaskControl& control = {});

} // namespace hodos
