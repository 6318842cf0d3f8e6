#include "core/formats/events/quakeml_id.h"

#include "core/support/text.h"

#include <fmt/core.h>

#include <charconv>

namespace hodos {
namespace {

constexpr std::string_view ownPrefix = "smi:local/hodos/event/";

} // namespace

std::string eventResourceId(std::string_view eventId) {
    std::string resource(ownPrefix);
    for (const char c : eventId) {
        // QuakeML allows no percent sign, so a tilde does the escaping.
        const bool plain = isLetter(c) || isDigit(c) || c == '-' || c == '.' || c == '_';
        resource += plain ? std::string(1, c) : fmt::format("~{:02X}", static_cast<unsigned char>(c));
    }
    return resource;
}

std::string modelResourceId(std::string_view modelName) {
    return "smi:local/hodos/model/" + eventResourceId(modelName).substr(ownPrefix.size());
}

std::string eventIdOfResource(std::string_view resourceId) {
    if (!resourceId.starts_with(ownPrefix)) {
        const std::size_t query = lowercase(resourceId).find("eventid=");
        const std::string_view last = query != std::string::npos
                                          ? split(resourceId.substr(query + 8), '&').front()
                                          : resourceId.substr(resourceId.find_last_of("/=") + 1);
        return std::string(last.empty() ? resourceId : last.substr(0, last.rfind(".quakeml")));
    }
    std::string id;
    for (std::size_t i = ownPrefix.size(); i < resourceId.size(); ++i) {
        unsigned char code = 0;
        const char* digits = resourceId.data() + i + 1;
        const bool escaped = resourceId[i] == '~' && i + 2 < resourceId.size() &&
                             std::from_chars(digits, digits + 2, code, 16).ptr == digits + 2;
        id += escaped ? static_cast<char>(code) : resourceId[i];
        i += escaped ? 2 : 0;
    }
    return id;
}

} // namespace hodos
