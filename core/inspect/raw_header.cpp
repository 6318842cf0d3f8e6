#include "core/inspect/raw_header.h"

#include "core/archive/unpack_cache.h"

namespace hodos {

HeaderFields rawHeaderOf(const Segment& recorded) {
    const Chunk& chunk = recorded.chunks.at(0);
    Source source(*chunk.file);
    const Format* format = formatOf(source);
    if (format == nullptr) {
        throw Error(shownPath(*chunk.file).string() + " has changed since it was opened");
    }
    HeaderFields fields{{"File", shownPath(*chunk.file).string()}, {"Format", std::string(format->name)}};
    if (format->header != nullptr) {
        std::ranges::move(format->header(source, chunk), std::back_inserter(fields));
    }
    return fields;
}

} // namespace hodos
