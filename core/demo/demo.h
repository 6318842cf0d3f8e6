#pragma once

#include <filesystem>

namespace hodos {

/// Writes three synthetic earthquakes into `local`, `teleseism` and `array` in `folder`: miniSEED, FDSN
/// station text and QuakeML. The same every time. Throws `Error`.
void writeDemo(const std::filesystem::path& folder);

/// The id of the local one, which is the easier to start picking on.
inline constexpr const char* localDemoEventId = "synthetic-local";

} // namespace hodos
