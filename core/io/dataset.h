#pragma once

#include "core/io/segment.h"
#include "core/model/event.h"
#include "core/model/inventory.h"
#include "core/support/task.h"

#include <filesystem>
#include <set>
#include <vector>

namespace hodos {

/// The waveforms and station metadata that are open. Never edited: opening more files makes a new one.
struct Archive {
    std::vector<SegmentPtr> segments; ///< By channel, then by time.
    Inventory inventory;
    std::set<std::filesystem::path> waveformFiles;
};

struct Dataset {
    Archive archive;
    std::vector<Event> events;
    /// Of severity `Error` only for a path that was named outright and could not be read.
    Diagnostics diagnostics;

    [[nodiscard]] bool hasErrors() const;
};

/// Reads the headers of files, and of folders at any depth, on all cores. One bad file never stops the
/// others. The archive is `base` with the new files added; the events are those of the new files alone.
[[nodiscard]] Dataset openPaths(const std::vector<std::filesystem::path>& paths, const Archive& base = {},
                                const TaskControl& control = {});

/// Throws `Error` if `output` is one of the open waveform files, which are never written to.
void refuseToOverwriteRecords(const Archive& archive, const std::filesystem::path& output);

} // namespace hodos
