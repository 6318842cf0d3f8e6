#pragma once

#include "core/locate/observation.h"
#include "core/rays/source_times.h"

namespace hodos {

/// Finds where to start from, by the least sum of absolute residuals on rings about the first station. It
/// keeps coarse tables of times from event to event. Thread-safe.
class GridSearch {
public:
    explicit GridSearch(const SourceTimes& times);

    /// The best place at this depth, and the best on the other side of the first station, where a line of
    /// stations would have its mirror image.
    [[nodiscard]] std::array<TrialSource, 2> startsAt(std::span<const Observation> observations,
                                                      double depthKm) const;

private:
    using Table = std::vector<double>;

    [[nodiscard]] const Table& tableOf(const std::string& phase, double depthKm) const;

    const SourceTimes& times_;
    double farthestKm_;
    mutable std::mutex mutex_;
    mutable std::map<std::pair<std::string, double>, Table> tables_;
};

} // namespace hodos
