#pragma once

#include "core/io/source.h"

#include <pugixml.hpp>

#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

// Reading XML by local names, so that namespace prefixes do not matter.
namespace hodos {

class XmlDocument {
public:
    /// Throws `Error` with the line for malformed XML.
    explicit XmlDocument(Source& source);

    [[nodiscard]] pugi::xml_node root() const { return document_.document_element(); }
    /// Calls `read` for each node. One that throws is left out with a warning that gives its line.
    void readEach(const std::vector<pugi::xml_node>& nodes, const std::function<void(pugi::xml_node)>& read);
    /// The same for a part of an entry that is worth having without it: even if all throw, this does not.
    void tryRead(pugi::xml_node node, const std::function<void()>& read);

    void warn(pugi::xml_node node, std::string cause) {
        source_.warn(placeAt(node.offset_debug()), std::move(cause));
    }

private:
    [[nodiscard]] std::string placeAt(std::ptrdiff_t offset) const;

    Source& source_;
    std::vector<std::ptrdiff_t> lineEnds_;
    pugi::xml_document document_;
};

/// Whether the first element of the file has this local name.
[[nodiscard]] bool hasXmlRoot(const Source& source, std::string_view name);

/// Without its namespace prefix.
[[nodiscard]] std::string_view localName(std::string_view name);

using XmlPath = std::initializer_list<std::string_view>;

/// All the elements that `path` leads to from `node`.
[[nodiscard]] std::vector<pugi::xml_node> xmlElements(pugi::xml_node node, XmlPath path);
/// The first of them; null if there is none.
[[nodiscard]] pugi::xml_node xmlElement(pugi::xml_node node, XmlPath path);
/// The trimmed text of the first of them; empty if there is none.
[[nodiscard]] std::string xmlText(pugi::xml_node node, XmlPath path);
/// The same as a number. Throws `Error` for other text.
[[nodiscard]] std::optional<double> xmlNumber(pugi::xml_node node, XmlPath path);
/// All the text directly in an element, untrimmed.
[[nodiscard]] std::string xmlContent(pugi::xml_node node);
[[nodiscard]] std::string xmlAttribute(pugi::xml_node node, std::string_view name);

} // namespace hodos
