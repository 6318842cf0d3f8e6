#include "core/formats/project_header.h"

#include "core/formats/formats.h"
#include "core/io/bytes.h"

namespace hodos {

std::optional<std::uint32_t> projectVersionOf(const Source& source) {
    // Places in SQLite's own header.
    constexpr std::size_t headerSize = 100;
    constexpr std::size_t userVersionOffset = 60;
    constexpr std::size_t applicationIdOffset = 68;
    const std::string_view head = source.head();
    if (head.size() < headerSize || !head.starts_with("SQLite format 3") ||
        load<std::uint32_t>(head, applicationIdOffset, std::endian::big) != projectApplicationId) {
        return std::nullopt;
    }
    return load<std::uint32_t>(head, userVersionOffset, std::endian::big);
}

// This format has no reader, since a project holds more than `Contents` can. Callers use `readProject`
// instead.
const Format projectFormat{
    "Hodos project", [](const Source& source) { return projectVersionOf(source).has_value(); }, nullptr};

} // namespace hodos
