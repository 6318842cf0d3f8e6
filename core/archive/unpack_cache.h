#pragma once

#include "core/io/file_list.h"

namespace hodos {

/// The files of a container, in the user's cache, by name. It is unpacked unless that has been done since it
/// last changed. Throws `Error`, and then leaves nothing behind.
[[nodiscard]] std::vector<std::filesystem::path>
unpackedFiles(const ListedFile& container, Diagnostics& diagnostics, const TaskControl& control = {});

/// An unpacked file as `event.tgz/ABC.sac`; any other as it is.
[[nodiscard]] std::filesystem::path shownPath(const std::filesystem::path& file);

} // namespace hodos
