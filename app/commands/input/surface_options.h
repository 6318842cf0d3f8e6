#pragma once

#include "app/commands/command.h"
#include "core/model/surface_study.h"

// The options that the surface-wave commands share.

namespace hodos {

[[nodiscard]] Option periodsOption(bool required = true);
[[nodiscard]] Option waveOption();
[[nodiscard]] Option sphericalOption();
/// Those of the shared options that a command on records obeys.
[[nodiscard]] std::vector<std::string> surfaceOptionNames();

// Each throws `UsageError`.
[[nodiscard]] SurfaceWave waveOf(const Invocation& invocation);
/// `--model`, or else `gutenberg-coastal`. Says which.
[[nodiscard]] VelocityModel flatModelOf(const Invocation& invocation);

} // namespace hodos
