#include "core/model/station_edits.h"

#include "core/support/diagnostic.h"
#include "core/support/text.h"

#include <fmt/format.h>

namespace hodos {

void StationEdits::set(const ChannelEdit& edit) {
    std::erase_if(channels,
                  [&](const ChannelEdit& old) { return old.id == edit.id && old.span == edit.span; });
    if (!edit.saysNothing()) {
        channels.push_back(edit);
    }
}

ChannelId StationEdits::meaningOf(const ChannelId& id) const {
    ChannelId meant = id;
    // An alias of one sensor sorts after that of its station, and so overrules it.
    for (const auto& [code, meaning] : aliases) {
        if (code.station != id.station ||
            (!code.network.empty() && !id.network.empty() && code.network != id.network)) {
            continue;
        }
        const SensorId own = id.sensor();
        const bool isOfStation = code.location.empty() && code.instrument.empty();
        if (!isOfStation && !id.channel.empty() &&
            (code.location != own.location || code.instrument != own.instrument)) {
            continue;
        }
        meant = {meaning.network, meaning.station, id.location, id.channel};
        if (!id.channel.empty() && (!meaning.location.empty() || !meaning.instrument.empty())) {
            meant.location = meaning.location;
            meant.channel = meaning.instrument.empty() ? id.channel : meaning.instrument + id.channel.back();
        }
    }
    return meant;
}

SensorId parseSensorCode(std::string_view text) {
    const ChannelId id = ChannelId::parse(text);
    if (id.station.empty() || id.channel.size() > 2) {
        throw Error(
            fmt::format("'{}' is not a station or a sensor; write it like KALE, HA.KALE or HA.KALE.00.HH",
                        trimmed(text)));
    }
    return {id.network, id.station, id.location, id.channel};
}

std::string sensorCodeText(const SensorId& code) {
    const bool isPlainStation =
        code.location.empty() && code.instrument.empty() && code.station.find('.') == std::string::npos;
    return isPlainStation ? code.stationText() : code.text();
}

} // namespace hodos
