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
};

/// Finds the format of each and reads it, on all cores, through the saved index where there are many. A
/// file's troubles go to its own diagnostics; those of the index are returned. Projects are left unread.
[[nodiscard]] Diagnostics readInputs(std::span<IncomingFile> inputs, const TaskControl& control);

} // namespace hodos
