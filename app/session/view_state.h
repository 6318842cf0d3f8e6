#pragma once

#include "app/session/workspace_views.h"
#include "core/gather/section_layout.h"
#include "core/locate/locator.h"
#include "core/signal/recipe.h"
#include "widgets/traces/trace_scene.h"

#include <optional>
#include <set>
#include <string>
#include <vector>

namespace hodos {

/// How the document is being looked at. It is shared by all views, and is no part of the undo history.
struct ViewState {
    Arrangement arrangement = Arrangement::Rows;
    Alignment alignment;
    std::optional<Component> component = Component::Vertical; ///< Nothing shows all of them.
    Filter filter{1, 10};
    bool filterOn = false;
    TraceScale scale;
    bool asImage = false;
    bool showsEverySensor = false; ///< Else a section by distance or azimuth has one for each site.
    bool spreadsLanes = true;

    std::vector<std::string> phases;
    std::string selectedPhase; ///< Empty for none.
    double leastLogProminence = -infinity;
    bool usesRadiation = false; ///< The listed amplitudes allow for the event's mechanism.
    std::set<SensorId> hiddenSensors;
    std::optional<SensorId> selectedSensor;
    std::optional<std::size_t> selectedPick;
    std::string armedPhase = "P";
    GroundMotion groundMotion;
    LocateOptions locating;
    WorkspaceViews workspaces;

    /// A workspace's own part, by its type.
    template <class View>
    [[nodiscard]] const View& of() const {
        return workspaces.of<View>();
    }
    template <class View>
    [[nodiscard]] View& of() {
        return workspaces.of<View>();
    }

    [[nodiscard]] Recipe recipe() const {
        return {filterOn ? std::optional(filter) : std::nullopt, false, groundMotion};
    }
    void setDrawn(const std::string& phase, bool drawn) {
        if (!drawn) {
            std::erase(phases, phase);
        } else if (std::find(phases.begin(), phases.end(), phase) == phases.end()) {
            phases.push_back(phase);
        }
    }
    void setHidden(const SensorId& sensor, bool hidden) {
        hiddenSensors.erase(sensor);
        if (hidden) {
            hiddenSensors.insert(sensor);
        }
    }
    bool operator==(const ViewState&) const = default;
};

} // namespace hodos
