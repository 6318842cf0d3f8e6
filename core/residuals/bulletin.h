#pragma once

#include "core/model/event.h"
#include "core/model/inventory.h"
#include "core/rays/source_times.h"
#include "core/support/task.h"

// The picks of many events beside their predictions.

namespace hodos {

struct PickResidual {
    std::string phase;              ///< Properly spelt, whatever the pick has.
    double observedS = 0;           ///< After the origin.
    std::optional<Separation> path; ///< Nothing without the station's coordinates.
    std::optional<double> predictedS;
    bool setAside = false;    ///< It does not count, or the location found it to be an outlier.
    bool lagOnly = false;     ///< Its station has weight 9, so its time holds an unknown clock error.
    double sensorDepthKm = 0; ///< Below sea level; 0 unless heights are allowed for.

    /// Whether its time belongs in medians and fits.
    [[nodiscard]] bool isTrusted() const { return !setAside && !lagOnly; }
    /// Observed minus predicted, so a late pick is positive. NaN without a prediction.
    [[nodiscard]] double residualS() const { return observedS - predictedS.value_or(notANumber); }
};

/// A row for each pick of one event, in their order; none if it has no origin time.
struct EventResiduals {
    double depthKm = 0; ///< Never negative.
    std::vector<PickResidual> picks;
    double heightKm = 0; ///< Of a source above sea level; 0 unless heights are allowed for.
    bool isShot = false;
};

/// An entry for each event, in their order. Entries are shared, so that changing one event copies little.
using Bulletin = std::vector<std::shared_ptr<const EventResiduals>>;

/// Without predictions. With `usesElevations`, those will be for the true heights of source and sensors.
[[nodiscard]] EventResiduals placePicks(const Event& event, const Inventory& inventory,
                                        bool usesElevations = false);
[[nodiscard]] Bulletin placePicks(std::span<const Event> events, const Inventory& inventory,
                                  const TaskControl& control = {}, bool usesElevations = false);

/// `source` is at the event's `depthKm`.
[[nodiscard]] EventResiduals withPredictions(EventResiduals event, const SourceTimes::Source& source);
/// Each event from its own depth: exactly, unless a spherical model would have to be traced from hundreds.
[[nodiscard]] Bulletin withPredictions(Bulletin bulletin, const VelocityModel& model,
                                       const TaskControl& control = {});

[[nodiscard]] std::vector<Distance> distancesIn(const Bulletin& bulletin);
/// Of the events that have rows; 0 without any.
[[nodiscard]] double medianDepthKm(const Bulletin& bulletin);

/// Calls `visit(eventIndex, pickIndex, row)` for each pick that has a distance.
template <class Visitor>
void forEachPlaced(const Bulletin& bulletin, Visitor visit) {
    for (std::size_t event = 0; event < bulletin.size(); ++event) {
        for (std::size_t pick = 0; bulletin[event] && pick < bulletin[event]->picks.size(); ++pick) {
            if (const PickResidual& row = bulletin[event]->picks[pick]; row.path) {
                visit(event, pick, row);
            }
        }
    }
}

} // namespace hodos
