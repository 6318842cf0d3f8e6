#pragma once

#include "core/gather/sensor_health.h"
#include "core/signal/filter.h"

namespace hodos {

/// What a sensor is wanted for.
struct SensorUse {
    std::optional<Component> component; ///< Nothing for all of them.
    std::optional<Filter> filter;
    const GatherHealth* health = nullptr;
    const std::vector<Pick>* picks = nullptr;
};

/// The sensors of one station, the best first: one that has the component, is alive, senses the ground, is as
/// asked for, holds the band and is not clipped; then one with an analyst's pick, a seismometer before an
/// accelerometer, and the higher rate.
using SiteSensors = std::vector<const SensorRecord*>;

/// In the order of the gather. Sensors that share a code but lie far apart are separate sites.
[[nodiscard]] std::vector<SiteSensors> sitesOf(const Gather& gather, const SensorUse& use);

} // namespace hodos
