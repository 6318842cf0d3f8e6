#include "core/archive/saved_outlines.h"

#include "core/archive/saved_index.h"
#include "core/io/file.h"
#include "core/support/text.h"

#include <fmt/format.h>

#include <algorithm>
#include <fstream>

namespace hodos {

namespace {

namespace fs = std::filesystem;

/// Part of every key. Raise it when a decoder's or a filter's result or the packing changes.
constexpr int outlineVersion = 1;

/// It tells a file that was cut short or damaged.
std::string checksumOf(std::string_view bytes) {
    return fmt::format("{:016x}", std::hash<std::string_view>()(bytes));
}

} // namespace

std::string SavedOutlines::keyOf(const Slice& slice, const Recipe& recipe) const {
    // Finer outlines take nearly as much room as the compressed samples.
    constexpr std::size_t finestKept = 64;
    const Segment& segment = *slice.segment;
    if (folder_.empty() || slice.blockSamples < finestKept || !segment.terms.empty()) {
        return {};
    }
    const SampleGrid::Indices read = slice.indicesRead(recipe);
    std::string text = fmt::format("{} {} {} {} {} {} {}", outlineVersion, slice.blockSamples,
                                   slice.indices.first - read.first, slice.indices.size(), read.size(),
                                   segment.grid.rateHz, recipe.text());
    if (recipe.filter) {
        text += fmt::format(" {} {}", exact(recipe.filter->lowHz), exact(recipe.filter->highHz));
    }
    const fs::path* last = nullptr;
    for (const Chunk& chunk : sliceSegment(segment, read).chunks) {
        if (std::exchange(last, chunk.file.get()) != chunk.file.get()) {
            std::error_code ignored;
            const fs::path path = fs::absolute(*last, ignored);
            const std::string stamp = SavedIndex::stampOf({.path = path, .canonical = path});
            if (stamp.empty()) {
                return {};
            }
            text += fmt::format("\n{} {}", path.string(), stamp);
        }
        text += fmt::format(" {}+{}", chunk.offset, chunk.skipped);
    }
    return digestOf(text);
}

std::optional<Envelope> SavedOutlines::find(const std::string& key, const Slice& slice) const {
    const fs::path path = folder_ / key;
    std::error_code error;
    if (key.empty() || !fs::is_regular_file(path, error)) {
        return std::nullopt;
    }
    try {
        const std::string content = InputFile(path).readAll(1);
        const std::string_view bytes =
            std::string_view(content).substr(std::min(content.size(), checksumOf("").size()));
        fs::last_write_time(path, fs::file_time_type::clock::now(), error);
        return content.starts_with(checksumOf(bytes))
                   ? Envelope::ofOutline(slice.segment->id, slice.segment->grid.part(slice.indices),
                                         slice.blockSamples, bytes)
                   : std::nullopt;
    } catch (const Error& /*unreadable*/) {
        return std::nullopt;
    }
}

void SavedOutlines::add(const std::string& key, const Envelope& outline) {
    if (key.empty()) {
        return;
    }
    std::error_code ignored;
    fs::create_directories(folder_, ignored);
    const std::string bytes = outline.packedOutline();
    std::ofstream(folder_ / key, std::ios::binary) << checksumOf(bytes) << bytes;
    hasGrown_ = true;
}

void SavedOutlines::trim() {
    // The least that a file takes on most disks.
    constexpr std::uintmax_t diskBlockBytes = 4096;
    if (!hasGrown_.exchange(false)) {
        return;
    }
    std::vector<std::tuple<fs::file_time_type, std::uintmax_t, fs::path>> files;
    std::error_code error;
    for (fs::directory_iterator entry(folder_, error); !error && entry != fs::directory_iterator();
         entry.increment(error)) {
        std::error_code gone;
        if (const std::uintmax_t bytes = entry->file_size(gone); !gone) {
            files.emplace_back(entry->last_write_time(gone), std::max(bytes, diskBlockBytes), entry->path());
        }
    }
    std::ranges::sort(files, std::greater());
    std::uintmax_t total = 0;
    for (const auto& [used, bytes, path] : files) {
        total += bytes;
        if (total > mostBytes_) {
            fs::remove(path, error);
        }
    }
}

} // namespace hodos
