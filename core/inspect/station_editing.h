#pragma once

#include "core/gather/gather.h"

namespace hodos {

// The edits of the station inspector. Each returns all the edits as they are afterwards.

/// The time that an edit of this record holds for. A sensor may have been moved, turned or rewired whenever
/// the station files start a new epoch, so it is that epoch; all time where they have only one.
[[nodiscard]] TimeSpan editedSpanOf(const Inventory& inventory, const Segment& segment);

/// The edit that holds for the record; one that says nothing if there is none.
[[nodiscard]] ChannelEdit editOf(const Inventory& inventory, const Segment& segment);

/// For the whole station, unless its recorded sensors are in different places. Nothing goes back to the
/// files'.
[[nodiscard]] StationEdits withTypedSite(const Inventory& inventory, const Gather& gather,
                                         const SensorRecord& sensor, const std::optional<Site>& site);

/// Nothing takes the sensor's alias away.
[[nodiscard]] StationEdits withAlias(StationEdits edits, const SensorId& sensor,
                                     const std::optional<SensorId>& meaning);

/// What the sensor might be called in the metadata, the likeliest first: its station's other sensors, and the
/// stations that have no records of their own, by how alike their codes are.
[[nodiscard]] std::vector<std::string> aliasCandidates(const Inventory& inventory, const Gather& gather,
                                                       const SensorRecord& sensor);

} // namespace hodos
