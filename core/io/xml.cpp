#include "core/io/xml.h"

#include "core/support/text.h"

#include <fmt/core.h>

#include <algorithm>

namespace hodos {
namespace {

constexpr int deepestNesting = 100;

struct DepthWatch : pugi::xml_tree_walker {
    pugi::xml_node last;

    bool for_each(pugi::xml_node& node) override {
        last = node;
        return depth() <= deepestNesting;
    }
};

} // namespace

std::string_view localName(std::string_view name) {
    return name.substr(name.find(':') + 1);
}

XmlDocument::XmlDocument(Source& source) : source_(source) {
    const std::string text = source.readText();
    for (std::size_t at = text.find('\n'); at != std::string::npos; at = text.find('\n', at + 1)) {
        lineEnds_.push_back(static_cast<std::ptrdiff_t>(at));
    }
    const pugi::xml_parse_result result = document_.load_buffer(
        text.data(), text.size(), pugi::parse_default | pugi::parse_ws_pcdata_single, pugi::encoding_utf8);
    if (result.status != pugi::status_ok) {
        throw PlacedError(placeAt(result.offset), "the XML is malformed: " + lowercase(result.description()));
    }
    if (DepthWatch watch; !document_.traverse(watch)) {
        throw PlacedError(placeAt(watch.last.offset_debug()),
                          fmt::format("the XML is nested more than {} deep", deepestNesting));
    }
}

std::string XmlDocument::placeAt(std::ptrdiff_t offset) const {
    return linePlace(static_cast<std::size_t>(std::lower_bound(lineEnds_.begin(), lineEnds_.end(), offset) -
                                              lineEnds_.begin()) +
                     1);
}

void XmlDocument::readEach(const std::vector<pugi::xml_node>& nodes,
                           const std::function<void(pugi::xml_node)>& read) {
    source_.readEach(
        nodes.size(), [&](std::size_t i) { return placeAt(nodes[i].offset_debug()); },
        [&](std::size_t i) { read(nodes[i]); });
}

void XmlDocument::tryRead(pugi::xml_node node, const std::function<void()>& read) {
    try {
        read();
    } catch (const Error& error) {
        source_.warn(placeAt(node.offset_debug()),
                     fmt::format("{}; this {} is left out", error.what(), localName(node.name())));
    }
}

bool hasXmlRoot(const Source& source, std::string_view name) {
    std::string_view rest = trimmed(source.headAsText());
    while (rest.starts_with("<?") || rest.starts_with("<!")) {
        const std::string_view closer = rest.starts_with("<!--") ? "-->" : ">";
        const std::size_t end = rest.find(closer);
        rest = end == std::string_view::npos ? "" : trimmed(rest.substr(end + closer.size()));
    }
    return rest.starts_with('<') && localName(rest.substr(1, rest.find_first_of(" \t\r\n/>") - 1)) == name;
}

std::vector<pugi::xml_node> xmlElements(pugi::xml_node node, XmlPath path) {
    std::vector<pugi::xml_node> nodes{node};
    for (const std::string_view name : path) {
        std::vector<pugi::xml_node> children;
        for (const pugi::xml_node parent : nodes) {
            std::copy_if(parent.begin(), parent.end(), std::back_inserter(children),
                         [&](pugi::xml_node child) { return localName(child.name()) == name; });
        }
        nodes = std::move(children);
    }
    return nodes;
}

pugi::xml_node xmlElement(pugi::xml_node node, XmlPath path) {
    // The first child of each name nearly always leads there, which needs no lists.
    pugi::xml_node at = node;
    for (const std::string_view name : path) {
        const pugi::xml_node parent = at;
        at = parent.find_child([&](pugi::xml_node child) { return localName(child.name()) == name; });
        if (at.empty()) {
            const std::vector<pugi::xml_node> all =
                parent == node ? std::vector<pugi::xml_node>() : xmlElements(node, path);
            return all.empty() ? at : all.front();
        }
    }
    return at;
}

std::string xmlContent(pugi::xml_node node) {
    std::string text;
    for (const pugi::xml_node child : node) {
        text += child.value();
    }
    return text;
}

std::string xmlText(pugi::xml_node node, XmlPath path) {
    return std::string(trimmed(xmlContent(xmlElement(node, path))));
}

std::optional<double> xmlNumber(pugi::xml_node node, XmlPath path) {
    const std::string text = xmlText(node, path);
    const auto value = parseNumber(text);
    if (!value && !text.empty() && lowercase(text) != "nan") {
        throw Error(fmt::format("{} '{}' is not a number",
                                path.size() > 0 ? *path.begin() : localName(node.name()), text));
    }
    return value;
}

std::string xmlAttribute(pugi::xml_node node, std::string_view name) {
    for (const pugi::xml_attribute attribute : node.attributes()) {
        if (localName(attribute.name()) == name) {
            return std::string(trimmed(attribute.value()));
        }
    }
    return {};
}

} // namespace hodos
