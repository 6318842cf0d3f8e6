#include "core/io/file.h"

#include "core/support/diagnostic.h"

#include <fmt/core.h>

#include <cerrno>
#include <random>

#ifndef _WIN32
#include <fcntl.h>
#include <unistd.h>
#endif

namespace hodos {
namespace {

namespace fs = std::filesystem;

std::string systemCause() {
    return errno != 0 ? std::generic_category().message(errno) : "input or output failed";
}

/// Waits until a file's bytes, or a folder's names, are on the disk. Throws `std::system_error`.
void flushToDisk([[maybe_unused]] const fs::path& path) {
#ifndef _WIN32
    const int descriptor = ::open(path.c_str(), O_RDONLY | O_CLOEXEC);
    const int failure = descriptor < 0 || ::fsync(descriptor) != 0 ? errno : 0;
    if (descriptor >= 0) {
        ::close(descriptor);
    }
    // Some file systems cannot be asked to, and a drop-box folder cannot be opened. Neither is a lost write.
    if (failure != 0 && failure != EINVAL && failure != ENOTSUP && failure != EACCES) {
        throw std::system_error(failure, std::generic_category());
    }
#endif
}

/// Until its folder is flushed, a power cut can take back the making, renaming or removal of a file.
void flushFolderOf(const fs::path& path) {
    try {
        flushToDisk(fs::absolute(path).parent_path());
    } catch (const std::system_error& error) {
        throw Error(fmt::format("{}: it is written, but may not outlast a power cut: {}", path.string(),
                                error.code().message()));
    }
}

void writeDirectly(const fs::path& path, const std::function<void(std::ostream&)>& write) {
    errno = 0;
    std::ofstream stream(path, std::ios::binary);
    if (stream) {
        write(stream);
        stream.close();
    }
    if (!stream) {
        throw std::system_error(errno != 0 ? errno : EIO, std::generic_category());
    }
}

void writeAndRename(const fs::path& path, const std::function<void(std::ostream&)>& write) {
    // A link keeps pointing at the file, and the file keeps its permissions.
    const bool exists = fs::exists(path);
    const fs::path target = exists ? fs::canonical(path) : path;
    const fs::path draft = target.parent_path() / fmt::format(".hodos-{:08x}.part", std::random_device()());
    try {
        writeDirectly(draft, write);
        // Without this a power cut after the rename could leave an empty file in place of the old one.
        flushToDisk(draft);
        if (exists) {
            fs::permissions(draft, fs::status(target).permissions());
        }
        fs::rename(draft, target);
    } catch (...) {
        std::error_code ignored;
        fs::remove(draft, ignored);
        throw;
    }
    flushFolderOf(target);
}

} // namespace

InputFile::InputFile(fs::path path) : path_(std::move(path)) {
    std::error_code error;
    size_ = fs::file_size(path_, error);
    if (error) {
        throw Error(error == std::errc::not_supported ? "this is not a regular file" : error.message());
    }
    errno = 0;
    stream_.open(path_, std::ios::binary);
    if (!stream_) {
        throw Error(systemCause());
    }
}

std::string InputFile::read(std::uint64_t offset, std::uint64_t count) {
    if (offset > size_ || count > size_ - offset) {
        throw Error("the file has become shorter since it was opened");
    }
    std::string bytes(count, '\0');
    errno = 0;
    if (static_cast<std::uint64_t>(stream_.tellg()) != offset) {
        stream_.seekg(static_cast<std::streamoff>(offset));
    }
    if (!stream_.read(bytes.data(), static_cast<std::streamsize>(count))) {
        stream_.clear();
        throw Error(systemCause());
    }
    return bytes;
}

std::string InputFile::readAll(std::uint64_t largestGiB) {
    if (size_ > largestGiB << 30) {
        throw Error(fmt::format("the file is larger than {} GiB; split it", largestGiB));
    }
    return read(0, size_);
}

void replaceFile(const fs::path& path, const std::function<void(std::ostream&)>& write) {
    try {
        // A device or a pipe cannot be renamed over.
        if (fs::exists(path) && !fs::is_regular_file(path)) {
            writeDirectly(path, write);
        } else {
            writeAndRename(path, write);
        }
    } catch (const std::system_error& error) {
        throw Error(fmt::format("{}: cannot write: {}", path.string(), error.code().message()));
    }
}

void createFolders(const fs::path& path) {
    try {
        fs::path folder;
        for (const fs::path& name : fs::absolute(path)) {
            folder /= name;
            if (!fs::exists(folder) && fs::create_directory(folder)) {
                flushFolderOf(folder);
            }
        }
    } catch (const std::system_error& error) {
        throw Error(fmt::format("{}: cannot make the folder: {}", path.string(), error.code().message()));
    }
}

void removeFile(const fs::path& path) {
    std::error_code error;
    if (fs::remove(path, error)) {
        flushFolderOf(path);
    } else if (error) {
        throw Error(fmt::format("{}: cannot remove: {}", path.string(), error.message()));
    }
}

void replaceFile(const fs::path& path, std::string_view content) {
    replaceFile(path, [content](std::ostream& stream) { stream << content; });
}

} // namespace hodos
