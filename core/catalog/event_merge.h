#pragma once

#include "core/model/event.h"
#include "core/support/diagnostic.h"

#include <set>

namespace hodos {

/// Adds `incoming` to `events`, whose entries keep their places and all their picks.
///
/// Two reports of one earthquake become one event (see `EventMatcher`), with the origins and magnitudes of
/// both. One from waveform headers yields to the other: a catalogue's origin and a pick file's pick replace
/// the header's. Picks that name no event go to the event they follow in time. A pick that is already there
/// is not added again, even from a coarser format.
void mergeEvents(std::vector<Event>& events, std::vector<Event> incoming, Diagnostics& diagnostics);

/// Gives event `index` all that the `others` have, and removes them. Its own origin and magnitude stay
/// preferred. Returns its new index.
std::size_t joinEvents(std::vector<Event>& events, std::size_t index, const std::set<std::size_t>& others,
                       Diagnostics& diagnostics);

} // namespace hodos
