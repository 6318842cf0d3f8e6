#pragma once

#include <string>
#include <string_view>

namespace hodos {

struct DecodedText {
    std::string utf8; ///< Without a byte-order mark.
    /// The bytes were not Unicode and were taken as Windows-1252, which holds Latin-1.
    bool assumedWestern = false;
};

/// Reads UTF-8, UTF-16 in either byte order with or without its mark, or Windows-1252.
[[nodiscard]] DecodedText decodeText(std::string_view bytes);

/// A fixed-width name from a binary header: cut at the first NUL, trimmed, and valid UTF-8.
[[nodiscard]] std::string headerText(std::string_view field);

} // namespace hodos
