#pragma once

#include "core/formats/stations/stated_response.h"
#include "core/io/xml.h"

// What the XML formats of stations share.
namespace hodos {

/// An empty bound is open. Throws `Error`.
[[nodiscard]] TimeSpan epochSpan(const std::string& start, const std::string& end);

/// `setResponse` with what `read` gives. If that throws, the response is refused, with a warning at
/// `channel`.
void setResponseFromXml(ChannelEpoch& epoch, XmlDocument& document, pugi::xml_node channel,
                        const std::function<StatedResponse()>& read);

/// The model of a `sensor` element: the first of these children that has text.
[[nodiscard]] std::string sensorModelOf(pugi::xml_node sensor, XmlPath names);

} // namespace hodos
