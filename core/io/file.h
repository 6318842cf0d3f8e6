#pragma once

#include <cstdint>
#include <filesystem>
#include <fstream>
#include <functional>
#include <memory>
#include <string>
#include <string_view>

namespace hodos {

using FilePtr = std::shared_ptr<const std::filesystem::path>;

/// A file opened for reading. Every failure throws `Error` with the cause; the caller names the file.
class InputFile {
public:
    explicit InputFile(std::filesystem::path path);

    [[nodiscard]] const std::filesystem::path& path() const { return path_; }
    [[nodiscard]] std::uint64_t size() const { return size_; }
    /// Exactly `count` bytes.
    [[nodiscard]] std::string read(std::uint64_t offset, std::uint64_t count);
    /// Refuses a file larger than that, before reading any of it.
    [[nodiscard]] std::string readAll(std::uint64_t largestGiB);

private:
    std::filesystem::path path_;
    std::ifstream stream_;
    std::uint64_t size_ = 0;
};

// These return once the change is on the disk, and throw `Error`, naming the file.

/// With the folders above it.
void createFolders(const std::filesystem::path& path);
/// If it is there.
void removeFile(const std::filesystem::path& path);
/// Writes beside `path` and renames, so that a failure leaves the old file whole.
void replaceFile(const std::filesystem::path& path, const std::function<void(std::ostream&)>& write);
void replaceFile(const std::filesystem::path& path, std::string_view content);

} // namespace hodos
