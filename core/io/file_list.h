#pragma once

#include "core/support/diagnostic.h"
#include "core/support/task.h"

#include <filesystem>
#include <map>
#include <set>

namespace hodos {

struct ListedFile {
    std::filesystem::path path;
    bool namedOutright = false;
    std::filesystem::path canonical; ///< Empty if there is no such file.
};

/// The files among and under `paths` in a fixed order, each once however many links and arguments lead to it.
[[nodiscard]] std::vector<ListedFile> listFiles(const std::vector<std::filesystem::path>& paths,
                                                Diagnostics& diagnostics, const TaskControl& control = {});

/// Where missing files are now: the candidate of the same name whose folders agree best. One that has two
/// equally good candidates is left out.
[[nodiscard]] std::map<std::filesystem::path, std::filesystem::path>
matchMovedFiles(const std::set<std::filesystem::path>& missing, const std::vector<ListedFile>& candidates);

} // namespace hodos
