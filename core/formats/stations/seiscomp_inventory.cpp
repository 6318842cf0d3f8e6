#include "core/formats/stations/seiscomp_inventory.h"

#include "core/formats/stations/seiscomp_response.h"
#include "core/formats/stations/xml_stations.h"

namespace hodos {
namespace {

TimeSpan seisCompSpan(pugi::xml_node node) {
    return epochSpan(xmlText(node, {"start"}), xmlText(node, {"end"}));
}

std::optional<Site> seisCompSite(pugi::xml_node node) {
    const auto latitude = xmlNumber(node, {"latitude"});
    const auto longitude = xmlNumber(node, {"longitude"});
    if (!latitude || !longitude) {
        return std::nullopt;
    }
    return Site{GeoPoint::checked(*latitude, *longitude), xmlNumber(node, {"elevation"})};
}

std::optional<Site> streamSite(pugi::xml_node stream, const std::optional<Site>& station) {
    constexpr double sameHeightM = 0.5;
    std::optional<Site> own = seisCompSite(stream.parent());
    // A location whose place was never entered has zeros.
    if (own && station && own->position == GeoPoint()) {
        own.reset();
    }
    std::optional<Site> site = own ? own : station;
    if (!site) {
        return site;
    }
    site->depthM = xmlNumber(stream, {"depth"});
    // A location's elevation is the ground's, but inventories converted from SEED keep the sensor's there.
    if (station && station->elevationM &&
        (!site->elevationM ||
         std::abs(*site->elevationM + site->depthM.value_or(0) - *station->elevationM) < sameHeightM)) {
        site->elevationM = station->elevationM;
    }
    return site;
}

ChannelEpoch streamEpoch(pugi::xml_node stream, const ChannelEpoch& station) {
    return {.id = {station.id.network, station.id.station,
                   locationCode(xmlAttribute(stream.parent(), "code")), xmlAttribute(stream, "code")},
            .span = seisCompSpan(stream),
            .site = streamSite(stream, station.site),
            .azimuthDeg = xmlNumber(stream, {"azimuth"}),
            .dipDeg = xmlNumber(stream, {"dip"}),
            .rateHz = seisCompRateHz(stream)};
}

} // namespace

std::vector<ChannelEpoch> readSeisCompInventory(XmlDocument& document) {
    std::vector<ChannelEpoch> epochs;
    for (const pugi::xml_node inventory : xmlElements(document.root(), {"Inventory"})) {
        SeisCompInstruments instruments(inventory);
        const auto readStation = [&](pugi::xml_node node) {
            const ChannelEpoch station{
                .id = {xmlAttribute(node.parent(), "code"), xmlAttribute(node, "code")},
                .span = seisCompSpan(node),
                .site = seisCompSite(node)};
            epochs.push_back(station);
            for (const pugi::xml_node stream : xmlElements(node, {"sensorLocation", "stream"})) {
                document.tryRead(stream, [&] {
                    ChannelEpoch channel = streamEpoch(stream, station);
                    channel.sensorModel =
                        sensorModelOf(instruments.sensorOf(stream), {"model", "description", "type"});
                    setResponseFromXml(channel, document, stream,
                                       [&] { return instruments.responseOf(stream); });
                    epochs.push_back(std::move(channel));
                });
            }
        };
        for (const pugi::xml_node node : xmlElements(inventory, {"network", "station"})) {
            document.tryRead(node, [&] { readStation(node); });
        }
    }
    return epochs;
}

} // namespace hodos
