#pragma once

#include "core/locate/locator.h"
#include "core/locate/observed_event.h"

namespace hodos {

/// One location, with each station at one place.
struct Attempt {
    Origin origin;
    Diagnostics diagnostics; ///< They name no event yet.
};

enum class Starts : std::uint8_t { Everywhere, AtTheOrigin };

/// Throws `Error` with the reason if the picks allow no location. Of `event`, only the origins are used.
[[nodiscard]] Attempt attemptLocation(const ObservedEvent& observed, const Event& event,
                                      const SourceTimes& times, const GridSearch& grid,
                                      const LocateOptions& options, Starts starts = Starts::Everywhere);

} // namespace hodos
