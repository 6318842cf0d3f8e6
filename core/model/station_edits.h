#pragma once

#include "core/model/channel_id.h"
#include "core/model/site.h"
#include "core/model/time.h"

#include <map>
#include <vector>

namespace hodos {

/// What the analyst says of a channel for a span of time, in place of what the files say.
struct ChannelEdit {
    ChannelId id; ///< No channel code: the whole station, of which only the site counts.
    TimeSpan span;
    std::optional<Site> site{};
    std::optional<double> azimuthDeg{};
    bool reversed = false; ///< Its polarity is the opposite of the one that the files give.

    [[nodiscard]] bool saysNothing() const { return !site && !azimuthDeg && !reversed; }

    bool operator==(const ChannelEdit&) const = default;
};

/// The analyst's corrections to the station metadata. No file is changed, and no record or pick is renamed.
struct StationEdits {
    std::vector<ChannelEdit> channels;
    /// What a code of the records or picks is called in the metadata. A code without location and instrument
    /// stands for its whole station.
    std::map<SensorId, SensorId> aliases;

    /// Replaces the edit of that channel and span; one that says nothing removes it.
    void set(const ChannelEdit& edit);

    /// The channel's id under its alias; its own if it has none.
    [[nodiscard]] ChannelId meaningOf(const ChannelId& id) const;

    bool operator==(const StationEdits&) const = default;
};

/// Reads `STA`, `NET.STA` or `NET.STA.LOC.HH`. Throws `Error`.
[[nodiscard]] SensorId parseSensorCode(std::string_view text);

/// The shortest of those that says it all.
[[nodiscard]] std::string sensorCodeText(const SensorId& code);

} // namespace hodos
