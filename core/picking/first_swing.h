#pragma once

#include "core/model/pick.h"
#include "core/picking/onset_bands.h"

namespace hodos {

/// The first excursion of a wave out of the noise.
struct FirstSwing {
    OnsetBands::Index start = 0;
    Polarity polarity = Polarity::Undecidable; ///< Of the samples.
};

/// A step in energy is found where the wave has grown, which is mostly at the first swing's crest or later.
/// This looks back from there, on traces without a filter's ringing. Nothing if no swing leaves the noise.
[[nodiscard]] std::optional<FirstSwing> firstSwingNear(const OnsetBands& record, std::size_t component,
                                                       OnsetBands::Index step);

} // namespace hodos
