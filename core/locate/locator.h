#pragma once

#include "core/locate/grid_search.h"
#include "core/model/event.h"
#include "core/support/diagnostic.h"
#include "core/support/task.h"

namespace hodos {

struct LocateOptions {
    std::optional<double> fixedDepthKm;
    bool usesElevations = false; ///< Rays run to each sensor's height, and depths count from sea level.

    bool operator==(const LocateOptions&) const = default;
};

/// Locates events from the picks that count, in one model. Thread-safe; one serves many events faster than
/// one each.
class Locator {
public:
    Locator(VelocityModel model, const LocateOptions& options)
        : times_(std::move(model)), search_(times_), names_(times_.model(), 10), options_(options) {}

    /// Throws `Error` with the reason if the picks allow no location. Tells which were set aside, and the
    /// origin's warnings.
    [[nodiscard]] Origin locate(const Event& event, const Inventory& inventory,
                                Diagnostics& diagnostics) const;

    /// Quick, for a pick that is being moved: it starts only from the preferred origin, and so may miss a
    /// better
    /// place far from that. Nothing if the picks allow no location.
    [[nodiscard]] std::optional<Origin> preview(Event event, const Inventory& inventory) const;
    /// Adds an origin to each event with picks, and prefers it, on all cores, and returns the indices of
    /// those that got one. Tells why the others did not.
    std::vector<std::size_t> locateAll(std::vector<Event>& events, const Inventory& inventory,
                                       Diagnostics& diagnostics, const TaskControl& control = {}) const;

private:
    SourceTimes times_;
    GridSearch search_;
    Predictor names_; ///< Asked only whether a name is a phase.
    LocateOptions options_;
};

/// Roughly how far each event's stations are, by their spread and by S minus P: enough to choose a model by.
[[nodiscard]] std::vector<Distance> roughReaches(std::span<const Event> events, const Inventory& inventory);

/// The widest range of azimuth that holds no station that was used, clockwise from `low`; it may run past
/// 360.
[[nodiscard]] Interval azimuthalGapDeg(std::span<const OriginArrival> arrivals);

} // namespace hodos
