#pragma once

#include "core/model/velocity_model.h"
#include "core/support/diagnostic.h"

#include <string>
#include <string_view>
#include <vector>

namespace hodos {

/// Flat models first, then spherical ones, then tables.
[[nodiscard]] std::vector<std::string> builtInModelNames();

/// A built-in model by name, or else a file of any format, told by its content; or `CRUST+EARTH` of two such.
/// What had to be assumed, such as vp/vs, goes to `diagnostics`. Throws `Error`, naming file, line and cause.
[[nodiscard]] VelocityModel readModel(const std::string& nameOrPath, Diagnostics& diagnostics);
/// For a built-in model, of which there is nothing to tell.
[[nodiscard]] VelocityModel loadModel(const std::string& nameOrPath);

/// The same for a file's text. Throws `PlacedError` or `Error`.
[[nodiscard]] VelocityModel parseModel(std::string name, std::string_view text, Diagnostics& diagnostics);
/// For text that `modelText` wrote.
[[nodiscard]] VelocityModel parseModel(std::string name, std::string_view text);

/// Text that `parseModel` reads back exactly: CSV, or `.nd` for a spherical model.
[[nodiscard]] std::string modelText(const VelocityModel& model);

} // namespace hodos
