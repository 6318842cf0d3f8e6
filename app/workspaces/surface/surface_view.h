#pragma once

#include <optional>

namespace hodos {

struct SurfaceView {
    std::optional<double> periodS; ///< The selected one.
    bool love = false;

    bool operator==(const SurfaceView&) const = default;
};

} // namespace hodos
