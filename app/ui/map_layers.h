#pragma once

#include "core/catalog/event_summary.h"
#include "core/residuals/station_state.h"
#include "widgets/map/map_scene.h"

namespace hodos {

// What the maps of several workspaces and dialogs show alike.

/// By size and depth, without the false ones. A marker's id is its event's index.
[[nodiscard]] std::shared_ptr<const MapLayer> catalogueLayer(std::vector<const EventSummary*> events);

/// A marker's id is its place among `stations`.
void addStations(MapScene& scene, const std::vector<StationState>& stations, bool byResidual);

/// The preferred origin with its ellipse, and the others. `compared` may be null.
void addOrigins(MapScene& scene, const Event& event, const Origin* compared);

/// All of the current event's beside its epicentre, and the preferred one of the catalogue's largest events.
/// `catalogue` may be null.
void addMechanisms(MapScene& scene, std::span<const Event> events, std::size_t current,
                   const MapLayer* catalogue);

/// "90%", or "Stated" if its locator does not say.
[[nodiscard]] QString confidenceText(const Origin& origin);

} // namespace hodos
