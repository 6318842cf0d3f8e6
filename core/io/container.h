#pragma once

#include "core/support/diagnostic.h"
#include "core/support/task.h"

#include <cstdint>
#include <filesystem>

namespace hodos {

// Compressed files and archives of files, through libarchive. A container is either of them.

/// Whether these first bytes are those of a gzip, bzip2, xz, compress, zip or tar file.
[[nodiscard]] bool isContainer(std::string_view head);

/// They hold for a container with all that is nested in it.
struct UnpackLimits {
    std::uint64_t mostBytes = std::uint64_t{4} << 30;
    /// Records shrink by a factor of ten at best. Past `freeBytes`, one that has shrunk by more than this is
    /// refused.
    std::uint64_t mostRatio = 200;
    std::uint64_t freeBytes = std::uint64_t{64} << 20;
    std::size_t mostFiles = 100'000;
    int mostDepth = 3; ///< A .tar.gz counts as one.
};

/// Writes the regular files of a container under `folder`, which must be new. A nested container becomes a
/// folder. Names are made safe and links are left out, so nothing lands elsewhere. Damage is told in
/// `diagnostics`, and costs only what it touches. Throws `Error` past a limit, when stopped, or if nothing
/// can be unpacked.
void unpackContainer(const std::filesystem::path& container, const std::filesystem::path& folder,
                     Diagnostics& diagnostics, const TaskControl& control = {},
                     const UnpackLimits& limits = {});

/// The content of a container that holds one small file, without writing it anywhere. Throws `Error` for any
/// other.
[[nodiscard]] std::string unpackOnlyFile(const std::filesystem::path& container);

} // namespace hodos
