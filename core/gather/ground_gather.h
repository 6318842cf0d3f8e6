#pragma once

#include "core/gather/section_layout.h"

#include <map>

namespace hodos {

/// Turns recorded channels into derived ones in the units and on the axes asked for, without reading a
/// sample. It hands out the same segment for the same derivation, so that caches keep working.
class GroundDeriver {
public:
    /// `context` has the recorded gather. `wantedLowHz` is the low corner of the band that will be looked at.
    /// A sensor that lacks a response stays in counts, and one that cannot be rotated stays on its own axes,
    /// each with a warning and a `shortfall`.
    [[nodiscard]] Gather derive(const SectionContext& context, const Inventory& inventory,
                                const GroundMotion& motion, std::optional<double> wantedLowHz,
                                Diagnostics& diagnostics);

private:
    class SensorDeriver;

    std::multimap<ChannelId, SegmentPtr> known_;
    std::map<std::string, ResponsePtr> pendulums_;
};

/// Without the channels that are not accepted, and the sensors that are left with none.
[[nodiscard]] Gather selectedFrom(Gather gather, const ChannelSelection& selection);

} // namespace hodos
