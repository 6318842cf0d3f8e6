#pragma once

#include "core/io/file.h"
#include "core/support/diagnostic.h"

#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace hodos {

/// An `Error` at a known line or byte of the file being read.
class PlacedError : public Error {
public:
    PlacedError(std::string place, const std::string& cause) : Error(cause), place_(std::move(place)) {}
    [[nodiscard]] const std::string& place() const { return place_; }

private:
    std::string place_;
};

/// A file being read, and what its reader has to say about it. Only its head is read until more is asked for.
class Source {
public:
    static constexpr std::uint64_t largestTextGiB = 1;
    static constexpr std::uint64_t largestBinaryGiB = 4;

    /// Throws `Error`.
    explicit Source(const std::filesystem::path& path);

    [[nodiscard]] InputFile& file() { return file_; }
    [[nodiscard]] const FilePtr& sharedPath() const { return path_; }
    /// Enough of the start to tell the format.
    [[nodiscard]] std::string_view head() const { return head_; }
    /// The same as UTF-8; empty for a binary file.
    [[nodiscard]] std::string_view headAsText() const;
    /// The whole file as UTF-8.
    [[nodiscard]] std::string readText();

    void note(std::string place, std::string cause) {
        add(Severity::Note, std::move(place), std::move(cause));
    }
    void warn(std::string place, std::string cause) {
        add(Severity::Warning, std::move(place), std::move(cause));
    }
    [[nodiscard]] const Diagnostics& diagnostics() const { return diagnostics_; }

    /// Calls `read(i)` for each of `count` items. One that throws is left out with a warning at `placeOf(i)`,
    /// so that it does not cost the others; if all of them throw, so does this.
    void readEach(std::size_t count, const std::function<std::string(std::size_t)>& placeOf,
                  const std::function<void(std::size_t)>& read);

private:
    void add(Severity severity, std::string place, std::string cause);

    InputFile file_;
    FilePtr path_;
    std::string head_;
    mutable std::optional<std::string> headText_;
    Diagnostics diagnostics_;
};

/// The diagnostic for an error caught while reading `file`.
[[nodiscard]] Diagnostic failureOf(const std::filesystem::path& file, const Error& error, Severity severity);

} // namespace hodos
