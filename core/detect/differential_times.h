#pragma once

#include "core/archive/dataset.h"
#include "core/model/differential_time.h"
#include "core/signal/filter.h"

namespace hodos {

struct CorrelationRequest {
    Filter band{2, 8, true};
    Interval pWindowS{-0.2, 1}; ///< About the earlier event's pick.
    Interval sWindowS{-0.5, 1.5};
    double mostLagS = 0.3; ///< From the later event's pick.
    double leastCorrelation = 0.8;
    double mostApartKm = 10;
    std::size_t mostNeighbours = 50;
    ChannelSelection selection{};
};

/// The pairs of events whose hypocentres are near each other, the earlier first.
[[nodiscard]] std::vector<std::pair<std::size_t, std::size_t>>
neighbourPairs(std::span<const Event> events, double mostApartKm, std::size_t mostNeighbours);

/// For each wave that both events of a pair have picked at a station: P on its verticals, and S on its
/// horizontals and where it was picked. They come by pair, and then by channel.
[[nodiscard]] std::vector<DifferentialTime>
differentialTimes(const Archive& archive, std::span<const Event> events, const CorrelationRequest& request,
                  Diagnostics& diagnostics, const TaskControl& control = {});

/// Filtered, with enough read on either side for the filter to settle. Nothing unless one segment holds all
/// of `span`.
[[nodiscard]] std::optional<Trace> filteredWithin(std::span<const SegmentPtr> segments, const TimeSpan& span,
                                                  const std::optional<Filter>& band,
                                                  Diagnostics& diagnostics);

struct Likeliest {
    double afterS = 0; ///< From the start of the pattern to where it lies in the other trace.
    double correlation = 0;
};
/// To a fraction of a sample. Nothing if the rates differ, or the best match is at an end of the other trace.
[[nodiscard]] std::optional<Likeliest> likeliestLag(const Trace& pattern, const Trace& other);

} // namespace hodos
