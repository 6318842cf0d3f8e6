#include "core/formats/quakeml/element_fields.h"

#include "core/formats/quakeml/carried.h"
#include "core/formats/quakeml/quakeml_id.h"
#include "core/model/time_text.h"
#include "core/support/text.h"

#include <fmt/format.h>

namespace hodos {

void ElementFields::text(XmlPath path, std::string& value, std::size_t mostCharacters) {
    field(
        value, [&] { return xmlText(element_, path); }, [&] { setText(path, value, mostCharacters); });
}

void ElementFields::number(XmlPath path, std::optional<double>& value, double perUnit) {
    field(
        value,
        [&] {
            const auto held = xmlNumber(element_, path);
            return held ? std::optional(*held / perUnit) : std::nullopt;
        },
        [&] { setNumber(path, value, perUnit); });
}

void ElementFields::requiredNumber(XmlPath path, double& value) {
    const auto read = [&] {
        const auto held = xmlNumber(element_, path);
        if (!held) {
            throw Error(fmt::format("it has no {}", *path.begin()));
        }
        return *held;
    };
    required(value, read, [&] { setNumber(path, value); });
}

void ElementFields::count(XmlPath path, std::optional<int>& value) {
    word(path, value, parseInteger,
         [](std::optional<int> number) { return number ? std::to_string(*number) : ""; });
}

void ElementFields::time(XmlPath path, std::optional<Time>& value) {
    word(
        path, value,
        [](const std::string& held) { return held.empty() ? std::nullopt : std::optional(parseTime(held)); },
        [](std::optional<Time> instant) { return instant ? isoText(*instant) : ""; });
}

void ElementFields::reference(XmlPath path, std::string& id) {
    word(
        path, id, [&](const std::string& held) { return itemIdOfResource(eventId_, held); },
        [&](const std::string& own) { return itemResourceId(eventId_, own); });
}

void ElementFields::publicId(std::string& id) {
    field(
        id, [&] { return itemIdOfResource(eventId_, xmlAttribute(element_, "publicID")); },
        [&] { setAttribute({}, "publicID", itemResourceId(eventId_, id)); });
}

pugi::xml_node ElementFields::made(XmlPath path) const {
    pugi::xml_node node = xmlElement(element_, path);
    if (!node.empty()) {
        return node;
    }
    node = element_;
    for (const std::string_view name : path) {
        const pugi::xml_node child = xmlElement(node, {name});
        node = child.empty() ? addElement(node, std::string(name).c_str()) : child;
    }
    return node;
}

void ElementFields::setText(XmlPath path, const std::string& text, std::size_t mostCharacters) {
    if (const std::string kept = legal(text, mostCharacters); !kept.empty()) {
        pugi::xml_node node = made(path);
        node.remove_children();
        node.text() = kept.c_str();
        return;
    }
    pugi::xml_node node = xmlElement(element_, path);
    while (!node.empty() && node != element_) {
        pugi::xml_node parent = node.parent();
        parent.remove_child(node);
        node = parent.first_child().empty() ? parent : pugi::xml_node();
    }
}

void ElementFields::setNumber(XmlPath path, std::optional<double> value, double perUnit) {
    // The product's last digit is noise.
    setText(path, value && perUnit != 1 ? fmt::format("{:.15g}", *value * perUnit) : exact(value));
}

void ElementFields::setAttribute(XmlPath path, const char* name, const std::optional<std::string>& value) {
    pugi::xml_node node = made(path);
    pugi::xml_attribute attribute = node.find_attribute(
        [&](pugi::xml_attribute each) { return localName(each.name()) == localName(name); });
    if (value) {
        (attribute.empty() ? node.append_attribute(name) : attribute) = legal(*value).c_str();
    } else {
        node.remove_attribute(attribute);
    }
}

std::string ElementFields::legal(std::string text, std::size_t mostCharacters) const {
    if (std::erase_if(text, [](char c) { return c >= 0 && c < ' ' && c != '\t' && c != '\n' && c != '\r'; }) >
        0) {
        warn_(element_, "XML cannot hold control characters; they are left out of the text");
    }
    std::size_t characters = 0;
    for (std::size_t i = 0; i < text.size(); ++i) {
        const bool startsCharacter = (static_cast<unsigned char>(text[i]) & 0xC0) != 0x80;
        if (startsCharacter && ++characters > mostCharacters) {
            warn_(element_,
                  fmt::format("QuakeML holds {} characters of '{}...'; the rest is left out", mostCharacters,
                              text.substr(0, text.find_first_of(" \n")).substr(0, i)));
            return text.substr(0, i);
        }
    }
    return text;
}

} // namespace hodos
