#pragma once

#include "core/gather/section_layout.h"
#include "core/signal/recipe.h"

namespace hodos {

/// Another event's records at one sensor, to be laid over those of the event being picked.
struct SimilarEvent {
    std::size_t index = 0;
    double correlation = 0;
    double shiftS = 0;           ///< Added to its times, this lines its waves up with the present event's.
    std::vector<Trace> traces{}; ///< Through the recipe, and at their own times.
};

/// Of the nearest events that have a pick at the sensor's station, the one whose P and S are most alike
/// there. `context` has the recorded gather. Throws `Error` to say why there is none.
[[nodiscard]] SimilarEvent mostSimilarEvent(const SectionContext& context, const SensorId& sensor,
                                            const Archive& archive, std::span<const Event> others,
                                            const Recipe& recipe, const TaskControl& control = {});

/// The events that `mostSimilarEvent` is worth giving: up to 40 with a pick at that station, the nearest
/// first.
[[nodiscard]] std::vector<std::size_t> eventsPickedAt(std::span<const Event> events, std::size_t current,
                                                      const SensorId& sensor);

} // namespace hodos
