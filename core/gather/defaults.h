#pragma once

#include "core/gather/section_layout.h"
#include "core/signal/filter.h"

#include <span>
#include <string>
#include <vector>

// What a view opens on when the user has chosen nothing.
namespace hodos {

/// `gutenberg-coastal` when every distance is within 900 km, else `iasp91`.
[[nodiscard]] std::string defaultModelName(std::span<const Distance> distances);

/// The same, but `soil-on-rock` for a shot into a short spread.
[[nodiscard]] std::string defaultModelName(const Event& event, std::span<const Distance> distances);

/// Velocity where at least half of the sensors have a response to remove and that is quickly done; else
/// counts.
[[nodiscard]] Units defaultUnits(const Gather& gather, const Inventory& inventory);

/// The depth that predictions start from: the origin's, but 0 above sea level and 10 km if it is unknown,
/// either with a note.
[[nodiscard]] double sourceDepthKm(const Event& event, Diagnostics& diagnostics);

/// The main P and S phases for the kind of model and the distances.
[[nodiscard]] std::vector<std::string> defaultPhases(const VelocityModel& model,
                                                     std::span<const Distance> distances);

/// A causal band in which the onsets stand out: a zero-phase one would put a precursor before them.
[[nodiscard]] Filter defaultFilter(const Gather& gather);
/// The same, but a distant earthquake keeps the short periods that its P is timed on, if the records hold
/// them.
[[nodiscard]] Filter pickingFilter(const Gather& gather, const Event& event);
/// `defaultPhases`, with the depth phases of a deep and distant source; only P for a shot into a short
/// spread.
[[nodiscard]] std::vector<std::string> pickingPhases(const SectionContext& context);
/// Whether the model is meant for such distances: a flat one is not beyond the crust's reach, nor any for a
/// short spread.
[[nodiscard]] bool suits(const VelocityModel& model, const Gather& gather, const Event& event);

/// A flat model that is asked beyond its reach is put on `iasp91`; any other stays as it is.
[[nodiscard]] VelocityModel reaching(VelocityModel model, std::span<const Distance> distances);
/// For a flat model that is used there all the same.
[[nodiscard]] Diagnostics reachWarnings(const VelocityModel& model, std::span<const Distance> distances);

[[nodiscard]] Arrangement defaultArrangement(const SectionContext& context);
[[nodiscard]] Alignment defaultAlignment(const SectionContext& context);
[[nodiscard]] Component defaultComponent(const Gather& gather);

/// What a section shows of a sensor, on its time axis: from before P to past the surface waves, by the
/// predictions or else the picks or else the records themselves; closer about a phase that it is aligned on.
[[nodiscard]] Interval sectionWindowS(const SectionContext& context, const Alignment& alignment,
                                      const SensorRecord& sensor);
/// Closer, for picking: from before P to just past S.
[[nodiscard]] TimeSpan pickingWindow(const SectionContext& context, const SensorRecord& sensor);

} // namespace hodos
