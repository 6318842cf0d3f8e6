#pragma once

#include "core/model/velocity_model.h"

#include <string>
#include <string_view>

// TauP's `.nd` and `.tvel` files. Reached through model_file.h.
namespace hodos {

/// Whether the text has rows of numbers separated by blanks, and either gives a depth twice or goes as deep
/// as a planet's centre, which a list of flat layers does not.
[[nodiscard]] bool looksLikeSphericalModel(std::string_view text);

/// Throws `PlacedError`.
[[nodiscard]] SphericalModel parseSphericalModel(std::string_view text);

/// As `.nd`.
[[nodiscard]] std::string sphericalModelText(const SphericalModel& model);

/// Files write 0 for a density or a Q that is not known or does not apply.
[[nodiscard]] inline std::optional<double> unlessZero(std::optional<double> value) {
    return value == 0.0 ? std::nullopt : value;
}

} // namespace hodos
