#include "core/formats/quakeml/quakeml_reader.h"

#include "core/catalog/identity.h"
#include "core/formats/formats.h"
#include "core/formats/quakeml/carried.h"
#include "core/formats/quakeml/elements.h"
#include "core/formats/quakeml/quakeml_id.h"

#include <fmt/format.h>

namespace hodos {

namespace {

class EventReader {
public:
    EventReader(pugi::xml_node element, const ElementFields::Warn& warn) : element_(element), warn_(warn) {}

    Event read() {
        const std::string publicId = xmlAttribute(element_, "publicID");
        event_.id = eventIdOfResource(publicId);
        event_.about.id = publicId == eventResourceId(event_.id) ? "" : publicId;
        ElementFields fields = fieldsOf(element_);
        mapElement(fields, event_);

        readParts(element_, "origin", event_.origins, taken_,
                  [this](pugi::xml_node node, Origin& origin) { readOrigin(node, origin); });
        preferHypocentre();
        readPlainParts("magnitude", event_.magnitudes);
        readPlainParts("stationMagnitude", event_.stationMagnitudes);
        readPlainParts("focalMechanism", event_.mechanisms);
        readPicks();
        readAmplitudes();
        event_.about.carried = carry(element_, taken_);
        identify(event_);
        notePicksAsUsed(event_);
        return std::move(event_);
    }

private:
    [[nodiscard]] ElementFields fieldsOf(pugi::xml_node node) const {
        return {ElementFields::Direction::Read, node, event_.id, warn_};
    }

    /// A part that cannot be read is not among `taken`, so it stays in its parent's carried element.
    template <class Part, class Read>
    void readParts(pugi::xml_node parent, std::string_view name, std::vector<Part>& parts,
                   std::vector<pugi::xml_node>& taken, Read readOne) {
        for (const pugi::xml_node node : xmlElements(parent, {name})) {
            try {
                Part part;
                readOne(node, part);
                parts.push_back(std::move(part));
                taken.push_back(node);
            } catch (const Error& error) {
                warn_(node, fmt::format("{}; this {} is left out, except from a QuakeML export", error.what(),
                                        name));
            }
        }
    }

    template <class Part>
    void readPlainParts(std::string_view name, std::vector<Part>& parts) {
        readParts(element_, name, parts, taken_, [this](pugi::xml_node node, Part& part) {
            ElementFields fields = fieldsOf(node);
            mapElement(fields, part);
            part.about.carried = carry(node);
        });
    }

    void readOrigin(pugi::xml_node node, Origin& origin) {
        ElementFields fields = fieldsOf(node);
        mapElement(fields, origin);
        std::vector<pugi::xml_node> taken;
        readParts(node, "arrival", origin.arrivals, taken,
                  [this](pugi::xml_node own, OriginArrival& arrival) {
                      ElementFields ownFields = fieldsOf(own);
                      mapElement(ownFields, arrival);
                      arrival.carried = carry(own);
                  });
        origin.about.carried = carry(node, taken);
    }

    /// The first origin stands for a preferred one that is not named, and onsets do not start from a
    /// centroid.
    void preferHypocentre() {
        std::stable_partition(event_.origins.begin(), event_.origins.end(),
                              [](const Origin& origin) { return !origin.isCentroid; });
        if (!event_.origins.empty() && !event_.preferredOriginId.empty() &&
            event_.origin()->about.id != event_.preferredOriginId) {
            warn_(element_, "the preferred origin is missing or cannot be read, so the first one is used");
        }
    }

    void readPicks() {
        const auto contexts = pickContexts(event_);
        readParts(element_, "pick", event_.picks, taken_, [&](pugi::xml_node node, Pick& pick) {
            const auto context = contexts.find(itemIdOfResource(event_.id, xmlAttribute(node, "publicID")));
            ElementFields fields = fieldsOf(node);
            mapElement(fields, pick, context != contexts.end() ? context->second : PickContext());
            pick.carried = carry(node);
        });
    }

    /// A pick's first amplitude that is no duration becomes its reading.
    void readAmplitudes() {
        std::vector<Amplitude> all;
        readParts(element_, "amplitude", all, taken_, [this](pugi::xml_node node, Amplitude& amplitude) {
            ElementFields fields = fieldsOf(node);
            mapElement(fields, amplitude);
            amplitude.reading.about.carried = carry(node);
        });
        std::map<std::string_view, Pick*> picksById;
        for (std::size_t i = 0; !all.empty() && i < event_.picks.size(); ++i) {
            picksById.emplace(event_.picks[i].id, &event_.picks[i]);
        }
        for (Amplitude& amplitude : all) {
            const auto pick = amplitude.pickId.empty() ? picksById.end() : picksById.find(amplitude.pickId);
            if (pick != picksById.end() && !pick->second->reading && amplitude.reading.unit != "s") {
                pick->second->reading = std::move(amplitude.reading);
            } else {
                event_.amplitudes.push_back(std::move(amplitude));
            }
        }
    }

    pugi::xml_node element_;
    const ElementFields::Warn& warn_;
    Event event_;
    std::vector<pugi::xml_node> taken_;
};

Contents readQuakeMl(Source& source) {
    XmlDocument document(source);
    const ElementFields::Warn warn = [&document](pugi::xml_node node, const std::string& cause) {
        document.warn(node, cause);
    };
    Contents contents;
    for (const pugi::xml_node parameters : xmlElements(document.root(), {"eventParameters"})) {
        const std::vector<pugi::xml_node> elements = xmlElements(parameters, {"event"});
        if (!xmlElements(parameters, {"origin"}).empty() || !xmlElements(parameters, {"pick"}).empty()) {
            warn(parameters,
                 "origins and picks stand outside the events, as in QuakeML-RT; they are not read");
        }
        const CarriedXml catalogue = carry(parameters, elements);
        for (const pugi::xml_node element : elements) {
            contents.events.emplace_back(readQuakeMlEvent(element, warn)).catalogue = catalogue;
        }
    }
    return contents;
}

} // namespace

Event readQuakeMlEvent(pugi::xml_node element, const ElementFields::Warn& warn) {
    return EventReader(element, warn).read();
}

const Format quakeMlFormat{"QuakeML", [](const Source& source) { return hasXmlRoot(source, "quakeml"); },
                           readQuakeMl};

} // namespace hodos
