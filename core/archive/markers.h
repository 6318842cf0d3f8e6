#pragma once

#include "core/archive/dataset.h"

#include <map>
#include <string_view>

// SAC markers without a label become picks only when the user says what they mean.

namespace hodos {

/// The phase of each marker: "T0" to "S".
using MarkerMeanings = std::map<std::string, std::string>;

/// Reads `T0=S,T1=Pn`. Throws `Error`.
[[nodiscard]] MarkerMeanings parseMarkerMeanings(std::string_view text);

/// How many files have each marker without a label.
[[nodiscard]] std::map<std::string, std::size_t> markerCounts(const Archive& archive);

/// Adds a pick for each sensor and record that has such a marker, unless that phase is picked there already.
/// It goes to the event of the record's other picks, or else to the one that it follows in time.
void addMarkerPicks(std::vector<Event>& events, const Archive& archive, const MarkerMeanings& meanings,
                    Diagnostics& diagnostics);

} // namespace hodos
