#pragma once

#include "core/model/clock_corrections.h"
#include "core/model/event.h"
#include "core/model/station_edits.h"
#include "core/model/surface_study.h"

#include <filesystem>
#include <map>
#include <set>

namespace hodos {

/// Everything that the analyst edits, and that undo takes back.
struct Work {
    std::vector<Event> events;
    std::optional<VelocityModel> model;  ///< Nothing while it is chosen automatically by distance.
    ClockCorrections clockCorrections;   ///< The picks' times include them.
    std::set<std::string> importedFiles; ///< Digests, so that importing a file again adds nothing.
    SurfaceStudy surface;
    StationEdits stationEdits{};

    bool operator==(const Work&) const = default;
};

/// The window's state, as keys and values that only the window interprets.
using SavedView = std::map<std::string, std::string>;

/// What a `.hodos` file holds.
struct Project {
    static constexpr int formatVersion = 2;

    std::filesystem::path path;
    Work work;
    /// Of records and stations; absolute here, and relative on disk.
    std::vector<std::filesystem::path> files;
    SavedView view;
    /// Changes with every commit, so that a writer can tell whether it is the only one.
    std::int64_t revision = 0;
    int version = formatVersion; ///< Of the file as it is on disk.
};

/// Where the file is copied to before it is first written in a newer format: `NAME.hodos.format-1`.
[[nodiscard]] std::filesystem::path oldFormatCopyOf(const std::filesystem::path& path, int version);
[[nodiscard]] bool isOldFormatCopy(const std::filesystem::path& path);
[[nodiscard]] bool isProjectFile(const std::filesystem::path& path);

/// Throws `Error` for a file from a newer release, without letting SQLite touch it.
void checkProjectVersion(const std::filesystem::path& path);

/// Throws `Error`.
[[nodiscard]] Project readProject(const std::filesystem::path& path);

} // namespace hodos
