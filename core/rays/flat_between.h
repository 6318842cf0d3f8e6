#pragma once

#include "core/rays/phase.h"

// Rays in flat layers between any two depths. The top solid layer continues upward.

namespace hodos {

struct EndDepths {
    double sourceKm = 0;
    double sensorKm = 0;
};

[[nodiscard]] Arrival directBetween(const FlatModel& model, Wave wave, const EndDepths& given,
                                    double rangeKm);

/// The earliest of the direct wave and the head waves, which may also run under a fast layer above both ends.
[[nodiscard]] Arrival firstBetween(const FlatModel& model, Wave wave, const EndDepths& given, double rangeKm);

/// Nothing where the phase does not reach the sensor. The model must be able to trace `name` from the source,
/// or from depth 0 if the source is higher.
[[nodiscard]] std::optional<Arrival> namedBetween(const FlatModel& model, const std::string& name,
                                                  const EndDepths& given, double rangeKm);

} // namespace hodos
