#pragma once

#include "core/records/mseed_library.h"

namespace hodos {

/// The length of the miniSEED 3 record that `bytes` starts with, if it starts with one.
[[nodiscard]] std::optional<std::size_t> mseed3RecordLength(std::string_view bytes);

/// The parts of a header that its `RecordHeader` leaves out.
struct Mseed3Details {
    std::uint8_t flags = 0;
    std::uint8_t publicationVersion = 0;
    std::string_view identifier;
    std::string_view extraHeaders; ///< JSON.
};

/// `record` is one whole record.
[[nodiscard]] Mseed3Details mseed3Details(std::string_view record);

/// `record` is one whole record. Throws `Error`, also if its checksum is wrong.
[[nodiscard]] RecordHeader parseMseed3Header(std::string_view record);

} // namespace hodos
