#pragma once

#include "core/formats/formats.h"
#include "core/io/file_list.h"

#include <span>

namespace hodos {

/// A file on its way into a dataset.
struct IncomingFile : ListedFile {
    const Format* format = nullptr;
    bool unrelated = false;
    /// The project has this file already, so the events and picks in its headers are not imported again.
    bool known = false;
    std::string digest; ///< Of a file of events or picks.
    Contents contents;
    Diagnostics diagnostics;
    bool isContainer = false;
    /// The user's file that it was unpacked from; empty if it is the user's file itself.
    std::filesystem::path container{};
    bool isInNamedContainer = false;

    [[nodiscard]] const std::filesystem::path& onDisk() const {
        return container.empty() ? canonical : container;
    }
    [[nodiscard]] bool isAskedFor() const { return namedOutright || isInNamedContainer; }
};

/// Finds the format of each and reads it, on all cores, through the saved index where there are many. A
/// file's troubles go to its own diagnostics; those of the index are returned. Projects are left unread.
[[nodiscard]] Diagnostics readInputs(std::span<IncomingFile> inputs, const TaskControl& control);

/// Unpacks a container and reads what it holds. One that holds nothing of use is an unrelated file.
[[nodiscard]] std::vector<IncomingFile> readMembers(IncomingFile& container, const TaskControl& control);

} // namespace hodos
