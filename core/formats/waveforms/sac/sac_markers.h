#pragma once

#include "core/formats/waveforms/sac/sac_header.h"

#include <vector>

namespace hodos {

/// The analysts' picks among the markers A and T0 to T9: those labelled with a phase, and an unlabelled A.
[[nodiscard]] std::vector<Pick> sacPicks(const SacHeader& header, Time reference, const Segment& segment,
                                         Source& source);

/// The markers T0 to T9 that have a time and no label.
[[nodiscard]] std::vector<HeaderMarker> unlabelledSacMarkers(const SacHeader& header, Time reference,
                                                             const ChannelId& channel, Source& source);

/// Onset, phase, first motion and weight as far as eight characters hold them: `IPU0`. Nothing if not even
/// the phase fits.
[[nodiscard]] std::optional<std::string> sacLabelOf(const Pick& pick);

} // namespace hodos
