#include "core/model/channel_id.h"

#include "core/support/text.h"

#include <algorithm>
#include <array>

namespace hodos {

namespace {

/// Japanese networks name a direction by its two ends, perhaps with the sensor's number: `UD`, `NS2`.
std::optional<Component> componentByEnds(std::string_view channel) {
    constexpr std::array<std::string_view, 3> names{"UD", "NS", "EW"};
    const auto* found = std::ranges::find(names, channel.substr(0, 2));
    const bool fits = channel.size() == 2 || (channel.size() == 3 && isDigit(channel[2]));
    return fits && found != names.end() ? std::optional(static_cast<Component>(found - names.begin()))
                                        : std::nullopt;
}

} // namespace

std::string SensorId::text() const {
    return network + '.' + station + '.' + location + '.' + instrument;
}

std::string SensorId::stationText() const {
    return network.empty() ? station : network + '.' + station;
}

ChannelId ChannelId::parse(std::string_view text) {
    std::vector<std::string_view> parts = split(trimmed(text), '.');
    if (parts.size() > 4) {
        // The station runs from the second part to the last but two.
        const std::string_view last = parts[parts.size() - 3];
        parts[1] = {parts[1].data(), last.data() + last.size()};
        parts.erase(parts.begin() + 2, parts.end() - 2);
    }
    if (parts.size() == 1) {
        return withPlainCodes({.station = std::string(parts[0])});
    }
    parts.resize(4);
    return withPlainCodes(
        {std::string(parts[0]), std::string(parts[1]), locationCode(parts[2]), std::string(parts[3])});
}

std::string ChannelId::text() const {
    return network + '.' + station + '.' + location + '.' + channel;
}

SensorId ChannelId::sensor() const {
    if (componentByEnds(channel)) {
        return {network, station, location, channel.substr(2)};
    }
    return {network, station, location, channel.empty() ? "" : channel.substr(0, channel.size() - 1)};
}

Component ChannelId::component() const {
    if (const auto named = componentByEnds(channel)) {
        return *named;
    }
    const std::string name = uppercase(channel);
    const auto endsInOneOf = [&](std::string_view letters) {
        return !name.empty() && letters.find(name.back()) != std::string_view::npos;
    };
    // Hi-net's U is up. In a SEED code, U is one of three oblique axes.
    if (endsInOneOf(name.size() < 3 ? "ZL3U" : "ZL3")) {
        return Component::Vertical;
    }
    if (endsInOneOf("NR1Q")) {
        return Component::NorthOrRadial;
    }
    return endsInOneOf("ET2") ? Component::EastOrTransverse : Component::Other;
}

ChannelId withPlainCodes(ChannelId id) {
    // A SEED header has five characters of station and then two of location, and some converters copy all
    // seven.
    constexpr std::size_t stationWidth = 5;
    if (const std::size_t blank = id.station.find(' ');
        id.location.empty() && id.station.size() == stationWidth + 2 && blank > 0 && blank < stationWidth &&
        id.station.find_first_not_of(' ', blank) == stationWidth) {
        id.location = locationCode(id.station.substr(stationWidth));
        id.station.resize(blank);
    }
    for (std::string* code : {&id.network, &id.location, &id.channel}) {
        std::ranges::replace(*code, '.', '_');
    }
    return id;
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
