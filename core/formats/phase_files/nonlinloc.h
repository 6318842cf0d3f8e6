#pragma once

#include "core/formats/phase_files/fitting.h"

#include <functional>

namespace hodos {

/// The words of an observation line, up to any `>`. `warn` is told of each optional value that cannot be
/// read. Throws `Error`.
[[nodiscard]] Pick nonLinLocPick(const std::vector<std::string_view>& fields,
                                 const std::function<void(const std::string&)>& warn);

/// For each pick, whether a locator that knows only absolute times may use it: it counts, and its station's
/// clock is trusted. Tells of the others.
[[nodiscard]] std::vector<bool> absolutelyTimedPicks(const Event& event, Losses& losses);

} // namespace hodos
