#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace hodos {

/// Each plain value of a JSON text after the keys that lead to it: {"FDSN.Time.Quality", "100"}. The items of
/// a list count from 1. Escapes stay as they are written. Of a damaged text it gives what it can.
[[nodiscard]] std::vector<std::pair<std::string, std::string>> jsonLeaves(std::string_view json);

} // namespace hodos
