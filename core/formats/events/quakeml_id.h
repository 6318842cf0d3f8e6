#pragma once

#include <string>
#include <string_view>

namespace hodos {

/// A valid QuakeML resource identifier that holds an event's id, whatever characters that has.
[[nodiscard]] std::string eventResourceId(std::string_view eventId);

[[nodiscard]] std::string modelResourceId(std::string_view modelName);

/// The inverse of `eventResourceId`. Of another program's identifier it gives the last part, which is what
/// that program's event lists call the event.
[[nodiscard]] std::string eventIdOfResource(std::string_view resourceId);

} // namespace hodos
