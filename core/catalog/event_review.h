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

/// How Hodos found an event. It is kept as the event's comment, which projects and QuakeML both hold.
struct Detection {
    double score = 0;
    std::string templateId{}; ///< Empty unless a template found it.
    double relativeSize = 1;  ///< Its amplitude over the template's.

    [[nodiscard]] std::string comment() const;
    /// Nothing for an event that Hodos did not detect.
    [[nodiscard]] static std::optional<Detection> of(const Event& event);
};

/// Marks an event as false, or takes that back. Its own type waits in its comment meanwhile.
void setFalse(Event& event, bool isFalse);

/// Moves the picks that the analyst has unticked to a new last event, in which they count. Throws `Error` if
/// there are none.
void splitOffUntickedPicks(std::vector<Event>& events, std::size_t index);

} // namespace hodos
