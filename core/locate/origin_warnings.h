#pragma once

#include "core/locate/observed_event.h"
#include "core/locate/uncertainty.h"

namespace hodos {

/// The reasons to distrust a new origin, as sentences. `previous` may be null.
[[nodiscard]] std::vector<std::string> originWarnings(const Origin& origin, const Origin* previous,
                                                      const HypocentreFit& fit, const SourceErrors& errors,
                                                      const ObservedEvent& observed);

} // namespace hodos
