#pragma once

#include "core/gather/section_layout.h"
#include "core/signal/recipe.h"

#include <map>

namespace hodos {

/// Turns recorded channels into derived ones in the units and on the axes asked for, without reading a
/// sample. It hands out the same segment for the same derivation, so that caches keep working.
class GroundDeriver {
public:
    /// With `Upright`, a channel that reads the ground's motion backwards is turned over even in counts, and
    /// so is a vertical that points down. Otherwise counts stay as stored, and motion is along the channel's
    /// own axis.
    enum class Signs : std::uint8_t { AsRecorded, Upright };

    explicit GroundDeriver(Signs signs = Signs::AsRecorded) : signs_(signs) {}

    /// `context` has the recorded gather. `wantedLowHz` is the low corner of the band that will be looked at.
    /// A channel that lacks a response stays in counts, and a sensor that cannot be rotated stays on its own
    /// axes, each with a warning and a `shortfall`. A pressure is given in pascals.
    [[nodiscard]] Gather derive(const SectionContext& context, const Inventory& inventory,
                                const GroundMotion& motion, std::optional<double> wantedLowHz,
                                Diagnostics& diagnostics);

private:
    class SensorDeriver;

    Signs signs_;
    std::multimap<ChannelId, SegmentPtr> known_;
    std::map<std::string, ResponsePtr> pendulums_;
    /// The default pre-filter and `deadAboveHz`, by response, rate, length and wanted corner. They take a
    /// scan of the response, and are asked for again at each step of a dragged origin.
    std::map<std::tuple<ResponsePtr, double, double, std::optional<double>>,
             std::pair<PreFilter, std::optional<double>>>
        bands_;
};

/// Without the channels that fall short of what was asked for, or of which the band passes nothing. A file or
/// a table has no place to say that of a channel. Throws `Error` if that leaves none.
[[nodiscard]] Gather withoutShortfalls(Gather gather, const Recipe& recipe, Diagnostics& diagnostics);

/// Without the channels that are not accepted, and the sensors that are left with none.
[[nodiscard]] Gather selectedFrom(Gather gather, const ChannelSelection& selection);

} // namespace hodos
