#include "core/formats/quakeml/quakeml_id.h"

#include "core/support/text.h"

#include <fmt/format.h>

#include <charconv>

namespace hodos {

namespace {

constexpr std::string_view ownPrefix = "smi:local/hodos/";
constexpr std::string_view eventPrefix = "smi:local/hodos/event/";

/// QuakeML allows no percent sign, so a tilde does the escaping.
std::string escapedForId(std::string_view text, bool keepsSlashes) {
    std::string escaped;
    for (const char c : text) {
        const bool plain =
            isLetter(c) || isDigit(c) || c == '-' || c == '.' || c == '_' || (keepsSlashes && c == '/');
        escaped += plain ? std::string(1, c) : fmt::format("~{:02X}", static_cast<unsigned char>(c));
    }
    return escaped;
}

std::string unescapedFromId(std::string_view text) {
    std::string plain;
    for (std::size_t i = 0; i < text.size(); ++i) {
        unsigned char code = 0;
        const char* digits = text.data() + i + 1;
        const bool escaped = text[i] == '~' && i + 2 < text.size() &&
                             std::from_chars(digits, digits + 2, code, 16).ptr == digits + 2;
        plain += escaped ? static_cast<char>(code) : text[i];
        i += escaped ? 2 : 0;
    }
    return plain;
}

std::string resourceUnder(const std::string& prefix, std::string_view name, bool keepsSlashes) {
    const bool isResource = name.starts_with("smi:") || name.starts_with("quakeml:");
    return name.empty() || isResource ? std::string(name) : prefix + escapedForId(name, keepsSlashes);
}

std::string nameUnder(const std::string& prefix, std::string_view resourceId) {
    return resourceId.starts_with(prefix) ? unescapedFromId(resourceId.substr(prefix.size()))
                                          : std::string(resourceId);
}

} // namespace

std::string eventResourceId(std::string_view eventId) {
    return std::string(eventPrefix) + escapedForId(eventId, false);
}

std::string namedResourceId(std::string_view kind, std::string_view name) {
    return resourceUnder(fmt::format("{}{}/", ownPrefix, kind), name, false);
}

std::string nameOfResource(std::string_view kind, std::string_view resourceId) {
    return nameUnder(fmt::format("{}{}/", ownPrefix, kind), resourceId);
}

std::string itemResourceId(std::string_view eventId, std::string_view itemId) {
    return resourceUnder(eventResourceId(eventId) + '/', itemId, true);
}

std::string itemIdOfResource(std::string_view eventId, std::string_view resourceId) {
    return nameUnder(eventResourceId(eventId) + '/', resourceId);
}

std::string eventIdOfResource(std::string_view resourceId) {
    if (resourceId.starts_with(eventPrefix)) {
        return unescapedFromId(resourceId.substr(eventPrefix.size()));
    }
    const std::size_t query = lowercase(resourceId).find("eventid=");
    const std::string_view last = query != std::string::npos
                                      ? split(resourceId.substr(query + 8), '&').front()
                                      : resourceId.substr(resourceId.find_last_of("/=") + 1);
    return std::string(last.empty() ? resourceId : last.substr(0, last.rfind(".quakeml")));
}

} // namespace hodos
