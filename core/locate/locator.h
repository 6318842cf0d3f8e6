#pragma once

#include "core/locate/grid_search.h"
#include "core/model/event.h"
#include "core/support/diagnostic.h"
#include "core/support/task.h"

namespace hodos {

struct LocateOptions {
    std::optional<double> fixedDepthKm;
    bool usesElevations = false; ///< Depths then count from sea level instead of from the stations.

    bool operator==(const LocateOptions&) const = default;
};

/// Locates events from their picks alone, in one model. Thread-safe; one serves many events faster than one
/// each.
class Locator {
public:
    Locator(VelocityModel model, const LocateOptions& options)
        : times_(std::move(model)), search_(times_), options_(options) {}

    /// Throws `Error` with the reason if the picks allow no location. Tells which were set aside.
    [[nodiscard]] Origin locate(const Event& event, const Inventory& inventory,
                                Diagnostics& diagnostics) const;

    /// Adds an origin to each event with picks, and prefers it, on all cores, and returns the indices of
    /// those that got one. Tells why the others did not.
    std::vector<std::size_t> locateAll(std::vector<Event>& events, const Inventory& inventory,
                                       Diagnostics& diagnostics, const TaskControl& control = {}) const;

private:
    SourceTimes times_;
    GridSearch search_;
    LocateOptions options_;
};

/// Roughly how far each event's stations are, by their spread and by S minus P: enough to choose a model by.
[[nodiscard]] std::vector<Distance> roughReaches(std::span<const Event> events, const Inventory& inventory);

/// The widest range of azimuth that holds no station that was used, clockwise from `low`; it may run past
/// 360.
[[nodiscard]] Interval azimuthalGapDeg(std::span<const OriginArrival> arrivals);

} // namespace hodos
