#pragma once

#include "core/records/segment.h"

#include <map>
#include <vector>

namespace hodos {

/// Records are joined while no sample moves by more than this.
inline constexpr double joinToleranceSamples = 0.5;

/// Joins a file's records as they are read. Those out of order are left for `joinSegments`.
class RecordJoiner {
public:
    void add(const ChannelId& id, const SampleGrid& grid, Chunk chunk);
    [[nodiscard]] std::vector<Segment> take() { return std::move(segments_); }

private:
    std::vector<Segment> segments_;
    std::map<ChannelId, std::size_t> latest_;
};

/// The longest continuous segments, sorted by channel and time, whatever order and files the pieces came in.
/// Where pieces overlap their samples are read: repeated samples count once, and different ones are all kept.
[[nodiscard]] std::vector<Segment> joinSegments(std::vector<Segment> pieces, Diagnostics& diagnostics);

} // namespace hodos
