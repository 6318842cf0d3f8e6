#pragma once

#include "core/model/event.h"
#include "core/support/diagnostic.h"

#include <vector>

namespace hodos {

/// Adds `incoming` to `events`, whose entries keep their places and all their picks.
///
/// Events with the same id are one. An event from waveform headers is also one with an event at the same time
/// and place, and yields to it: a catalogue's origin and a pick file's pick replace the header's. Picks that
/// name no event go to the event they follow in time. A pick that is already there is not added again.
void mergeEvents(std::vector<Event>& events, std::vector<Event> incoming, Diagnostics& diagnostics);

[[nodiscard]] std::optional<std::size_t> indexOfEvent(const std::vector<Event>& events,
                                                      const std::string& id);

/// The index of the event without id or origin that holds picks made on bare records; adds it if need be.
[[nodiscard]] std::size_t unnamedEvent(std::vector<Event>& events);

/// Event `index` with an origin that the user gave, and with an id if it had none.
[[nodiscard]] Event withOrigin(const std::vector<Event>& events, std::size_t index, const Origin& origin);

[[nodiscard]] std::size_t pickCount(const std::vector<Event>& events);

/// Whether `a` is the larger; an unknown magnitude is the smallest.
[[nodiscard]] bool isLarger(const Event& a, const Event& b);

} // namespace hodos
