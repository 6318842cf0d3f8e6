#include "core/formats/quakeml/quakeml_writer.h"

#include "core/catalog/derived_id.h"
#include "core/catalog/identity.h"
#include "core/formats/quakeml/carried.h"
#include "core/formats/quakeml/elements.h"
#include "core/formats/quakeml/quakeml_id.h"
#include "core/support/text.h"

#include <fmt/format.h>

#include <map>
#include <ostream>
#include <set>

namespace hodos {

namespace {

class EventWriter {
public:
    EventWriter(Event event, Diagnostics& diagnostics)
        : event_(std::move(event)), diagnostics_(diagnostics),
          warn_([this](pugi::xml_node /*node*/, const std::string& cause) { tell(cause); }) {}

    void addTo(pugi::xml_node parent) {
        identify(event_);
        settleOrigins();
        element_ = restoreCarried(parent, "event", event_.about.carried);
        ElementFields fields = fieldsOf(element_);
        fields.setAttribute({}, "publicID",
                            event_.about.id.empty() ? eventResourceId(event_.id) : event_.about.id);
        mapElement(fields, event_);
        for (Origin& origin : event_.origins) {
            const pugi::xml_node node = addPart(element_, "origin", origin, origin.about.carried);
            for (OriginArrival& arrival : origin.arrivals) {
                addPart(node, "arrival", arrival, arrival.carried);
            }
        }
        for (Magnitude& magnitude : event_.magnitudes) {
            addPart(element_, "magnitude", magnitude, magnitude.about.carried);
        }
        for (StationMagnitude& magnitude : event_.stationMagnitudes) {
            addPart(element_, "stationMagnitude", magnitude, magnitude.about.carried);
        }
        addPicks();
        for (Amplitude& amplitude : event_.amplitudes) {
            addPart(element_, "amplitude", amplitude, amplitude.reading.about.carried);
        }
        for (Mechanism& mechanism : event_.mechanisms) {
            addPart(element_, "focalMechanism", mechanism, mechanism.about.carried);
        }
    }

private:
    void tell(const std::string& cause) {
        diagnostics_.push_back({Severity::Warning, event_.id.empty() ? "" : "event " + event_.id, "", cause});
    }

    [[nodiscard]] ElementFields fieldsOf(pugi::xml_node node) const {
        return {ElementFields::Direction::Write, node, event_.id, warn_};
    }

    template <class Part>
    pugi::xml_node addPart(pugi::xml_node parent, const char* name, Part& part, const CarriedXml& carried) {
        const pugi::xml_node node = restoreCarried(parent, name, carried);
        ElementFields fields = fieldsOf(node);
        mapElement(fields, part);
        return node;
    }

    /// Leaves only origins that QuakeML can hold, says which are stale, and names the preferred ones.
    void settleOrigins() {
        if (!event_.origins.empty() && !event_.originTime()) {
            tell("QuakeML cannot hold an origin without a time; the picks are written without it");
            event_.preferredOriginId.clear();
        }
        std::erase_if(event_.origins, [](const Origin& origin) { return !origin.time; });
        if (event_.about.carried.empty()) {
            event_.preferredOriginId = event_.origin() ? event_.origin()->about.id : "";
            event_.preferredMagnitudeId = event_.magnitude() ? event_.magnitude()->about.id : "";
            event_.preferredMechanismId = event_.mechanism() ? event_.mechanism()->about.id : "";
        }
        std::size_t stale = 0;
        for (Origin& origin : event_.origins) {
            origin.wasStale = event_.isStale(origin);
            stale += origin.wasStale ? 1 : 0;
            settleArrivals(origin);
        }
        if (stale > 0) {
            tell(fmt::format("{} marked as stale, since picks have changed{}", counted(stale, "origin"),
                             event_.origin()->wasStale ? "; the preferred one is among them, so locate again"
                                                       : ""));
        }
    }

    void settleArrivals(Origin& origin) const {
        std::set<std::string_view> pickIds;
        for (const Pick& pick : event_.picks) {
            pickIds.insert(pick.id);
        }

        // Programs such as SeisComP show only the picks that the preferred origin refers to.
        if (&origin == event_.origin() && origin.arrivals.empty() && origin.about.carried.empty()) {
            for (const Pick& pick : event_.picks) {
                if (!pick.phase.empty()) {
                    origin.arrivals.push_back(OriginArrival::of(pick));
                }
            }
        }
        // An id must go on naming the same pick when another is deleted.
        std::map<std::string_view, int> usesByPick;
        for (OriginArrival& arrival : origin.arrivals) {
            const int use = ++usesByPick[arrival.pickId];
            if (arrival.id.empty()) {
                arrival.id = idFrom(origin.about.id + "/arrival", fmt::format("{} {}", arrival.pickId, use));
            }
        }
        std::erase_if(origin.arrivals, [&](const OriginArrival& arrival) {
            return arrival.pick && !pickIds.contains(arrival.pickId);
        });
    }

    void addPicks() {
        const auto contexts = pickContexts(event_);
        for (Pick& pick : event_.picks) {
            const auto context = contexts.find(pick.id);
            ElementFields fields = fieldsOf(restoreCarried(element_, "pick", pick.carried));
            mapElement(fields, pick, context != contexts.end() ? context->second : PickContext());
            if (pick.reading) {
                Amplitude amplitude{
                    *pick.reading, pick.reading->about.carried.empty() ? pick.channel : ChannelId(), pick.id};
                std::string& id = amplitude.reading.about.id;
                id = id.empty() ? pick.id + "/amplitude" : id;
                addPart(element_, "amplitude", amplitude, amplitude.reading.about.carried);
            }
        }
    }

    Event event_;
    Diagnostics& diagnostics_;
    ElementFields::Warn warn_;
    pugi::xml_node element_;
};

/// That of the first event which came in one. A file has room for one only.
CarriedXml catalogueOf(std::span<const Event> events, Diagnostics& diagnostics) {
    CarriedXml first;
    for (const Event& event : events) {
        if (first.empty()) {
            first = event.catalogue;
        } else if (!event.catalogue.empty() && event.catalogue != first) {
            diagnostics.push_back({Severity::Note, "", "",
                                   "the events come from several QuakeML files; only the first one's own id, "
                                   "description and comments are written"});
            break;
        }
    }
    return first;
}

} // namespace

void writeQuakeMl(std::ostream& stream, std::span<const Event> events, Diagnostics& diagnostics) {
    pugi::xml_document frame;
    pugi::xml_node root = frame.append_child("q:quakeml");
    root.append_attribute("xmlns:q") = "http://quakeml.org/xmlns/quakeml/1.2";
    root.append_attribute("xmlns") = bedNamespace;
    root.append_attribute("xmlns:hodos") = hodosNamespace;
    pugi::xml_node parameters = restoreCarried(root, "eventParameters", catalogueOf(events, diagnostics));
    if (parameters.attribute("publicID").empty()) {
        parameters.append_attribute("publicID") = "smi:local/hodos/picks";
    }

    // Each event is made and written by itself in this one's place, so that a large bulletin is never one
    // tree.
    constexpr std::string_view placeholder = "<hodos-events />";
    addElement(parameters, "hodos-events");
    const std::string frameText = elementText(root, pugi::format_indent);
    const std::size_t place = frameText.rfind(placeholder);
    std::string text = "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n" +
                       std::string(trimmed(std::string_view(frameText).substr(0, place)));
    for (const Event& event : events) {
        pugi::xml_document document;
        EventWriter(event, diagnostics).addTo(document);
        text += '\n' + elementText(document.first_child(), pugi::format_indent, 2);
        text.pop_back();
    }
    stream << text << frameText.substr(place + placeholder.size());
}

} // namespace hodos
