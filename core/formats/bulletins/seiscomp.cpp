// SeisComP XML, which may hold events and an inventory. Picks, amplitudes, origins, mechanisms and events are
// siblings in any order, and refer to each other by id.

#include "core/formats/bulletins/seiscomp_conversion.h"
#include "core/formats/formats.h"
#include "core/formats/stations/seiscomp_inventory.h"
#include "core/support/text.h"

#include <fmt/core.h>

#include <unordered_map>

namespace hodos {
namespace {

class SeisCompReader {
public:
    explicit SeisCompReader(Source& source) : source_(source), document_(source) {}

    Contents read() {
        for (const pugi::xml_node parameters : xmlElements(document_.root(), {"EventParameters"})) {
            for (const pugi::xml_node element : parameters) {
                index(element);
            }
        }
        for (const pugi::xml_node event : xmlElements(document_.root(), {"EventParameters", "event"})) {
            readEvent(event);
        }
        readLoneOrigins();
        readLonePicks();
        for (const char* name : {"amplitude", "focalMechanism"}) {
            if (const std::size_t count = unclaimed(name).size(); count > 0) {
                source_.warn("", fmt::format("left out {} that no event refers to", counted(count, name)));
            }
        }
        contents_.epochs = readSeisCompInventory(document_);
        if (contents_.epochs.empty() && contents_.events.empty()) {
            source_.note("", "it lists no stations and no events");
        }
        if (warnings_ > mostListed) {
            source_.warn("", counted(warnings_ - mostListed, "more fault") + " not listed");
        }
        return std::move(contents_);
    }

private:
    static constexpr std::size_t mostListed = 20;
    /// Each event gets its own copy, so without a limit a small file could fill the memory.
    static constexpr int mostEventsPerObject = 16;

    struct Object {
        pugi::xml_node element;
        std::string_view kind;
        int events = 0;
        std::size_t lastEvent = 0; ///< Counted from 1.
    };

    void warn(pugi::xml_node node, const std::string& cause) {
        if (++warnings_ <= mostListed) {
            document_.warn(node, cause);
        }
    }

    void index(pugi::xml_node element) {
        const std::string_view kind = localName(element.name());
        if (kind != "pick" && kind != "amplitude" && kind != "origin" && kind != "focalMechanism") {
            return;
        }
        const std::string id = xmlAttribute(element, "publicID");
        if (!id.empty() && !byId_.emplace(std::string(kind) + ' ' + id, objects_.size()).second) {
            warn(element, fmt::format("another {} has the id '{}'; this one is left out", kind, id));
            return;
        }
        if (kind == "amplitude") {
            amplitudesByPick_[xmlText(element, {"pickID"})].push_back(objects_.size());
        }
        for (const pugi::xml_node magnitude : xmlElements(element, {"magnitude"})) {
            byId_.emplace("magnitude " + xmlAttribute(magnitude, "publicID"), objects_.size());
        }
        objects_.push_back({element, kind});
    }

    void claim(std::size_t index) {
        Object& object = objects_[index];
        if (object.lastEvent == contents_.events.size() + 1) {
            return;
        }
        object.lastEvent = contents_.events.size() + 1;
        if (++object.events > mostEventsPerObject) {
            warn(object.element,
                 fmt::format("this {} is in more than {} events, and is left out of the further ones",
                             object.kind, mostEventsPerObject));
        } else {
            claimed_.push_back(index);
        }
    }

    /// Claims the objects that `path` names, and returns how many of them the file lacks.
    std::size_t follow(pugi::xml_node from, XmlPath path, const std::string& kind) {
        std::size_t missing = 0;
        for (const pugi::xml_node reference : xmlElements(from, path)) {
            if (const auto found = byId_.find(kind + ' ' + xmlText(reference, {})); found != byId_.end()) {
                claim(found->second);
            } else {
                ++missing;
            }
        }
        return missing;
    }

    /// Files are often written without picks or amplitudes on purpose, so their absence is no fault.
    void followReferencesOf(const Object& object) {
        if (object.kind == "origin") {
            follow(object.element, {"arrival", "pickID"}, "pick");
            follow(object.element, {"stationMagnitude", "amplitudeID"}, "amplitude");
        } else if (object.kind == "amplitude") {
            follow(object.element, {"pickID"}, "pick");
        } else if (object.kind == "focalMechanism") {
            follow(object.element, {"triggeringOriginID"}, "origin");
            follow(object.element, {"momentTensor", "derivedOriginID"}, "origin");
        } else if (const std::string id = xmlAttribute(object.element, "publicID"); !id.empty()) {
            for (const std::size_t amplitude : amplitudesByPick_[id]) {
                claim(amplitude);
            }
        }
    }

    /// From what has been claimed, and all that this refers to.
    void addEvent(pugi::xml_node element) {
        // The list grows meanwhile.
        for (std::size_t done = 0; done < claimed_.size();) {
            followReferencesOf(objects_[claimed_[done++]]);
        }
        std::ranges::sort(claimed_);
        std::vector<pugi::xml_node> parts;
        for (const std::size_t index : claimed_) {
            parts.push_back(objects_[index].element);
        }
        claimed_.clear();
        Event& event = contents_.events.emplace_back(readSeisCompEvent(
            element, parts, [this](pugi::xml_node node, const std::string& cause) { warn(node, cause); }));
        if (element.empty()) {
            event.about = {};
        }
        if (event.id.empty() && event.origin()) {
            event.id = eventIdFor(*event.origin());
            event.hasLocalId = true;
        }
    }

    void readEvent(pugi::xml_node element) {
        const std::size_t missing = follow(element, {"originReference"}, "origin");
        if (follow(element, {"preferredOriginID"}, "origin") > 0 && claimed_.empty()) {
            warn(element, "none of the event's origins is in the file");
        } else if (missing > 0) {
            source_.note("", "events refer to origins that are not in the file");
        }
        follow(element, {"preferredMagnitudeID"}, "magnitude");
        follow(element, {"focalMechanismReference"}, "focalMechanism");
        follow(element, {"preferredFocalMechanismID"}, "focalMechanism");
        addEvent(element);
    }

    [[nodiscard]] std::vector<std::size_t> unclaimed(std::string_view kind) const {
        std::vector<std::size_t> indices;
        for (std::size_t i = 0; i < objects_.size(); ++i) {
            if (objects_[i].kind == kind && objects_[i].events == 0) {
                indices.push_back(i);
            }
        }
        return indices;
    }

    /// A locator's output has origins before there are events.
    void readLoneOrigins() {
        const std::vector<std::size_t> origins = unclaimed("origin");
        for (const std::size_t index : origins) {
            claim(index);
            addEvent({});
        }
        if (!origins.empty()) {
            source_.note("", counted(origins.size(), "origin") +
                                 " that no event refers to, each read as an event");
        }
    }

    void readLonePicks() {
        const std::vector<std::size_t> picks = unclaimed("pick");
        if (picks.empty()) {
            return;
        }
        for (const std::size_t index : picks) {
            claim(index);
        }
        addEvent({});
        source_.note("", counted(picks.size(), "pick") +
                             " that no origin refers to, read as belonging to no event");
    }

    Source& source_;
    XmlDocument document_;
    std::vector<Object> objects_;
    std::unordered_map<std::string, std::size_t> byId_; ///< By kind and id. A magnitude leads to its origin.
    std::unordered_map<std::string, std::vector<std::size_t>> amplitudesByPick_;
    std::vector<std::size_t> claimed_; ///< For the event being read.
    Contents contents_;
    std::size_t warnings_ = 0;
};

} // namespace

const Format seisCompFormat{"SeisComP XML",
                            [](const Source& source) { return hasXmlRoot(source, "seiscomp"); },
                            [](Source& source) { return SeisCompReader(source).read(); }};

} // namespace hodos
