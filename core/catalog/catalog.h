#pragma once

#include "core/model/event.h"
#include "core/support/diagnostic.h"

#include <span>
#include <vector>

namespace hodos {

/// `wanted`, with a number after it if an event has that id already.
[[nodiscard]] std::string unusedEventId(const std::vector<Event>& events, const std::string& wanted);

/// Adds them as new events, with a number after any id that is taken.
void appendEvents(std::vector<Event>& events, std::vector<Event> more);

/// By its id, or by its whole publicID.
[[nodiscard]] std::optional<std::size_t> indexOfEvent(const std::vector<Event>& events,
                                                      const std::string& id);

/// The index of the event without id or origin that holds picks made on bare records; adds it if need be.
[[nodiscard]] std::size_t unnamedEvent(std::vector<Event>& events);

/// Event `index` with one more origin, which is preferred, and with an id if it had none.
[[nodiscard]] Event withNewOrigin(const std::vector<Event>& events, std::size_t index, Origin origin);
/// The same for a place that the user gave. It takes the place of a preferred origin that was typed too.
/// A time that was estimated from the picks names its model.
[[nodiscard]] Event withOrigin(const std::vector<Event>& events, std::size_t index, const Hypocentre& place,
                               const std::string& timedWithModel = {});
/// Makes a magnitude that the user gave the preferred one, in the same way. Nothing removes the preferred
/// one.
void setTypedMagnitude(Event& event, const std::optional<Magnitude>& magnitude);

/// Adds an event for a stretch of continuous records, and hands it the picks there that belong to none.
void addEventFor(std::vector<Event>& events, const TimeSpan& window);

/// The events, with picks that belong to none split wherever half an hour passes: a locator takes each block
/// for one earthquake.
[[nodiscard]] std::vector<Event> blocksOf(std::span<const Event> events);

[[nodiscard]] std::size_t pickCount(const std::vector<Event>& events);

/// Whether `a` is the larger; an unknown magnitude is the smallest.
[[nodiscard]] bool isLarger(const Event& a, const Event& b);

} // namespace hodos
