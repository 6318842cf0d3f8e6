#pragma once

#include "core/signal/filter.h"

namespace hodos {

struct MotionView {
    std::optional<Filter> band; ///< Without one, each station gets a band that suits it.

    bool operator==(const MotionView&) const = default;
};

} // namespace hodos
