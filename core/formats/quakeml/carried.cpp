#include "core/formats/quakeml/carried.h"

#include "core/io/xml.h"

#include <set>

namespace hodos {

namespace {

std::string_view prefixOf(std::string_view name) {
    const std::size_t colon = name.find(':');
    return colon == std::string_view::npos ? std::string_view() : name.substr(0, colon);
}

std::string declarationOf(std::string_view prefix) {
    return prefix.empty() ? "xmlns" : "xmlns:" + std::string(prefix);
}

std::string_view namespaceOf(pugi::xml_node node, std::string_view prefix) {
    const std::string declaration = declarationOf(prefix);
    for (; !node.empty(); node = node.parent()) {
        if (const pugi::xml_attribute found = node.attribute(declaration.c_str()); !found.empty()) {
            return found.value();
        }
    }
    return {};
}

bool isForeign(pugi::xml_node node) {
    return !prefixOf(node.name()).empty() || !node.attribute("xmlns").empty();
}

/// Copies an element so that it means the same under Hodos's own root.
class StandaloneCopy {
public:
    StandaloneCopy(pugi::xml_node element, const std::vector<pugi::xml_node>& taken)
        : ownNamespace_(namespaceOf(element, prefixOf(element.name()))) {
        const std::set<pugi::xml_node> skipped(taken.begin(), taken.end());
        std::vector<std::pair<pugi::xml_node, pugi::xml_node>> pending{
            {element, document_.append_child("element")}};
        while (!pending.empty()) {
            const auto [from, to] = pending.back();
            pending.pop_back();
            copyTag(from, to);
            for (const pugi::xml_node child : from) {
                if (child.type() != pugi::node_element) {
                    pugi::xml_node(to).append_copy(child);
                } else if (!skipped.contains(child)) {
                    pending.emplace_back(child, pugi::xml_node(to).append_child("element"));
                }
            }
        }
    }

    [[nodiscard]] pugi::xml_node root() const { return document_.first_child(); }

private:
    void copyTag(pugi::xml_node from, pugi::xml_node to) {
        const std::string_view prefix = prefixOf(from.name());
        const bool isOwn = namespaceOf(from, prefix) == ownNamespace_;
        to.set_name(isOwn ? std::string(localName(from.name())).c_str() : from.name());
        declare(from, to, isOwn ? std::string_view() : prefix, isOwn);
        for (const pugi::xml_attribute attribute : from.attributes()) {
            const std::string_view name = attribute.name();
            if (name != "xmlns" && prefixOf(name) != "xmlns") {
                to.append_copy(attribute);
                if (!prefixOf(name).empty() && prefixOf(name) != "xml") {
                    declare(from, to, prefixOf(name), false);
                }
            }
        }
    }

    /// On `to`, unless an element above it, or the root that it will stand under, says the same.
    static void declare(pugi::xml_node from, pugi::xml_node to, std::string_view prefix, bool isOwn) {
        const std::string wanted(isOwn ? bedNamespace : namespaceOf(from, prefix));
        std::string_view inScope = namespaceOf(to, prefix);
        if (inScope.empty() && (prefix.empty() || prefix == "hodos")) {
            inScope = prefix.empty() ? bedNamespace : hodosNamespace;
        }
        if (inScope != wanted && (prefix.empty() || !wanted.empty())) {
            to.append_attribute(declarationOf(prefix).c_str()) = wanted.c_str();
        }
    }

    std::string_view ownNamespace_;
    pugi::xml_document document_;
};

/// The first of the foreign elements that end `parent`; null if there is none.
pugi::xml_node foreignTail(pugi::xml_node parent) {
    pugi::xml_node first;
    for (pugi::xml_node child = parent.last_child(); !child.empty() && isForeign(child);
         child = child.previous_sibling()) {
        first = child;
    }
    return first;
}

} // namespace

CarriedXml carry(pugi::xml_node element, const std::vector<pugi::xml_node>& taken) {
    return CarriedXml(elementText(StandaloneCopy(element, taken).root(), pugi::format_raw));
}

pugi::xml_node addElement(pugi::xml_node parent, const char* name) {
    const pugi::xml_node tail = foreignTail(parent);
    return tail.empty() ? parent.append_child(name) : parent.insert_child_before(name, tail);
}

pugi::xml_node restoreCarried(pugi::xml_node parent, const char* name, const CarriedXml& carried) {
    pugi::xml_document kept;
    if (carried.empty() ||
        kept.load_buffer(carried.text().data(), carried.text().size(),
                         pugi::parse_default | pugi::parse_ws_pcdata_single, pugi::encoding_utf8)
                .status != pugi::status_ok ||
        std::string_view(kept.document_element().name()) != name) {
        return addElement(parent, name);
    }
    const pugi::xml_node tail = foreignTail(parent);
    pugi::xml_node element = tail.empty() ? parent.append_copy(kept.document_element())
                                          : parent.insert_copy_before(kept.document_element(), tail);
    // An element that held only white space is about to get children.
    if (element.first_child().type() == pugi::node_pcdata && element.first_child() == element.last_child()) {
        element.remove_children();
    }
    return element;
}

std::string elementText(pugi::xml_node element, unsigned flags, unsigned depth) {
    struct Text : pugi::xml_writer {
        std::string text;
        void write(const void* data, std::size_t size) override {
            text.append(static_cast<const char*>(data), size);
        }
    } printed;
    element.print(printed, "  ", flags, pugi::encoding_utf8, depth);
    // pugixml leaves a carriage return in text bare, and a parser would turn it into a line feed.
    std::string escaped;
    escaped.reserve(printed.text.size());
    for (const char c : printed.text) {
        if (c == '\r') {
            escaped += "&#13;";
        } else {
            escaped += c;
        }
    }
    return escaped;
}

} // namespace hodos
