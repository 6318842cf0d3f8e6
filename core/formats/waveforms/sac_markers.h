#pragma once

#include "core/formats/waveforms/sac_header.h"

#include <vector>

namespace hodos {

/// The analysts' picks among the markers A and T0 to T9: those labelled with a phase, and an unlabelled A.
[[nodiscard]] std::vector<Pick> sacPicks(const SacHeader& header, Time reference, const Segment& segment,
                                         Source& source);

/// The markers T0 to T9 that have a time and no label.
[[nodiscard]] std::vector<HeaderMarker> unlabelledSacMarkers(const SacHeader& header, Time reference,
                                                             const ChannelId& channel, Source& source);

} // namespace hodos
