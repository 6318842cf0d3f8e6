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

} // namespace hodos::test
