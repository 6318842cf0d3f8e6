#pragma once

#include "core/io/piece.h"

namespace hodos {

/// One channel as a view has it.
struct Sight {
    std::span<const SegmentPtr> segments;
    TimeSpan inView;
    bool drawn = true; ///< False if it is scrolled out of sight.
};

/// What is to be in memory for one channel.
struct ChannelPieces {
    /// All that is in view or near it, as samples if they fit and else as coarser envelopes.
    std::vector<Piece> overview;
    /// Finer pieces that cover `detailed`, where the overview is too coarse for the zoom.
    std::vector<Piece> detail;
    TimeSpan detailed = TimeSpan::none();
    bool drawn = true;

    bool operator==(const ChannelPieces&) const = default;
};

/// The finest pieces that take no more than `mostBytes` together. A small move of the view gives the same
/// ones.
[[nodiscard]] std::vector<ChannelPieces> planPieces(std::span<const Sight> sights, const Recipe& recipe,
                                                    std::size_t mostBytes);

} // namespace hodos
