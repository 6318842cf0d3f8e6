#include "core/formats/events/quakeml_writer.h"

#include "core/formats/events/quakeml_id.h"
#include "core/model/time_text.h"
#include "core/support/text.h"

#include <fmt/core.h>
#include <pugixml.hpp>

#include <sstream>

namespace hodos {
namespace {

class Writer {
public:
    explicit Writer(Diagnostics& diagnostics) : diagnostics_(diagnostics) {}

    void addEvent(pugi::xml_node parent, const Event& event) {
        const std::string id = eventResourceId(event.id);
        pugi::xml_node node = addResource(parent, "event", id);
        if (!event.description.empty()) {
            addText(node.append_child("description"), "text", event.description);
        }
        if (event.originTime()) {
            addText(node, "preferredOriginID", id + "/origin");
            addOrigin(addResource(node, "origin", id + "/origin"), event, id);
        } else if (event.origin) {
            warn(event.id, "QuakeML cannot hold an origin without a time; the picks are written without it");
        }
        if (event.magnitude) {
            addText(node, "preferredMagnitudeID", id + "/magnitude");
            pugi::xml_node magnitude = addResource(node, "magnitude", id + "/magnitude");
            addText(magnitude.append_child("mag"), "value", exact(event.magnitude->value));
            addText(magnitude, "type", limited(event.magnitude->type, 32, "a magnitude type"));
        }
        for (std::size_t i = 0; i < event.picks.size(); ++i) {
            addPick(addResource(node, "pick", pickId(id, i)), event.picks[i]);
            if (const auto& reading = event.picks[i].reading) {
                addAmplitude(addResource(node, "amplitude", pickId(id, i) + "/amplitude"), *reading,
                             pickId(id, i));
            }
        }
    }

private:
    static std::string pickId(const std::string& eventId, std::size_t index) {
        return fmt::format("{}/pick/{}", eventId, index + 1);
    }

    static pugi::xml_node addResource(pugi::xml_node parent, const char* name, const std::string& id) {
        pugi::xml_node node = parent.append_child(name);
        node.append_attribute("publicID") = id.c_str();
        return node;
    }

    void warn(const std::string& subject, const std::string& cause) {
        diagnostics_.push_back({Severity::Warning, subject, "", cause});
    }

    std::string legal(std::string text) {
        if (std::erase_if(
                text, [](char c) { return c >= 0 && c < ' ' && c != '\t' && c != '\n' && c != '\r'; }) > 0) {
            warn("", "XML cannot hold control characters; they are left out of the text");
        }
        return text;
    }

    std::string limited(std::string text, std::size_t mostCharacters, std::string_view what) {
        std::size_t characters = 0;
        for (std::size_t i = 0; i < text.size(); ++i) {
            const bool startsCharacter = (static_cast<unsigned char>(text[i]) & 0xC0) != 0x80;
            if (startsCharacter && ++characters > mostCharacters) {
                warn("", fmt::format("QuakeML holds {} characters of {}; the rest is left out",
                                     mostCharacters, what));
                return text.substr(0, i);
            }
        }
        return text;
    }

    /// Empty text adds nothing.
    void addText(pugi::xml_node parent, const char* name, const std::string& text) {
        if (!text.empty()) {
            parent.append_child(name).text() = legal(text).c_str();
        }
    }

    void addSolution(pugi::xml_node origin, const Solution& solution) {
        const std::string confidence = exact(Solution::confidencePercent);
        const auto metres = [](double km) { return fmt::format("{:.15g}", km * 1000); };
        addText(origin.child("time"), "uncertainty", exact(solution.timeErrorS));
        addText(origin.child("time"), "confidenceLevel", confidence);
        if (solution.depthErrorKm) {
            addText(origin.child("depth"), "uncertainty", metres(*solution.depthErrorKm));
            addText(origin.child("depth"), "confidenceLevel", confidence);
        }
        addText(origin, "depthType", solution.depthErrorKm ? "from location" : "operator assigned");
        addText(origin, "methodID", "smi:local/hodos/locate");
        addText(origin, "earthModelID", modelResourceId(solution.modelName));
        const pugi::xml_node ellipse = origin.append_child("originUncertainty");
        addText(ellipse, "minHorizontalUncertainty", metres(solution.ellipse.minorKm));
        addText(ellipse, "maxHorizontalUncertainty", metres(solution.ellipse.majorKm));
        addText(ellipse, "azimuthMaxHorizontalUncertainty", exact(solution.ellipse.azimuthDeg));
        addText(ellipse, "preferredDescription", "uncertainty ellipse");
        addText(ellipse, "confidenceLevel", confidence);
        const pugi::xml_node quality = origin.append_child("quality");
        addText(quality, "associatedPhaseCount", std::to_string(solution.picks.size()));
        addText(quality, "usedPhaseCount", std::to_string(solution.usedCount()));
        addText(quality, "standardError", exact(solution.rmsS));
        addText(quality, "azimuthalGap", exact(solution.gapDeg));
    }

    void addOrigin(pugi::xml_node node, const Event& event, const std::string& eventId) {
        const Origin& origin = *event.origin;
        addText(node.append_child("time"), "value", isoText(*origin.time));
        addText(node.append_child("latitude"), "value", exact(origin.epicentre.latitudeDeg));
        addText(node.append_child("longitude"), "value", exact(origin.epicentre.longitudeDeg));
        if (origin.depthKm) {
            addText(node.append_child("depth"), "value", fmt::format("{:.15g}", *origin.depthKm * 1000));
        }
        if (event.solution) {
            addSolution(node, *event.solution);
        }
        for (std::size_t i = 0; i < event.picks.size(); ++i) {
            if (!event.picks[i].phase.empty()) {
                pugi::xml_node arrival =
                    addResource(node, "arrival", fmt::format("{}/arrival/{}", eventId, i + 1));
                addText(arrival, "pickID", pickId(eventId, i));
                addText(arrival, "phase", event.picks[i].phase);
                if (const UsedPick* used = event.solution ? event.solution->useOf(event.picks[i]) : nullptr) {
                    addText(arrival, "azimuth", exact(used->azimuthDeg));
                    addText(arrival, "distance", exact(used->distanceDeg));
                    addText(arrival, "timeResidual", exact(used->residualS));
                    addText(arrival, "timeWeight", exact(used->weight));
                }
            }
        }
    }

    void addAmplitude(pugi::xml_node node, const AmplitudeReading& reading, const std::string& pick) {
        const bool standard = reading.unit == "m" || reading.unit == "m/s" || reading.unit == "m/(s*s)";
        addText(node.append_child("genericAmplitude"), "value", exact(reading.amplitude));
        addText(node, "unit", standard ? reading.unit : "other");
        if (!standard) {
            node.append_attribute("hodos:unitName") = legal(reading.unit).c_str();
        }
        if (reading.periodS) {
            addText(node.append_child("period"), "value", exact(reading.periodS));
        }
        addText(node, "pickID", pick);
    }

    void addStream(pugi::xml_node node, const ChannelId& id) {
        constexpr std::size_t longestCode = 8;
        for (const auto& [name, code] : {std::pair{"networkCode", id.network},
                                         {"stationCode", id.station},
                                         {"locationCode", id.location},
                                         {"channelCode", id.channel}}) {
            if (code.size() > longestCode) {
                throw Error(fmt::format(
                    "{}: QuakeML allows {} characters in a code, and '{}' has more; export CSV instead",
                    id.text(), longestCode, code));
            }
            node.append_attribute(name) = legal(code).c_str();
        }
    }

    void addPick(pugi::xml_node node, const Pick& pick) {
        if (pick.weight) {
            node.append_attribute("hodos:weightClass") = *pick.weight;
        }
        if (!pick.filter.empty()) {
            node.append_attribute("hodos:filter") = legal(pick.filter).c_str();
        }
        const pugi::xml_node time = node.append_child("time");
        addText(time, "value", isoText(pick.time));
        if (pick.lowerUncertaintyS == pick.upperUncertaintyS) {
            addText(time, "uncertainty", exact(pick.lowerUncertaintyS));
        }
        addText(time, "lowerUncertainty", exact(pick.lowerUncertaintyS));
        addText(time, "upperUncertainty", exact(pick.upperUncertaintyS));
        addStream(node.append_child("waveformID"), pick.channel);
        addText(node, "onset", onsetName(pick.onset));
        addText(node, "phaseHint", pick.phase);
        addText(node, "polarity", polarityName(pick.polarity));
        addText(node, "evaluationMode", modeName(pick.mode));
        if (!pick.author.empty()) {
            addText(node.append_child("creationInfo"), "author",
                    limited(pick.author, 128, "an author's name"));
        }
        if (!legal(pick.comment).empty()) {
            addText(node.append_child("comment"), "text", pick.comment);
        }
    }

    Diagnostics& diagnostics_;
};

} // namespace

void writeQuakeMl(std::ostream& stream, std::span<const Event> events, Diagnostics& diagnostics) {
    pugi::xml_document document;
    pugi::xml_node declaration = document.append_child(pugi::node_declaration);
    declaration.append_attribute("version") = "1.0";
    declaration.append_attribute("encoding") = "UTF-8";
    pugi::xml_node root = document.append_child("q:quakeml");
    root.append_attribute("xmlns:q") = "http://quakeml.org/xmlns/quakeml/1.2";
    root.append_attribute("xmlns") = "http://quakeml.org/xmlns/bed/1.2";
    root.append_attribute("xmlns:hodos") = "urn:hodos:quakeml:1";
    pugi::xml_node parameters = root.append_child("eventParameters");
    parameters.append_attribute("publicID") = "smi:local/hodos/picks";

    Writer writer(diagnostics);
    for (const Event& event : events) {
        writer.addEvent(parameters, event);
    }
    std::ostringstream text;
    document.save(text, "  ", pugi::format_indent, pugi::encoding_utf8);
    // pugixml leaves a carriage return in text bare, and a parser would turn it into a line feed.
    const std::string xml = text.str();
    const std::vector<std::string_view> pieces = split(xml, '\r');
    stream << joined({pieces.begin(), pieces.end()}, "&#13;");
}

} // namespace hodos
