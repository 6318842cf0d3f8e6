#pragma once

#include "core/model/provenance.h"

#include <pugixml.hpp>

#include <vector>

namespace hodos {

// Keeping a QuakeML element as text, and putting it back.

inline constexpr const char* bedNamespace = "http://quakeml.org/xmlns/bed/1.2";
inline constexpr const char* hodosNamespace = "urn:hodos:quakeml:1";

/// The element without the children in `taken`. It stands alone: QuakeML's
/// own names lose their prefix, and other namespaces are declared on it.
[[nodiscard]] CarriedXml carry(pugi::xml_node element, const std::vector<pugi::xml_node>& taken = {});

/// Adds an element to `parent`: the carried one, or else an empty one of that name.
pugi::xml_node restoreCarried(pugi::xml_node parent, const char* name, const CarriedXml& carried);
/// Adds an empty one. The schema wants other namespaces last, so it goes before those.
pugi::xml_node addElement(pugi::xml_node parent, const char* name);

/// An element as text; pugixml's `flags` and `depth` say how it is indented.
[[nodiscard]] std::string elementText(pugi::xml_node element, unsigned flags, unsigned depth = 0);

} // namespace hodos
