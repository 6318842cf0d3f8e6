#pragma once

#include "core/io/xml.h"
#include "core/model/time.h"

namespace hodos {

/// Reads an object's fields from its element, or writes them to it. One list of calls serves both. Writing
/// leaves alone all text that reads as the field's value, so an element that was carried changes only where
/// the object has.
class ElementFields {
public:
    using Warn = std::function<void(pugi::xml_node, const std::string&)>;
    enum class Direction : std::uint8_t { Read, Write };

    /// `eventId` is what the ids of Hodos's own picks and origins stand under.
    ElementFields(Direction direction, pugi::xml_node element, const std::string& eventId, const Warn& warn)
        : direction_(direction), element_(element), eventId_(eventId), warn_(warn) {}

    [[nodiscard]] bool isReading() const { return direction_ == Direction::Read; }
    [[nodiscard]] pugi::xml_node element() const { return element_; }
    [[nodiscard]] const std::string& eventId() const { return eventId_; }

    /// `read` gives the value that the element holds. If it throws `Error`, that value alone is left out with
    /// a warning. `write` makes the element hold the field's value.
    template <class Value, class Read, class Write>
    void field(Value& value, Read read, Write write) {
        Value held{};
        try {
            held = read();
        } catch (const Error& error) {
            if (isReading()) {
                warn_(element_, std::string(error.what()) + "; this value is not used");
            }
        }
        if (isReading()) {
            value = std::move(held);
        } else if (held != value) {
            write();
        }
    }
    /// The same where the object is worthless without the value, so that reading passes the `Error` on.
    template <class Value, class Read, class Write>
    void required(Value& value, Read read, Write write) {
        if (isReading()) {
            value = read();
            return;
        }
        std::optional<Value> wanted(value);
        field(wanted, read, write);
    }
    /// A value that is one word, such as an onset.
    template <class Value, class Parse, class Print>
    void word(XmlPath path, Value& value, Parse parse, Print print) {
        field(
            value, [&] { return parse(xmlText(element_, path)); }, [&] { setText(path, print(value)); });
    }

    void text(XmlPath path, std::string& value, std::size_t mostCharacters = std::string::npos);
    /// `perUnit` is how many of the file's units make one of the field's: 1000 for metres and km.
    void number(XmlPath path, std::optional<double>& value, double perUnit = 1);
    void requiredNumber(XmlPath path, double& value);
    void count(XmlPath path, std::optional<int>& value);
    void time(XmlPath path, std::optional<Time>& value);
    /// The id of another item of the event.
    void reference(XmlPath path, std::string& id);
    void publicId(std::string& id);

    // For `write`.

    /// Empty text removes the element, and those above it that are then empty.
    void setText(XmlPath path, const std::string& text, std::size_t mostCharacters = std::string::npos);
    void setNumber(XmlPath path, std::optional<double> value, double perUnit = 1);
    /// On the element at `path`, which is made if need be. Nothing removes the attribute.
    void setAttribute(XmlPath path, const char* name, const std::optional<std::string>& value);
    /// Without what XML or the schema cannot hold, which is told.
    [[nodiscard]] std::string legal(std::string text, std::size_t mostCharacters = std::string::npos) const;

private:
    [[nodiscard]] pugi::xml_node made(XmlPath path) const;

    Direction direction_;
    pugi::xml_node element_;
    const std::string& eventId_;
    const Warn& warn_;
};

} // namespace hodos
