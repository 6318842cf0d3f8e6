#pragma once

#include <cstdint>
#include <string>
#include <string_view>

// What QuakeML 1.2 allows, by the names that SeisComP XML has for it.

namespace hodos {

enum class SchemaKind : std::uint8_t {
    Group, ///< It holds further elements.
    Text,
    Word, ///< One of a list.
    Number,
    Kilometres,      ///< A number that QuakeML has in metres.
    KilometresNorth, ///< A distance that QuakeML has in degrees of latitude.
    KilometresEast,
    SecondsBefore, ///< SeisComP counts them as negative, and QuakeML as positive.
    Integer,
    Time,
    Reference,
    Stream,
    Elsewhere ///< The caller finds a place for it.
};

struct SchemaChild {
    SchemaKind kind = SchemaKind::Text;
    /// A group's type, or the words that are allowed, separated by `|`.
    std::string_view detail{};
    std::string_view quakeMlName{}; ///< Empty if it is the same.
    std::size_t mostCharacters = std::string::npos;
};

/// Null for an element that QuakeML has no place for. The type of a pick, an origin or the like is its name.
[[nodiscard]] const SchemaChild* schemaChild(std::string_view parentType, std::string_view seisCompName);

/// QuakeML's word for one of SeisComP's; empty if it has none.
[[nodiscard]] std::string_view schemaWord(const SchemaChild& child, std::string_view word);

/// A valid resource identifier stays as it is. Any other id gets the prefix that SeisComP's converter gives
/// it.
[[nodiscard]] std::string seisCompResourceId(std::string_view id);

} // namespace hodos
