#include "core/archive/saved_index.h"

#include "core/io/sqlite.h"
#include "core/support/text.h"

#include <fmt/core.h>

#include <chrono>
#include <cstdlib>
#include <fstream>
#include <utility>

#ifdef __linux__
#include <sys/stat.h>
#endif

namespace hodos {
namespace {

namespace fs = std::filesystem;

/// Part of every stamp. Raise it when a reader's result or the packing changes.
constexpr int indexVersion = 2;
constexpr std::int64_t keptDays = 180;

std::int64_t today() {
    return std::chrono::floor<std::chrono::days>(std::chrono::system_clock::now()).time_since_epoch().count();
}

/// Calls `field` on all that is kept of the segments, to pack or to unpack them.
template <class Field>
void forEachField(std::vector<Segment>& segments, const Field& field) {
    const auto sized = [&](auto& items) {
        std::uint64_t size = items.size();
        field(size);
        items.resize(size);
    };
    sized(segments);
    for (Segment& segment : segments) {
        for (std::string* code :
             {&segment.id.network, &segment.id.station, &segment.id.location, &segment.id.channel}) {
            sized(*code);
            std::ranges::for_each(*code, field);
        }
        field(segment.grid);
        field(segment.misfitSamples);
        sized(segment.chunks);
        for (Chunk& chunk : segment.chunks) {
            std::apply([&](auto&... each) { (field(each), ...); },
                       std::tie(chunk.offset, chunk.byteCount, chunk.sampleCount, chunk.format.encoding,
                                chunk.format.byteOrder, chunk.headerBytes, chunk.recordCount));
        }
    }
}

std::string packed(std::vector<Segment> segments) {
    std::string bytes;
    forEachField(segments,
                 [&](auto& value) { bytes.append(reinterpret_cast<const char*>(&value), sizeof value); });
    return digestOf(bytes) + bytes;
}

std::optional<std::vector<Segment>> unpacked(std::string_view bytes, const fs::path& file) {
    const std::size_t digestLength = digestOf("").size();
    if (bytes.size() < digestLength || !bytes.starts_with(digestOf(bytes.substr(digestLength)))) {
        return std::nullopt;
    }
    bytes.remove_prefix(digestLength);
    std::vector<Segment> segments;
    forEachField(segments, [&](auto& value) {
        bytes.remove_prefix(bytes.copy(reinterpret_cast<char*>(&value), sizeof value));
    });
    const auto shared = std::make_shared<const fs::path>(file);
    for (Segment& segment : segments) {
        std::ranges::for_each(segment.chunks, [&](Chunk& chunk) { chunk.file = shared; });
    }
    return segments;
}

} // namespace

fs::path cacheFolder() {
    for (const auto& [variable, below] :
         {std::pair("XDG_CACHE_HOME", "hodos"), std::pair("LOCALAPPDATA", "Hodos/cache"),
          std::pair("HOME", ".cache/hodos")}) {
        if (const char* folder = std::getenv(variable); folder != nullptr && fs::path(folder).is_absolute()) {
            return fs::path(folder) / below;
        }
    }
    return {};
}

std::string SavedIndex::stampOf(const ListedFile& file) {
#ifdef __linux__
    // The time of the last change of status also catches a copy that keeps the old file's date.
    struct stat status {};
    return ::stat(file.canonical.c_str(), &status) != 0
               ? ""
               : fmt::format("{} {} {} {}.{}", indexVersion, status.st_size, status.st_mtim.tv_sec,
                             status.st_ctim.tv_sec, status.st_ctim.tv_nsec);
#else
    std::error_code error;
    const auto size = fs::file_size(file.canonical, error);
    const auto written =
        static_cast<std::int64_t>(fs::last_write_time(file.canonical, error).time_since_epoch().count());
    return error ? "" : fmt::format("{} {} {}", indexVersion, size, written);
#endif
}

SavedIndex::SavedIndex(fs::path path) : path_(std::move(path)) {
    try {
        open();
    } catch (const Error& /*damaged*/) {
        std::error_code ignored;
        fs::remove(path_, ignored);
        try {
            open();
        } catch (const Error& error) {
            trouble_ = error.what();
        }
    }
}

SavedIndex::~SavedIndex() = default;

void SavedIndex::open() {
    std::error_code ignored;
    fs::create_directories(path_.parent_path(), ignored);
    std::ofstream(path_, std::ios::app).close();
    auto database = std::make_unique<Database>(path_);
    database->runScript("PRAGMA synchronous = OFF; CREATE TABLE IF NOT EXISTS files "
                        "(path TEXT PRIMARY KEY, used_day INTEGER, stamp TEXT, segments BLOB);"
                        "CREATE INDEX IF NOT EXISTS files_by_day ON files (used_day)");
    database_ = std::move(database);
}

std::optional<std::vector<Segment>> SavedIndex::find(const ListedFile& file, const std::string& stamp) {
    std::string bytes;
    try {
        const std::scoped_lock lock(mutex_);
        if (database_ && trouble_.empty()) {
            database_->run("SELECT used_day, segments FROM files WHERE path = ? AND stamp = ?",
                           {file.canonical.string(), stamp}, [&](SqlRow& row) {
                               const bool isGettingOld = today() - row.integer("used_day") > keptDays / 6;
                               bytes = row.text("segments");
                               if (isGettingOld) {
                                   unwritten_.push_back({file.canonical.string(), stamp, bytes});
                               }
                           });
        }
    } catch (const Error& error) {
        const std::scoped_lock lock(mutex_);
        trouble_ = error.what();
    }
    return unpacked(bytes, file.path);
}

void SavedIndex::add(const ListedFile& file, const std::string& stamp, const std::vector<Segment>& segments) {
    // Entries are written in batches, so that an interrupted opening keeps most of its work.
    constexpr std::size_t mostUnwritten = 2000;
    Entry entry{file.canonical.string(), stamp, packed(segments)};
    const std::scoped_lock lock(mutex_);
    unwritten_.push_back(std::move(entry));
    if (unwritten_.size() >= mostUnwritten) {
        write();
    }
}

void SavedIndex::write() {
    const std::vector<Entry> entries = std::exchange(unwritten_, {});
    if (!trouble_.empty() || entries.empty()) {
        return;
    }
    try {
        database_->transaction([&] {
            for (const Entry& entry : entries) {
                database_->run(
                    "INSERT OR REPLACE INTO files (path, used_day, stamp, segments) VALUES (?, ?, ?, ?)",
                    {entry.path, today(), entry.stamp, entry.segments});
            }
            database_->run("DELETE FROM files WHERE used_day < ?", {today() - keptDays});
        });
    } catch (const Error& error) {
        trouble_ = error.what();
    }
}

Diagnostics SavedIndex::finish() {
    const std::scoped_lock lock(mutex_);
    write();
    if (trouble_.empty()) {
        return {};
    }
    if (database_) {
        // The faulty index is removed, so that the next opening builds a new one.
        database_.reset();
        std::error_code ignored;
        fs::remove(path_, ignored);
    }
    return {{Severity::Note, path_.string(), "",
             "the index of the records cannot be kept, so opening is slower: " + trouble_}};
}

} // namespace hodos
