#pragma once

#include "core/archive/dataset.h"
#include "core/surface/wavefront.h"

namespace hodos {

struct Train {
    const ArrayStation* station = nullptr;
    double moveoutS = 0;
    Trace trace;
};

/// The unfiltered records under a front's window, at the stations that were fitted.
[[nodiscard]] std::vector<Train> trainsOf(const Array& array, const Wavefront& front, double taperedShare);

/// As one miniSEED file, or for `NAME.sac` as a file `NAME.CHANNEL.sac` for each. Throws `Error`, and never
/// replaces a file of `archive`.
void saveTrains(const std::filesystem::path& path, std::span<const Train> trains,
                const std::optional<Hypocentre>& origin, const Archive& archive);

} // namespace hodos
