#pragma once

#include "core/model/event.h"
#include "core/model/inventory.h"
#include "core/project/project.h"
#include "core/records/segment.h"
#include "core/support/task.h"

#include <filesystem>
#include <set>
#include <vector>

namespace hodos {

/// The waveforms and station metadata that are open. Never edited: opening more files makes a new one.
struct Archive {
    std::vector<SegmentPtr> segments; ///< By channel, then by time.
    Inventory inventory;
    std::set<std::filesystem::path> waveformFiles; ///< With the containers that hold any.
    std::vector<std::filesystem::path>
        files; ///< Of records and stations, in the order read; the missing ones too.
    std::set<std::filesystem::path> missingFiles;
    ClockCorrections clockCorrections;   ///< Those that the segments' times include.
    std::vector<HeaderMarker> markers{}; ///< On the recorders' own clocks.
};

struct Dataset {
    Archive archive;
    std::vector<Event> events;
    std::set<std::string> importedFiles; ///< As in `Work`.
    std::optional<Project> project;      ///< As it is on disk. Its events are the first of `events`.
    /// Of severity `Error` only for a path that was named outright and could not be read.
    Diagnostics diagnostics;

    [[nodiscard]] bool hasErrors() const;
};

/// Reads the headers of files, and of folders at any depth, on all cores. One bad file never stops the
/// others. A project among them brings its own files.
[[nodiscard]] Dataset openPaths(const std::vector<std::filesystem::path>& paths,
                                const TaskControl& control = {});

/// The same on top of what is open. The archive is `base` with the new files added, and the events are those
/// of the new files alone. A file with the name of a missing one takes its place.
[[nodiscard]] Dataset addPaths(const std::vector<std::filesystem::path>& paths, const Archive& base,
                               const std::set<std::string>& importedFiles, const TaskControl& control = {});

[[nodiscard]] Archive withClockCorrections(Archive archive, const ClockCorrections& corrections);

[[nodiscard]] Archive withStationEdits(Archive archive, const StationEdits& edits);

/// Throws `Error` if `output` is one of the open waveform files, which are never written to.
void refuseToOverwriteRecords(const Archive& archive, const std::filesystem::path& output);
/// The same, and also if it is any project.
void refuseToExportOver(const Archive& archive, const std::filesystem::path& output);

} // namespace hodos
