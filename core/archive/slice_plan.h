#pragma once

#include "core/archive/slice.h"

namespace hodos {

/// One channel as a view has it.
struct ChannelInView {
    std::span<const SegmentPtr> segments;
    TimeSpan inView;
    bool drawn = true; ///< False if it is scrolled out of view.
};

/// What is to be in memory for one channel.
struct ChannelSlices {
    /// All that is in view or near it, as samples if they are few and else as coarser envelopes.
    std::vector<Slice> overview;
    /// Finer slices that cover `detailed`, where the overview is too coarse for the zoom.
    std::vector<Slice> detail;
    TimeSpan detailed = TimeSpan::none();
    bool drawn = true;

    bool operator==(const ChannelSlices&) const = default;
};

/// The finest slices that take no more than `mostBytes` together. A small move of the view gives the same
/// ones.
[[nodiscard]] std::vector<ChannelSlices> planSlices(std::span<const ChannelInView> channelsInView,
                                                    const Recipe& recipe, std::size_t mostBytes);

} // namespace hodos
