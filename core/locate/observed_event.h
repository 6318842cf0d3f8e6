#pragma once

#include "core/locate/observation.h"
#include "core/rays/predictor.h"
#include "core/residuals/pick_sites.h"

#include <set>

namespace hodos {

/// The network that each ambiguous station code is taken from.
using NetworkChoices = std::map<std::string, std::string>;

/// An event's picks, sorted by what a locator can do with them. It points into the event.
struct ObservedEvent {
    Time zero; ///< What the observations' times count from.
    /// Earliest first, and then the lags, shortest first. So the first ones are near the source.
    std::vector<Observation> usable;
    std::vector<Observation> idle; ///< They stand for their readings, and do not count.
    std::set<std::string> unplacedStations;
    std::set<std::string> unknownPhases;
    std::set<std::string> unpairedStations; ///< They have weight 9, and lack a P or an S.
    std::map<std::string, std::vector<NetworkSite>> ambiguousStations; ///< The site that was taken is first.
};

/// An ambiguous station that `choices` leaves open is taken where it is nearest to the others. `names` says
/// which phases the model knows.
[[nodiscard]] ObservedEvent observe(const Event& event, const Inventory& inventory, const Predictor& names,
                                    bool usesElevations, const NetworkChoices& choices);

/// "There are no coordinates for A, B", without the first word.
[[nodiscard]] std::string unplacedText(const ObservedEvent& observed);

[[nodiscard]] std::size_t placeCount(std::span<const Observation> observations);

/// Whether the pick is automatic, and nobody has reviewed it.
[[nodiscard]] bool isUnreviewedProposal(const Pick& pick);

} // namespace hodos
