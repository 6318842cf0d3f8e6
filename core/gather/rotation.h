#pragma once

#include "core/gather/section_layout.h"

namespace hodos {

// The geometry of bringing a sensor's channels onto other axes.

/// One channel of the result.
struct WantedAxis {
    char letter = 'Z';
    Direction direction;
};

/// The channels that span the ground's motion: three, or two that lie level. Throws `Error`, naming what is
/// missing.
[[nodiscard]] std::vector<const Recording*> channelsToRotate(const SensorRecord& sensor);

/// Vertical first. Throws `Error` without a back azimuth or an angle of incidence that they need.
[[nodiscard]] std::vector<WantedAxis> wantedAxes(const SensorRecord& sensor, const GroundMotion& motion,
                                                 const Predictor& predictor);

/// From the facts, or for R and T from the path. Throws `Error` if nothing gives it.
[[nodiscard]] Direction directionOf(const ChannelId& id, const ChannelFacts& facts,
                                    const std::optional<Separation>& path);

/// What each of the `recorded` axes, two or three, adds to the motion along `wanted`. Throws `Error` if they
/// do not span it.
[[nodiscard]] std::vector<double> rotationWeights(const std::vector<Direction>& recorded,
                                                  const Direction& wanted);

} // namespace hodos
