#pragma once

#include "core/io/table_writer.h"
#include "core/support/task.h"
#include "core/surface/group_velocity.h"

namespace hodos {

inline constexpr std::string_view tooNearForSurfaceWaves =
    "it is nearer than the source is deep, so its ridge is probably the S wave, and no surface wave";

struct GroupRequest {
    GroundRequest ground;
    std::vector<double> periodsS;
    TimeSpan window;
    EventStudy study; ///< For its corrections to the ridges.
};

struct GroupVelocity {
    ChannelId channel;
    GroupPoint point;
    SurfaceWave wave = SurfaceWave::Rayleigh;
};

/// At every sensor and period that has one; the diagnostics tell of the rest. Reads the samples on all cores.
[[nodiscard]] std::vector<GroupVelocity>
measureGroupVelocities(const SectionContext& context, const Inventory& inventory, const GroupRequest& request,
                       Diagnostics& diagnostics, const TaskControl& control = {});

/// In the columns of `hodos group`.
void writeGroupVelocities(std::ostream& stream, TableStyle style, std::span<const GroupVelocity> velocities);

} // namespace hodos
