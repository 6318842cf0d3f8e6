#include "core/formats/stations/xml_stations.h"

#include "core/model/time_text.h"

#include <fmt/core.h>

namespace hodos {

TimeSpan epochSpan(const std::string& start, const std::string& end) {
    return {start.empty() ? Time::earliest() : parseEpochBound(start),
            end.empty() ? Time::latest() : parseEpochBound(end)};
}

void setResponseFromXml(ChannelEpoch& epoch, XmlDocument& document, pugi::xml_node channel,
                        const std::function<StatedResponse()>& read) {
    StatedResponse stated;
    try {
        stated = read();
    } catch (const Error& error) {
        document.warn(channel, fmt::format("{}; this channel's response is left out", error.what()));
        stated.refuse(fmt::format("its response cannot be read: {}", error.what()));
    }
    setResponse(epoch, std::move(stated));
}

std::string sensorModelOf(pugi::xml_node sensor, XmlPath names) {
    for (const std::string_view name : names) {
        if (std::string text = xmlText(sensor, {name}); !text.empty()) {
            return text;
        }
    }
    return {};
}

} // namespace hodos
