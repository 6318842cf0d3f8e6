#pragma once

#include "core/model/event.h"

#include <map>

namespace hodos {

// A reading is one phase at one station. Bulletins repeat a reading for every origin and analyst, and a
// station with several sensors may have a pick on each. Only one of these picks counts.

/// For each pick, the index of the one that stands for its reading: its own, or a better one's. A usable pick
/// is better than any other, then a manual one, one that names its filter as Hodos's own do, one made outside
/// the event's QuakeML, one of the preferred origin, one of the agency's, and one with a smaller error.
[[nodiscard]] std::vector<std::size_t> standingPicks(const Event& event);
/// For each pick, whether it is usable and stands for its reading.
[[nodiscard]] std::vector<bool> countedPicks(const Event& event);

/// Ticking a pick makes it the one that counts, and unticking it takes its repeats out with it.
void setPickUsed(Event& event, std::size_t index, bool used);
/// Ticking a station leaves out what was out before it was unticked.
void setStationUsed(Event& event, const SensorId& station, bool used);

/// Whether it is a bulletin's copy of the reading, rather than an analyst's second look at it.
[[nodiscard]] bool isBulletinRepeat(const Pick& repeat, const Pick& standing);
/// After an edit or removal of the standing pick `before`: if that took it out, no copy may take its place.
void keepRepeatsInStep(Event& event, const Pick& before);

/// The nearest of the weight classes 0 to 3, which stand for 1, 0.5, 0.2 and 0.1.
[[nodiscard]] int weightClassOf(double arrivalWeight);

/// What an agency's preferred origin says of one of its picks.
struct AgencyUse {
    std::string phase; ///< Empty if it names none.
    std::optional<int> weight;
    bool excluded = false;
};

/// By pick id. An origin that Hodos located gives only phases, since its weights came from the picks.
[[nodiscard]] std::map<std::string, AgencyUse, std::less<>> agencyUses(const Event& event);
/// For a reader: gives the picks their `agencyUses`, and then calls `notePicksAsUsed`.
void adoptAgencyUses(Event& event);
/// For a reader: lets each arrival remember its pick as it is now, so that a later change shows.
void notePicksAsUsed(Event& event);

/// Whether it marks an amplitude, such as IAML, and no onset.
[[nodiscard]] bool isAmplitudeOnly(const Pick& pick);

} // namespace hodos
