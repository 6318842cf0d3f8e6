#include "core/model/channel_id.h"

#include "core/support/diagnostic.h"
#include "core/support/text.h"

#include <algorithm>

namespace hodos {

std::string SensorId::text() const {
    return network + '.' + station + '.' + location + '.' + instrument;
}

std::string SensorId::stationText() const {
    return network.empty() ? station : network + '.' + station;
}

ChannelId ChannelId::parse(std::string_view text) {
    std::vector<std::string_view> parts = split(trimmed(text), '.');
    if (parts.size() > 4) {
        throw Error("'" + std::string(text) + "' is not a channel id; write it like NET.STA.LOC.CHA");
    }
    if (parts.size() == 1) {
        return {.station = std::string(parts[0])};
    }
    parts.resize(4);
    return {std::string(parts[0]), std::string(parts[1]), locationCode(parts[2]), std::string(parts[3])};
}

std::string ChannelId::text() const {
    return network + '.' + station + '.' + location + '.' + channel;
}

SensorId ChannelId::sensor() const {
    return {network, station, location, channel.empty() ? "" : channel.substr(0, channel.size() - 1)};
}

Component ChannelId::component() const {
    const std::string name = uppercase(channel);
    const auto endsInOneOf = [&](std::string_view letters) {
        return !name.empty() && letters.find(name.back()) != std::string_view::npos;
    };
    if (endsInOneOf("ZL3")) {
        return Component::Vertical;
    }
    if (endsInOneOf("NR1Q")) {
        return Component::NorthOrRadial;
    }
    return endsInOneOf("ET2") ? Component::EastOrTransverse : Component::Other;
}

std::string locationCode(std::string_view written) {
    return std::string(trimmed(written) == "--" ? "" : trimmed(written));
}

bool ChannelSelection::accepts(const ChannelId& id) const {
    const std::string name = id.text();
    const auto matches = [&](const std::string& pattern) { return matchesGlob(pattern, name); };
    return (select.empty() || std::any_of(select.begin(), select.end(), matches)) &&
           std::none_of(exclude.begin(), exclude.end(), matches);
}

} // namespace hodos
