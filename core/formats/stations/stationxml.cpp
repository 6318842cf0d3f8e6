// FDSN StationXML: where stations and channels are, how the sensors point, and their responses.

#include "core/formats/formats.h"
#include "core/formats/stations/stationxml_response.h"
#include "core/formats/stations/xml_stations.h"
#include "core/support/text.h"

namespace hodos {
namespace {

ChannelEpoch epochOf(pugi::xml_node node, ChannelId id) {
    ChannelEpoch epoch{.id = std::move(id),
                       .span = epochSpan(xmlAttribute(node, "startDate"), xmlAttribute(node, "endDate")),
                       .azimuthDeg = xmlNumber(node, {"Azimuth"}),
                       .dipDeg = xmlNumber(node, {"Dip"})};
    const auto latitude = xmlNumber(node, {"Latitude"});
    const auto longitude = xmlNumber(node, {"Longitude"});
    if (latitude && longitude) {
        epoch.site = Site{GeoPoint::checked(*latitude, *longitude), xmlNumber(node, {"Elevation"}),
                          xmlNumber(node, {"Depth"})};
        // A channel's elevation is its sensor's, and a site's is the ground's.
        if (epoch.site->elevationM) {
            *epoch.site->elevationM += epoch.site->depthM.value_or(0);
        }
    }
    return epoch;
}

Contents readStationXml(Source& source) {
    XmlDocument document(source);
    Contents contents;
    document.readEach(xmlElements(document.root(), {"Network", "Station"}), [&](pugi::xml_node stationNode) {
        const ChannelEpoch station = epochOf(
            stationNode, {xmlAttribute(stationNode.parent(), "code"), xmlAttribute(stationNode, "code")});
        contents.epochs.push_back(station);
        for (const pugi::xml_node node : xmlElements(stationNode, {"Channel"})) {
            document.tryRead(node, [&] {
                ChannelEpoch channel = epochOf(node, {station.id.network, station.id.station,
                                                      locationCode(xmlAttribute(node, "locationCode")),
                                                      xmlAttribute(node, "code")});
                channel.site = channel.site ? channel.site : station.site;
                channel.rateHz = parseNumber(xmlText(node, {"SampleRate"}));
                channel.sensorModel =
                    sensorModelOf(xmlElement(node, {"Sensor"}), {"Model", "Description", "Type"});
                setResponseFromXml(channel, document, node, [&] { return readResponse(node); });
                contents.epochs.push_back(std::move(channel));
            });
        }
    });
    if (contents.epochs.empty()) {
        source.note("", "it lists no stations");
    }
    return contents;
}

} // namespace

const Format stationXmlFormat{
    "StationXML", [](const Source& source) { return hasXmlRoot(source, "FDSNStationXML"); }, readStationXml};

} // namespace hodos
