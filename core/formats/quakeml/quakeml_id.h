#pragma once

#include <string>
#include <string_view>

namespace hodos {

/// A valid QuakeML resource identifier that holds an event's id, whatever characters that has.
[[nodiscard]] std::string eventResourceId(std::string_view eventId);

/// An identifier stays as it is, and any other name of a method or model goes under Hodos's own `kind`.
[[nodiscard]] std::string namedResourceId(std::string_view kind, std::string_view name);
[[nodiscard]] std::string nameOfResource(std::string_view kind, std::string_view resourceId);
/// The same for the id of a pick, origin or the like, which goes under its event's.
[[nodiscard]] std::string itemResourceId(std::string_view eventId, std::string_view itemId);
[[nodiscard]] std::string itemIdOfResource(std::string_view eventId, std::string_view resourceId);

/// The inverse of `eventResourceId`. Of another program's identifier it gives the last part, which is what
/// that program's event lists call the event.
[[nodiscard]] std::string eventIdOfResource(std::string_view resourceId);

} // namespace hodos
