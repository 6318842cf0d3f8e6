#pragma once

#include "core/archive/dataset.h"
#include "core/source/amplitude_measure.h"

namespace hodos {

/// All of them.
[[nodiscard]] std::vector<const MagnitudeType*> everyMagnitudeType();

/// One event's measuring, as values that a job can take along.
struct SizingOrder {
    Event event; ///< It has an origin with time and depth.
    std::vector<LaterEvent> later;
    LocalScale scale;
    std::vector<const MagnitudeType*> types = everyMagnitudeType();
};

[[nodiscard]] bool canBeSized(const Event& event);

/// Nothing if the event has no records.
[[nodiscard]] std::optional<AmplitudeMeter::Measured>
measureEvent(const SizingOrder& order, const Archive& archive, const ChannelSelection& selection,
             Diagnostics& diagnostics, const TaskControl& control = {});

/// Without records, the readings that the event holds are all there is.
[[nodiscard]] Event withSizes(Event event, const std::optional<AmplitudeMeter::Measured>& measured,
                              const Inventory& inventory, const LocalScale& scale);

/// Warns of the corrections that fit none of these channels, as a mistyped one would not.
void tellOfIdleCorrections(const LocalScale& scale, std::span<const MagnitudeReading> readings,
                           Diagnostics& diagnostics);

} // namespace hodos
