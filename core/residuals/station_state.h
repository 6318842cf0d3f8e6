#pragma once

#include "core/residuals/residual.h"

namespace hodos {

/// How far a station has got in the picking of one event.
struct StationState {
    enum class Picking : std::uint8_t { Unpicked, SetAside, Automatic, Reviewed };

    std::string label; ///< `NET.STA`
    std::string code;
    GeoPoint place;
    std::optional<SensorId> sensor{};  ///< Its first with records.
    std::optional<std::size_t> pick{}; ///< Its earliest, of those that are used if any is.
    Picking picking = Picking::Unpicked;
    std::optional<double> residualS{}; ///< Of that pick.
};

/// The stations with coordinates that have records or picks of the event, nearest first. If none has, those
/// of the inventory that were running at its time.
[[nodiscard]] std::vector<StationState> stationStates(const Event& event, const Gather& gather,
                                                      const Inventory& inventory, const Predictor& predictor,
                                                      bool usesElevations);

} // namespace hodos
