#pragma once

#include <string>
#include <vector>

namespace hodos::test {

struct PackedEntry {
    std::string name;
    std::string content;
    std::string linkTo{}; ///< If set, the entry is a symbolic link.
};

/// The bytes of a container, by libarchive's names: `format` is "ustar", "pax", "zip" or "raw", and `filter`
/// is "gzip", "bzip2", "xz" or empty.
[[nodiscard]] std::string packed(const std::string& format, const std::string& filter,
                                 const std::vector<PackedEntry>& entries);

} // namespace hodos::test
