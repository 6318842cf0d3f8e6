#pragma once

#include "core/records/mseed_library.h"

namespace hodos {

/// The length of the miniSEED 3 record that `bytes` starts with, if it starts with one.
[[nodiscard]] std::optional<std::size_t> mseed3RecordLength(std::string_view bytes);

/// `record` is one whole record. Throws `Error`, also if its checksum is wrong.
[[nodiscard]] RecordHeader parseMseed3Header(std::string_view record);

} // namespace hodos
