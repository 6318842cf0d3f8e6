#pragma once

#include "core/model/event.h"
#include "core/support/diagnostic.h"

#include <ostream>
#include <span>
#include <string_view>

namespace hodos {

/// A format that picks can be written in.
struct PickExporter {
    std::string_view name; ///< As `hodos picks --format` takes it.
    std::string_view title;
    std::string_view extension;
    /// Says in `diagnostics` what the format could not hold, and throws `Error` if it cannot do at all.
    void (*write)(std::ostream& stream, std::span<const Event> events, Diagnostics& diagnostics);
};

[[nodiscard]] std::span<const PickExporter> pickExporters();
/// Null for an unknown name.
[[nodiscard]] const PickExporter* pickExporterNamed(std::string_view name);

} // namespace hodos
