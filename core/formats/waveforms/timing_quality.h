#pragma once

#include "core/records/segment.h"

#include <optional>
#include <stop_token>

namespace hodos {

/// What a segment's miniSEED headers say of its clock and its samples. Many recorders never set a flag, so a
/// count of 0 proves nothing.
struct RecordFlags {
    std::optional<Interval> timingQualityPercent; ///< Least to greatest, of the records that state it.
    std::size_t records = 0;                      ///< Whose headers were read.
    // The records that set each flag.
    std::size_t clockLocked = 0;
    std::size_t questionableTime = 0;
    std::size_t amplifierSaturation = 0;
    std::size_t digitiserClipping = 0;
    std::size_t spikesOrGlitches = 0;
    std::size_t paddedData = 0;
    std::size_t calibration = 0;

    /// The records without a lock, from a recorder that is seen to report one.
    [[nodiscard]] std::size_t clockUnlocked() const { return clockLocked > 0 ? records - clockLocked : 0; }
};

/// Reads all the records of a recorded segment, so it belongs in the background. Other formats have no
/// `records`. A stop gives the counts so far. Throws `Error` if a file cannot be read any more.
[[nodiscard]] RecordFlags recordFlagsOf(const Segment& segment, const std::stop_token& stop = {});

} // namespace hodos
