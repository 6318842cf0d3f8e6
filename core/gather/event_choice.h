#pragma once

#include "core/archive/dataset.h"

#include <optional>
#include <span>
#include <vector>

namespace hodos {

/// The indices, in order of time, of the events whose waves or picks fall within the records. With no records
/// that is all of them.
[[nodiscard]] std::vector<std::size_t> fittingEvents(const Archive& archive, std::span<const Event> events);

/// The largest event that fits the records, or the only event even if it does not.
[[nodiscard]] std::optional<std::size_t> mainEvent(const Archive& archive, std::span<const Event> events);

/// What the user asked for with `--event` and `--origin`.
struct EventRequest {
    std::string id;
    std::optional<Hypocentre> origin;
};

/// Chooses the event to work on, gives it the requested origin, and says which it chose if there was a
/// choice. Adds an event, without an origin if need be, when none will do. Throws `Error` for an unknown id.
[[nodiscard]] std::size_t chooseEvent(const Archive& archive, std::vector<Event>& events,
                                      const EventRequest& request, Diagnostics& diagnostics);

} // namespace hodos
