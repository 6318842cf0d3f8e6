#pragma once

#include "core/locate/observed_event.h"
#include "core/locate/uncertainty.h"

namespace hodos {

/// The reasons to distrust an origin that is new to the event, as sentences.
[[nodiscard]] std::vector<std::string> originWarnings(const Origin& origin, const Event& event,
                                                      const HypocentreFit& fit, const SourceErrors& errors,
                                                      const ObservedEvent& observed);

} // namespace hodos
