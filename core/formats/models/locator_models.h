#pragma once

#include "core/model/velocity_model.h"
#include "core/support/diagnostic.h"

#include <string_view>

// The layered models of location programs. Reached through model_file.h. Each function gives nothing for text
// of another format, adds what it had to assume to `diagnostics`, and throws `PlacedError` or `Error`.
namespace hodos {

/// SEISAN's STATION0.HYP, or HYPO71's input.
[[nodiscard]] std::optional<FlatModel> parseSeisanModel(std::string_view text, Diagnostics& diagnostics);
/// HYPOINVERSE's crust file of homogeneous layers.
[[nodiscard]] std::optional<FlatModel> parseHypoinverseModel(std::string_view text, Diagnostics& diagnostics);
/// The `LAYER` lines of a NonLinLoc control file.
[[nodiscard]] std::optional<FlatModel> parseNonLinLocModel(std::string_view text, Diagnostics& diagnostics);

} // namespace hodos
