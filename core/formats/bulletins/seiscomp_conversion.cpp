#include "core/formats/bulletins/seiscomp_conversion.h"

#include "core/formats/bulletins/quakeml_schema.h"
#include "core/formats/quakeml/carried.h"
#include "core/formats/quakeml/quakeml_reader.h"
#include "core/model/time_text.h"
#include "core/support/text.h"

#include <fmt/core.h>

#include <map>

namespace hodos {
namespace {

/// For what QuakeML has no place for. It is the same for every version, so that exports compare.
constexpr const char* seisCompNamespace = "http://geofon.gfz.de/ns/seiscomp-schema";

void addText(pugi::xml_node parent, const char* name, const std::string& text) {
    if (!text.empty()) {
        addElement(parent, name).text() = text.c_str();
    }
}

/// After QuakeML's own elements, where its schema allows those of other namespaces.
void addForeign(pugi::xml_node parent, pugi::xml_node element, const std::string& name) {
    pugi::xml_node copy = parent.append_child(name.c_str());
    copy.append_attribute("xmlns") = seisCompNamespace;
    std::vector<std::pair<pugi::xml_node, pugi::xml_node>> pending{{element, copy}};
    while (!pending.empty()) {
        auto [from, to] = pending.back();
        pending.pop_back();
        for (const pugi::xml_attribute attribute : from.attributes()) {
            if (const std::string_view own = attribute.name(); own != "xmlns" && own == localName(own)) {
                to.append_copy(attribute);
            }
        }
        for (const pugi::xml_node child : from) {
            if (child.type() == pugi::node_element) {
                pending.emplace_back(child, to.append_child(std::string(localName(child.name())).c_str()));
            } else {
                to.append_copy(child);
            }
        }
    }
}

void addStream(pugi::xml_node parent, pugi::xml_node element) {
    pugi::xml_node stream = addElement(parent, "waveformID");
    for (const char* name : {"networkCode", "stationCode", "locationCode", "channelCode"}) {
        stream.append_attribute(name) = xmlAttribute(element, name).c_str();
    }
    if (const std::string uri = xmlText(element, {"resourceURI"}); !uri.empty()) {
        stream.text() = seisCompResourceId(uri).c_str();
    }
}

/// SeisComP's units are free text.
void addUnit(pugi::xml_node amplitude, const std::string& unit) {
    const SchemaChild standard{SchemaKind::Word, "m|s|m/s|m/(s*s)|m*s|dimensionless|other"};
    const bool isStandard = unit.empty() || !schemaWord(standard, unit).empty();
    addText(amplitude, "unit", isStandard ? unit : "other");
    if (!isStandard) {
        amplitude.append_attribute("hodos:unitName") = unit.c_str();
    }
}

class SeisCompConversion {
public:
    using Warn = std::function<void(pugi::xml_node, const std::string&)>;

    explicit SeisCompConversion(const Warn& warn) : warn_(warn) {}

    Event read(pugi::xml_node element, const std::vector<pugi::xml_node>& parts) {
        pugi::xml_node root = document_.append_child("eventParameters");
        root.append_attribute("xmlns") = bedNamespace;
        root.append_attribute("xmlns:hodos") = hodosNamespace;
        event_ = root.append_child("event");
        for (const pugi::xml_node part : parts) {
            addPart(part);
            for (const char* name : {"magnitude", "stationMagnitude"}) {
                addMagnitudes(part, name);
            }
        }
        convert({element, event_, "event"});
        return readQuakeMlEvent(event_, [this](pugi::xml_node node, const std::string& cause) {
            while (!node.empty() && !sources_.contains(node)) {
                node = node.parent();
            }
            warn_(sources_[node], cause);
        });
    }

private:
    struct Group {
        pugi::xml_node from;
        pugi::xml_node to;
        std::string_view type;
    };

    pugi::xml_node addPart(pugi::xml_node part) {
        const std::string_view name = localName(part.name());
        const pugi::xml_node converted = event_.append_child(std::string(name).c_str());
        convert({part, converted, name});
        return converted;
    }

    /// QuakeML has them beside their origin, not inside it.
    void addMagnitudes(pugi::xml_node origin, std::string_view name) {
        for (const pugi::xml_node magnitude : xmlElements(origin, {name})) {
            if (const pugi::xml_node converted = addPart(magnitude); converted.child("originID").empty()) {
                addText(converted, "originID", seisCompResourceId(xmlAttribute(origin, "publicID")));
            }
        }
    }

    void convert(const Group& top) {
        sources_[top.to] = top.from;
        for (std::vector<Group> pending{top}; !pending.empty();) {
            const Group group = pending.back();
            pending.pop_back();
            std::vector<std::pair<pugi::xml_node, std::string>> foreign;
            for (const pugi::xml_node element : group.from) {
                if (element.type() == pugi::node_element) {
                    convertChild(element, group, pending, foreign);
                }
            }
            addSpecialChildren(group);
            for (const auto& [element, name] : foreign) {
                addForeign(group.to, element, name);
            }
        }
    }

    void convertChild(pugi::xml_node element, const Group& parent, std::vector<Group>& pending,
                      std::vector<std::pair<pugi::xml_node, std::string>>& foreign) {
        const std::string ownName(localName(element.name()));
        const SchemaChild* child = schemaChild(parent.type, ownName);
        if (!child) {
            foreign.emplace_back(element, ownName);
            return;
        }
        const std::string name = child->quakeMlName.empty() ? ownName : std::string(child->quakeMlName);
        const std::string text(trimmed(xmlContent(element)));
        if (child->kind == SchemaKind::Group) {
            pending.push_back({element, addElement(parent.to, name.c_str()), child->detail});
        } else if (child->kind == SchemaKind::Stream) {
            addStream(parent.to, element);
        } else if (child->kind == SchemaKind::Word && !text.empty() && schemaWord(*child, text).empty()) {
            const bool isEventType = parent.type == "event" && name == "type";
            warn_(element,
                  fmt::format("QuakeML has no {} '{}'; {}", name, text,
                              isEventType ? "it is read as 'other event'" : "that value is not used"));
            addText(parent.to, name.c_str(), isEventType ? "other event" : "");
            // Under its own name, readers that ignore namespaces would take it for QuakeML's element.
            foreign.emplace_back(element, ownName + "AsGiven");
        } else if (child->kind != SchemaKind::Elsewhere) {
            addText(parent.to, name.c_str(), valueOf(element, *child));
        }
    }

    /// As QuakeML writes it; empty if there is none, or a bad one.
    [[nodiscard]] std::string valueOf(pugi::xml_node element, const SchemaChild& child) const {
        const std::string text(trimmed(xmlContent(element)));
        try {
            return text.empty() ? text : converted(text, element, child);
        } catch (const Error& error) {
            warn_(element, fmt::format("{}: {}; that value is left out", localName(element.parent().name()),
                                       error.what()));
            return "";
        }
    }

    [[nodiscard]] std::string converted(const std::string& text, pugi::xml_node element,
                                        const SchemaChild& child) const {
        switch (child.kind) {
        case SchemaKind::Word:
            return std::string(schemaWord(child, text));
        case SchemaKind::Number:
            return exact(xmlNumber(element, {}));
        case SchemaKind::Kilometres:
            // The product's last digit is noise.
            return xmlNumber(element, {}) ? fmt::format("{:.15g}", *xmlNumber(element, {}) * 1000) : "";
        case SchemaKind::KilometresNorth:
            return exact(xmlNumber(element, {}).value_or(0) / kmPerDegree);
        case SchemaKind::KilometresEast: {
            const double latitudeDeg =
                xmlNumber(element.parent().parent(), {"latitude", "value"}).value_or(0);
            return exact(std::min(
                xmlNumber(element, {}).value_or(0) / kmPerDegree / std::cos(radians(latitudeDeg)), 180.0));
        }
        case SchemaKind::SecondsBefore:
            return exact(std::abs(xmlNumber(element, {}).value_or(0)));
        case SchemaKind::Integer:
            if (!parseInteger(text)) {
                throw Error(fmt::format("'{}' is not a whole number", text));
            }
            return text;
        case SchemaKind::Time:
            return isoText(parseTime(text));
        case SchemaKind::Reference:
            return seisCompResourceId(text);
        default:
            return shortened(text, element, child.mostCharacters);
        }
    }

    [[nodiscard]] std::string shortened(const std::string& text, pugi::xml_node element,
                                        std::size_t mostCharacters) const {
        std::size_t characters = 0;
        for (std::size_t i = 0; i < text.size(); ++i) {
            const bool startsCharacter = (static_cast<unsigned char>(text[i]) & 0xC0) != 0x80;
            if (startsCharacter && ++characters > mostCharacters) {
                warn_(element, fmt::format("QuakeML holds {} characters of {}; the rest is left out",
                                           mostCharacters, localName(element.name())));
                return text.substr(0, i);
            }
        }
        return text;
    }

    /// Those that QuakeML has in another shape.
    void addSpecialChildren(Group group) {
        const auto setAttribute = [&](const char* name, const std::string& value) {
            if (!value.empty()) {
                group.to.append_attribute(name) = value.c_str();
            }
        };
        setAttribute("publicID", seisCompResourceId(xmlAttribute(group.from, "publicID")));
        if (group.type == "comment") {
            setAttribute("id", seisCompResourceId(xmlText(group.from, {"id"})));
        } else if (group.type == "planes") {
            setAttribute("preferredPlane",
                         valueOf(xmlElement(group.from, {"preferredPlane"}), {SchemaKind::Integer}));
        } else if (group.type == "amplitude") {
            addUnit(group.to, xmlText(group.from, {"unit"}));
        } else if (group.type == "arrival") {
            addArrivalValues(group);
        }
    }

    /// SeisComP has one weight, and a flag for each observation that it applies to. Old files have no flags.
    void addArrivalValues(const Group& arrival) {
        const auto number = [&](std::string_view name) {
            return valueOf(xmlElement(arrival.from, {name}), {SchemaKind::Number});
        };
        if (const std::string angleDeg = number("takeOffAngle"); !angleDeg.empty()) {
            addText(addElement(arrival.to, "takeoffAngle"), "value", angleDeg);
        }
        const std::string weight = number("weight");
        for (const std::string observation : {"time", "horizontalSlowness", "backazimuth"}) {
            const std::string used = xmlText(arrival.from, {observation + "Used"});
            const std::string name = observation + "Weight";
            if (used == "false" || used == "0") {
                addText(arrival.to, name.c_str(), "0");
            } else if (!used.empty()) {
                addText(arrival.to, name.c_str(), weight.empty() ? "1" : weight);
            } else if (observation == "time") {
                addText(arrival.to, name.c_str(), weight);
            }
        }
    }

    const Warn& warn_;
    pugi::xml_document document_;
    pugi::xml_node event_;
    std::map<pugi::xml_node, pugi::xml_node> sources_; ///< Only the file's own nodes know their lines.
};

} // namespace

Event readSeisCompEvent(pugi::xml_node element, const std::vector<pugi::xml_node>& parts,
                        const SeisCompConversion::Warn& warn) {
    return SeisCompConversion(warn).read(element, parts);
}

} // namespace hodos
