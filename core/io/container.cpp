#include "core/io/container.h"

#include "core/io/file.h"
#include "core/io/text_encoding.h"
#include "core/support/text.h"

#include <archive.h>
#include <archive_entry.h>
#include <fmt/format.h>
#include <zlib.h>

#include <algorithm>
#include <array>
#include <fstream>
#include <memory>
#include <optional>

namespace hodos {

namespace {

namespace fs = std::filesystem;

/// What ends all unpacking, where damage ends only that of one container.
class UnpackRefusal : public Error {
public:
    using Error::Error;
};

constexpr std::size_t unpackBlockBytes = 64 << 10;

struct ArchiveCloser {
    void operator()(archive* reader) const { archive_read_free(reader); }
};
using ArchiveReader = std::unique_ptr<archive, ArchiveCloser>;

std::string archiveFault(archive* reader) {
    const char* text = archive_error_string(reader);
    return text != nullptr ? headerText(text) : "it is cut off or damaged";
}

ArchiveReader openArchive(const fs::path& path, bool mayHoldSeveral) {
    ArchiveReader reader(archive_read_new());
    for (const auto support : {archive_read_support_filter_gzip, archive_read_support_filter_bzip2,
                               archive_read_support_filter_xz, archive_read_support_filter_compress,
                               archive_read_support_format_empty, archive_read_support_format_raw}) {
        support(reader.get());
    }
    if (mayHoldSeveral) {
        archive_read_support_format_tar(reader.get());
        archive_read_support_format_zip(reader.get());
    }
    if (archive_read_open_filename(reader.get(), path.string().c_str(), unpackBlockBytes) != ARCHIVE_OK) {
        throw Error("it cannot be unpacked: " + archiveFault(reader.get()));
    }
    return reader;
}

/// A compressed file that starts with zeros, as SEG-Y may, looks like a tar file that ends at once.
ArchiveReader openArchive(const fs::path& path) {
    archive_entry* first = nullptr;
    return openArchive(path, archive_read_next_header(openArchive(path, true).get(), &first) != ARCHIVE_EOF);
}

/// libarchive passes over gzip's checksum. A file that is merely cut off has none to fail.
void checkGzipSum(const fs::path& path, std::uint64_t mostBytes, const std::stop_token& stop) {
    const std::unique_ptr<gzFile_s, decltype(&gzclose)> file(gzopen(path.string().c_str(), "rb"), gzclose);
    if (!file || gzdirect(file.get()) != 0) {
        return;
    }
    std::string buffer(unpackBlockBytes, '\0');
    std::uint64_t bytes = 0;
    while (bytes <= mostBytes && !stop.stop_requested() &&
           gzread(file.get(), buffer.data(), unpackBlockBytes) > 0) {
        bytes += unpackBlockBytes;
    }
    int status = Z_OK;
    if (const std::string_view fault = gzerror(file.get(), &status);
        status == Z_DATA_ERROR && fault.find("check") != std::string_view::npos) {
        throw Error("its gzip checksum fails, so any of its content may be wrong; left out");
    }
}

/// The entry's name as a path that can only lead downwards.
fs::path harmlessPath(std::string name) {
    constexpr std::size_t longestPart = 120;
    constexpr std::size_t mostParts = 8;
    std::ranges::replace(name, '\\', '/');
    std::ranges::replace_if(
        name, [](unsigned char c) { return c < ' ' || c == ':'; }, '_');
    std::vector<std::string_view> parts = split(name, '/');
    std::erase_if(
        parts, [](std::string_view part) { return part.find_first_not_of(". ") == std::string_view::npos; });
    fs::path path;
    for (std::size_t i = parts.size() - std::min(parts.size(), mostParts); i < parts.size(); ++i) {
        path /= parts[i].substr(parts[i].size() - std::min(parts[i].size(), longestPart));
    }
    return path.empty() ? "unnamed" : path;
}

/// Makes the folders above it. Two entries may have one name, or a file the name of another's folder.
fs::path freePlace(const fs::path& folder, const fs::path& name, std::size_t entryNumber) {
    for (const fs::path& place :
         {folder / name, folder / fmt::format("entry {}", entryNumber) / name.filename()}) {
        std::error_code error;
        fs::create_directories(place.parent_path(), error);
        if (!error && !fs::exists(place, error)) {
            return place;
        }
    }
    throw UnpackRefusal(fmt::format("it cannot be unpacked, since {} cannot be written to", folder.string()));
}

class Unpacker {
public:
    Unpacker(std::uint64_t packedBytes, Diagnostics& diagnostics, const TaskControl& control,
             const UnpackLimits& limits)
        : allowedBytes_(
              std::min(limits.mostBytes, std::max(limits.freeBytes, limits.mostRatio * packedBytes))),
          diagnostics_(diagnostics), control_(control), limits_(limits) {}

    void unpackAll(const fs::path& container, const fs::path& folder) {
        unpack({container, folder, "", 1});
        while (!nested_.empty()) {
            const Nested inner = std::move(nested_.back());
            nested_.pop_back();
            try {
                unpack(inner);
            } catch (const UnpackRefusal&) {
                throw;
            } catch (const Error& error) {
                diagnostics_.push_back({Severity::Warning, "", inner.shownName.string(), error.what()});
            }
            std::error_code ignored;
            fs::remove(inner.file, ignored);
        }
    }

private:
    struct Nested {
        fs::path file;
        fs::path folder;
        fs::path shownName;
        int depth = 1;
    };

    void unpack(const Nested& container) {
        checkGzipSum(container.file, allowedBytes_, control_.stop);
        const ArchiveReader reader = openArchive(container.file);
        // The last filter is the file itself, and the first compression belongs to the container.
        const int depth = container.depth + std::max(archive_filter_count(reader.get()) - 2, 0);
        if (depth > limits_.mostDepth) {
            throw UnpackRefusal(fmt::format("its containers are nested more than {} deep; unpack it yourself",
                                            limits_.mostDepth));
        }
        const std::size_t filesBefore = fileCount_;
        archive_entry* entry = nullptr;
        int status = ARCHIVE_OK;
        while ((status = archive_read_next_header(reader.get(), &entry)) == ARCHIVE_OK ||
               status == ARCHIVE_WARN) {
            if (archive_format(reader.get()) == ARCHIVE_FORMAT_RAW &&
                archive_filter_count(reader.get()) == 1) {
                throw Error("it cannot be unpacked: its start is damaged");
            }
            if (!takeEntry(reader.get(), entry, container, depth)) {
                return;
            }
        }
        if (status != ARCHIVE_EOF && fileCount_ == filesBefore) {
            throw Error("it cannot be unpacked: " + archiveFault(reader.get()));
        }
        if (status != ARCHIVE_EOF) {
            diagnostics_.push_back(
                {Severity::Warning, "", container.shownName.string(),
                 fmt::format("it is damaged after {} ({}); those are kept",
                             counted(fileCount_ - filesBefore, "file"), archiveFault(reader.get()))});
        }
    }

    /// False if the container cannot be read any further.
    bool takeEntry(archive* reader, archive_entry* entry, const Nested& container, int depth) {
        if (++entryCount_ > limits_.mostFiles) {
            throw UnpackRefusal(
                fmt::format("it holds more than {} files; unpack it yourself", limits_.mostFiles));
        }
        const char* written = archive_entry_pathname(entry);
        const bool isRaw = archive_format(reader) == ARCHIVE_FORMAT_RAW;
        const fs::path name = harmlessPath(isRaw ? container.folder.stem().string()
                                                 : std::string(written != nullptr ? written : ""));
        const std::string place = (container.shownName / (isRaw ? "" : name)).string();
        // A stated size is charged for an entry that is passed over too, since passing over it means
        // unpacking it.
        const auto statedBytes =
            static_cast<std::uint64_t>(std::max<la_int64_t>(archive_entry_size(entry), 0));
        refuseBeyond(statedBytes);
        // macOS adds a file of Finder's notes for each real one.
        if (archive_entry_filetype(entry) == AE_IFDIR || name.filename().string().starts_with("._")) {
            bytes_ += statedBytes;
            return true;
        }
        if (archive_entry_filetype(entry) != AE_IFREG || archive_entry_hardlink(entry) != nullptr ||
            archive_entry_is_encrypted(entry) != 0) {
            diagnostics_.push_back({Severity::Warning, "", place,
                                    "links, devices and encrypted files in a container are left out"});
            bytes_ += statedBytes;
            return true;
        }
        const fs::path file = freePlace(container.folder, name, entryCount_);
        const la_ssize_t status = copyEntry(reader, file);
        ++fileCount_;
        if (status < 0) {
            dealWithDamage(reader, file, place);
        } else if (InputFile input(file);
                   isContainer(input.read(0, std::min<std::uint64_t>(input.size(), 512)))) {
            const fs::path packed =
                freePlace(container.folder, fmt::format("packed {}", entryCount_), entryCount_);
            fs::rename(file, packed);
            nested_.push_back({packed, file, place, depth + 1});
        }
        return status != ARCHIVE_FATAL;
    }

    /// What came before a cut is good. Where a checksum fails, any of it may be wrong.
    void dealWithDamage(archive* reader, const fs::path& file, const std::string& place) {
        const std::string fault = archiveFault(reader);
        const bool isCutOff = lowercase(fault).find("truncated") != std::string::npos;
        if (!isCutOff) {
            fs::remove(file);
        }
        diagnostics_.push_back(
            {Severity::Warning, "", place,
             fmt::format("it cannot be unpacked whole ({}); {}", fault,
                         isCutOff ? "what came before the cut is kept, and any later file is missing"
                                  : "left out")});
    }

    /// Returns libarchive's last status, which is 0 at the end of a sound entry.
    la_ssize_t copyEntry(archive* reader, const fs::path& file) {
        std::ofstream stream(file, std::ios::binary);
        la_ssize_t count = 0;
        while (stream && (count = archive_read_data(reader, buffer_.data(), buffer_.size())) > 0) {
            refuseBeyond(static_cast<std::uint64_t>(count));
            bytes_ += static_cast<std::uint64_t>(count);
            stream.write(buffer_.data(), count);
        }
        stream.close();
        if (!stream) {
            throw UnpackRefusal(fmt::format(
                "it cannot be unpacked, since {} cannot be written; is the disk full?", file.string()));
        }
        return count;
    }

    void refuseBeyond(std::uint64_t moreBytes) const {
        if (control_.stop.stop_requested()) {
            throw UnpackRefusal("unpacking was cancelled");
        }
        if (moreBytes > allowedBytes_ - bytes_) {
            throw UnpackRefusal(
                allowedBytes_ == limits_.mostBytes
                    ? fmt::format("it unpacks to more than {} MiB; unpack it yourself",
                                  limits_.mostBytes >> 20)
                    : fmt::format("it unpacks to more than {} times its size; unpack it yourself",
                                  limits_.mostRatio));
        }
    }

    std::uint64_t allowedBytes_;
    Diagnostics& diagnostics_;
    const TaskControl& control_;
    const UnpackLimits& limits_;
    std::uint64_t bytes_ = 0;
    std::size_t entryCount_ = 0;
    std::size_t fileCount_ = 0;
    std::vector<Nested> nested_;
    std::string buffer_ = std::string(unpackBlockBytes, '\0');
};

} // namespace

bool isContainer(std::string_view head) {
    using namespace std::string_view_literals;
    constexpr std::array signatures{"\x1f\x8b\x08"sv, "\x1f\x9d\x90"sv, "\xfd\x37zXZ\0"sv, "PK\x03\x04"sv};
    constexpr std::size_t tarMarkAt = 257;
    const auto hasAt = [&](std::size_t offset, std::string_view mark) {
        return head.size() > offset && head.substr(offset).starts_with(mark);
    };
    return std::ranges::any_of(signatures, [&](std::string_view mark) { return hasAt(0, mark); }) ||
           (hasAt(0, "BZh") && hasAt(4, "1AY&SY")) || hasAt(tarMarkAt, "ustar\0"sv) ||
           hasAt(tarMarkAt, "ustar  \0"sv);
}

std::string unpackOnlyFile(const fs::path& container) {
    constexpr std::size_t mostMiB = 16;
    constexpr int mostEntries = 100;
    checkGzipSum(container, mostMiB << 20, {});
    const ArchiveReader reader = openArchive(container);
    std::optional<std::string> content;
    archive_entry* entry = nullptr;
    for (int count = 0; count < mostEntries && archive_read_next_header(reader.get(), &entry) == ARCHIVE_OK;
         ++count) {
        const char* name = archive_entry_pathname(entry);
        if (archive_entry_filetype(entry) == AE_IFDIR ||
            (name != nullptr && fs::path(name).filename().string().starts_with("._"))) {
            continue;
        }
        if (content) {
            throw Error("it holds more than one file; unpack the one that you mean");
        }
        content.emplace((mostMiB << 20) + 1, '\0');
        const la_ssize_t size = archive_read_data(reader.get(), content->data(), content->size());
        if (size < 0 || size == std::ssize(*content)) {
            throw Error(size < 0 ? "it cannot be unpacked: " + archiveFault(reader.get())
                                 : fmt::format("it unpacks to more than {} MiB", mostMiB));
        }
        content->resize(static_cast<std::size_t>(size));
    }
    if (!content) {
        throw Error("it holds no file that can be unpacked");
    }
    return std::move(*content);
}

void unpackContainer(const fs::path& container, const fs::path& folder, Diagnostics& diagnostics,
                     const TaskControl& control, const UnpackLimits& limits) {
    try {
        Unpacker(fs::file_size(container), diagnostics, control, limits).unpackAll(container, folder);
    } catch (const fs::filesystem_error& error) {
        throw Error("it cannot be unpacked: " + error.code().message());
    }
}

} // namespace hodos
