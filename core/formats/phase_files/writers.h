#pragma once

#include "core/model/differential_time.h"
#include "core/model/event.h"
#include "core/support/diagnostic.h"

#include <iosfwd>
#include <span>

// The phase files of other programs. Each says in `diagnostics` what it could not hold.

namespace hodos {

void writeNonLinLoc(std::ostream& stream, std::span<const Event> events, Diagnostics& diagnostics);
void writeHypo71(std::ostream& stream, std::span<const Event> events, Diagnostics& diagnostics);
/// In the layout of SEISAN 12, which holds whole channel ids.
void writeNordic(std::ostream& stream, std::span<const Event> events, Diagnostics& diagnostics);
/// Throws `Error` if there are picks but no origin time to count them from.
void writeHypoDd(std::ostream& stream, std::span<const Event> events, Diagnostics& diagnostics);
/// hypoDD's `dt.cc`, with the numbers, station names and rounded origin times that `writeHypoDd` gives the
/// same events. `times` come pair by pair. A station's wave is written once, from the channel that correlates
/// best.
void writeHypoDdTimes(std::ostream& stream, std::span<const Event> events,
                      std::span<const DifferentialTime> times, Diagnostics& diagnostics);
void writeSnuffler(std::ostream& stream, std::span<const Event> events, Diagnostics& diagnostics);

} // namespace hodos
