// QuakeML 1.2: each event with its preferred origin and magnitude, and all its picks.

#include "core/formats/events/quakeml_id.h"
#include "core/formats/formats.h"
#include "core/io/xml.h"
#include "core/model/time_text.h"
#include "core/support/text.h"

#include <map>
#include <set>

namespace hodos {
namespace {

/// The child that the event's `preference` element names, or else the first; null if there is none.
pugi::xml_node preferred(pugi::xml_node event, std::string_view child, std::string_view preference) {
    const std::vector<pugi::xml_node> candidates = xmlElements(event, {child});
    const std::string wanted = xmlText(event, {preference});
    for (const pugi::xml_node candidate : candidates) {
        if (xmlAttribute(candidate, "publicID") == wanted) {
            return candidate;
        }
    }
    return candidates.empty() ? pugi::xml_node() : candidates.front();
}

Origin readOrigin(pugi::xml_node node) {
    const auto latitude = xmlNumber(node, {"latitude", "value"});
    const auto longitude = xmlNumber(node, {"longitude", "value"});
    if (!latitude || !longitude) {
        throw Error("the origin has no latitude and longitude");
    }
    const auto depthM = xmlNumber(node, {"depth", "value"});
    return {parseTime(xmlText(node, {"time", "value"})), GeoPoint::checked(*latitude, *longitude),
            checkedDepthKm(depthM ? std::optional(*depthM / 1000) : std::nullopt)};
}

Pick readPick(pugi::xml_node node, const std::map<std::string, std::string>& arrivalPhases) {
    const std::vector<pugi::xml_node> streams = xmlElements(node, {"waveformID"});
    if (streams.empty()) {
        throw Error("the pick has no waveformID");
    }
    const auto uncertainty = [&](std::string_view side) {
        const auto own = xmlNumber(node, {"time", side});
        return checkedUncertaintyS(own ? own : xmlNumber(node, {"time", "uncertainty"}));
    };
    const auto code = [&](std::string_view name) { return xmlAttribute(streams.front(), name); };
    std::vector<std::string> comments;
    for (const pugi::xml_node text : xmlElements(node, {"comment", "text"})) {
        comments.push_back(xmlContent(text));
    }
    Pick pick{
        {code("networkCode"), code("stationCode"), locationCode(code("locationCode")), code("channelCode")},
        xmlText(node, {"phaseHint"}),
        parseTime(xmlText(node, {"time", "value"})),
        uncertainty("lowerUncertainty"),
        uncertainty("upperUncertainty"),
        parseOnset(xmlText(node, {"onset"})),
        parsePolarity(xmlText(node, {"polarity"})),
        parseWeight(xmlAttribute(node, "weightClass")),
        parseMode(xmlText(node, {"evaluationMode"})),
        xmlText(node, {"creationInfo", "author"}),
        xmlAttribute(node, "filter"),
        joined(comments, "\n")};
    if (const auto arrival = arrivalPhases.find(xmlAttribute(node, "publicID"));
        pick.phase.empty() && arrival != arrivalPhases.end()) {
        pick.phase = arrival->second;
    }
    return pick;
}

Event readEvent(XmlDocument& document, pugi::xml_node node) {
    Event event{eventIdOfResource(xmlAttribute(node, "publicID")), xmlText(node, {"description", "text"})};
    const pugi::xml_node origin = preferred(node, "origin", "preferredOriginID");
    if (!origin.empty()) {
        document.tryRead(origin, [&] { event.origin = readOrigin(origin); });
    }
    const pugi::xml_node magnitude = preferred(node, "magnitude", "preferredMagnitudeID");
    document.tryRead(magnitude, [&] {
        if (const auto value = xmlNumber(magnitude, {"mag", "value"})) {
            event.magnitude = Magnitude{*value, xmlText(magnitude, {"type"})};
        }
    });
    // A pick without a phase hint takes the name that an origin gave it, the preferred origin first.
    std::map<std::string, std::string> arrivalPhases;
    for (const auto& arrivals :
         {xmlElements(origin, {"arrival"}), xmlElements(node, {"origin", "arrival"})}) {
        for (const pugi::xml_node arrival : arrivals) {
            arrivalPhases.try_emplace(xmlText(arrival, {"pickID"}), xmlText(arrival, {"phase"}));
        }
    }
    std::map<std::string, AmplitudeReading> readings;
    for (const pugi::xml_node amplitude : xmlElements(node, {"amplitude"})) {
        document.tryRead(amplitude, [&] {
            const auto value = xmlNumber(amplitude, {"genericAmplitude", "value"});
            if (const std::string unit = xmlText(amplitude, {"unit"}); value && unit != "s") {
                readings.try_emplace(
                    xmlText(amplitude, {"pickID"}),
                    AmplitudeReading{*value, unit == "other" ? xmlAttribute(amplitude, "unitName") : unit,
                                     xmlNumber(amplitude, {"period", "value"})});
            }
        });
    }
    readings.erase("");
    for (const pugi::xml_node pick : xmlElements(node, {"pick"})) {
        document.tryRead(pick, [&] {
            event.picks.push_back(readPick(pick, arrivalPhases));
            if (const auto reading = readings.find(xmlAttribute(pick, "publicID"));
                reading != readings.end()) {
                event.picks.back().reading = reading->second;
            }
        });
    }
    return event;
}

Contents readQuakeMl(Source& source) {
    XmlDocument document(source);
    Contents contents;
    std::set<std::string> ids;
    for (const pugi::xml_node node : xmlElements(document.root(), {"eventParameters", "event"})) {
        Event& event = contents.events.emplace_back(readEvent(document, node));
        if (xmlElements(node, {"origin"}).size() > 1) {
            source.note("", "of an event's several origins only the preferred one is read");
        }
        if (!ids.insert(event.id).second) {
            event.id = xmlAttribute(node, "publicID");
        }
    }
    return contents;
}

} // namespace

const Format quakeMlFormat{"QuakeML", [](const Source& source) { return hasXmlRoot(source, "quakeml"); },
                           readQuakeMl};

} // namespace hodos
