#pragma once

#include "core/io/source.h"

namespace hodos {

/// SQLite's application id of a project: "Hodo".
inline constexpr std::uint32_t projectApplicationId = 0x486f646f;

/// The format version in a project's header; nothing for any other file.
[[nodiscard]] std::optional<std::uint32_t> projectVersionOf(const Source& source);

} // namespace hodos
