#pragma once

#include "core/gather/section_layout.h"
#include "core/locate/locator.h"
#include "core/residuals/crust_fit.h"
#include "core/signal/recipe.h"
#include "widgets/traces/trace_scene.h"

#include <optional>
#include <set>
#include <string>
#include <vector>

namespace hodos {

/// How picks are compared with the model.
struct TimesView {
    static constexpr Interval binWidths{0, 1000};

    bool allEvents = false;
    bool reduced = false;
    double reductionKmS = 6;
    double binWidth = 0; ///< On the distance axis; 0 fits it to the picks.
    std::vector<Branch> branches;

    bool operator==(const TimesView&) const = default;
};

struct SurfaceView {
    std::optional<double> periodS; ///< The one in hand.
    bool love = false;

    bool operator==(const SurfaceView&) const = default;
};

/// How the document is being looked at. It is shared by all views, and is no part of the undo history.
struct ViewState {
    Arrangement arrangement = Arrangement::Rows;
    Alignment alignment;
    std::optional<Component> component = Component::Vertical; ///< Nothing shows all of them.
    Filter filter{1, 10};
    bool filterOn = false;
    TraceScale scale;
    bool asImage = false;
    enum class Frequencies : std::uint8_t { Hidden, Spectrogram, Spectra };
    Frequencies frequencies = Frequencies::Hidden;
    std::vector<std::string> phases;
    std::string selectedPhase; ///< Empty for none.
    double leastLogProminence = -infinity;
    std::set<SensorId> hiddenSensors;
    std::optional<SensorId> selectedSensor;
    std::optional<std::size_t> selectedPick;
    std::string armedPhase = "P";
    GroundMotion groundMotion;
    std::optional<Filter> motionBand; ///< Nothing suits it to the station.
    TimesView times;
    SurfaceView surface;
    LocateOptions locating;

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
