#pragma once

#include "core/model/event.h"
#include "core/support/diagnostic.h"

namespace hodos::test {

/// The events in one of the formats of `hodos picks`.
[[nodiscard]] std::string written(const char* format, const std::vector<Event>& events,
                                  Diagnostics& diagnostics);
[[nodiscard]] std::string written(const char* format, const std::vector<Event>& events);

/// Random picks with every attribute, and text that is hard to keep.
[[nodiscard]] std::vector<Event> awkwardEvents(std::uint32_t seed);
/// One of those with something of every kind that an event can hold, and ids.
[[nodiscard]] Event eventWithEverything(std::uint32_t seed);
/// Without what reading adds to a pick: its id and its carried XML.
[[nodiscard]] std::vector<Pick> asWritten(std::vector<Pick> picks);

} // namespace hodos::test
