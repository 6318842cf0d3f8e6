#pragma once

#include "core/io/file_list.h"
#include "core/records/segment.h"

#include <mutex>

namespace hodos {

class Database;

/// The user's folder for what can be made again; empty if there is none.
[[nodiscard]] std::filesystem::path cacheFolder();

/// The segments of miniSEED files that have been read before, so that an archive opens again without being
/// read. It is only a cache: whatever goes wrong with it costs time and nothing else. Thread-safe.
class SavedIndex {
public:
    /// The file's size and times, which show whether it has changed. Take the stamp before reading. Empty if
    /// there is no file.
    [[nodiscard]] static std::string stampOf(const ListedFile& file);

    explicit SavedIndex(std::filesystem::path path);
    SavedIndex(const SavedIndex&) = delete;
    SavedIndex& operator=(const SavedIndex&) = delete;
    ~SavedIndex();

    /// Nothing unless the file was added with this stamp.
    [[nodiscard]] std::optional<std::vector<Segment>> find(const ListedFile& file, const std::string& stamp);
    void add(const ListedFile& file, const std::string& stamp, const std::vector<Segment>& segments);
    /// Writes what was added, and forgets files that have not been opened for a long time. Returns a note if
    /// the index could not be kept.
    [[nodiscard]] Diagnostics finish();

private:
    struct Entry {
        std::string path;
        std::string stamp;
        std::string segments;
    };

    void open();
    void write();

    std::filesystem::path path_;
    std::mutex mutex_;
    std::unique_ptr<Database> database_;
    std::vector<Entry> unwritten_;
    std::string trouble_;
};

} // namespace hodos
