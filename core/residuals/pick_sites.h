#pragma once

#include "core/model/event.h"
#include "core/model/inventory.h"

// Where a pick's station is. Many bulletins give no network, and two networks may share a station code.

namespace hodos {

struct NetworkSite {
    std::string network;
    Site site;
};

/// The places that the pick's station could be: mostly one, and none without geographic coordinates.
[[nodiscard]] std::vector<NetworkSite> possibleSites(const Pick& pick, const Inventory& inventory);

/// The index of the site that is nearest to the event's other picked stations, or else to its origin.
[[nodiscard]] std::size_t siteAmongNeighbours(const std::vector<NetworkSite>& sites, const Event& event,
                                              const Inventory& inventory);

/// Of several, the one that the preferred origin used, or else the one whose distance from it suits the
/// station's first pick, or else the nearest.
[[nodiscard]] std::optional<NetworkSite> fittingSite(const Pick& pick, const Event& event,
                                                     const Inventory& inventory);

[[nodiscard]] std::string ambiguityWarning(const std::string& station, const std::vector<NetworkSite>& sites,
                                           const NetworkSite& taken);
/// One for each station that `fittingSite` has to choose for.
[[nodiscard]] std::vector<std::string> ambiguityWarnings(const Event& event, const Inventory& inventory);

/// Below sea level.
[[nodiscard]] inline double sensorDepthKm(const Site& site) {
    return (site.depthM.value_or(0) - site.elevationM.value_or(0)) / 1000;
}

} // namespace hodos
