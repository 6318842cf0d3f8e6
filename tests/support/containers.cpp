#include "tests/support/containers.h"

#include <archive.h>
#include <archive_entry.h>

namespace hodos::test {

std::string packed(const std::string& format, const std::string& filter,
                   const std::vector<PackedEntry>& entries) {
    std::string bytes;
    archive* writer = archive_write_new();
    archive_write_set_format_by_name(writer, format.c_str());
    if (!filter.empty()) {
        archive_write_add_filter_by_name(writer, filter.c_str());
    }
    archive_write_set_bytes_in_last_block(writer, 1);
    const auto append = [](archive* /*writer*/, void* target, const void* data, std::size_t count) {
        static_cast<std::string*>(target)->append(static_cast<const char*>(data), count);
        return static_cast<la_ssize_t>(count);
    };
    archive_write_open(writer, &bytes, nullptr, append, nullptr);
    for (const auto& [name, content, linkTo] : entries) {
        archive_entry* entry = archive_entry_new();
        archive_entry_set_pathname(entry, name.c_str());
        archive_entry_set_filetype(entry, linkTo.empty() ? AE_IFREG : AE_IFLNK);
        archive_entry_set_symlink(entry, linkTo.empty() ? nullptr : linkTo.c_str());
        archive_entry_set_size(entry, static_cast<la_int64_t>(content.size()));
        archive_write_header(writer, entry);
        archive_write_data(writer, content.data(), content.size());
        archive_entry_free(entry);
    }
    archive_write_free(writer);
    return bytes;
}

} // namespace hodos::test
