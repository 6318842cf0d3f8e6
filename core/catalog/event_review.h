#pragma once

#include "core/model/event.h"

namespace hodos {

/// QuakeML's type for what was no event at all.
inline constexpr std::string_view falseEventType = "not existing";

/// Whether it is marked as false, or its preferred origin as confirmed, reviewed or final.
[[nodiscard]] bool isReviewed(const Event& event);

/// Sets the preferred origin's status to reviewed or preliminary. Throws `Error` if there is no origin, or
/// the event is false.
void setReviewed(Event& event, bool reviewed);

/// Moves the unticked picks of an event to a new last event, in which they count. Throws `Error` if there are
/// none.
void splitOffUntickedPicks(std::vector<Event>& events, std::size_t index);

} // namespace hodos
