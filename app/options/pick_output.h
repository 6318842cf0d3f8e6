#pragma once

#include "app/options/invocation.h"
#include "core/formats/events/pick_export.h"

namespace hodos {

/// Separated by bars.
[[nodiscard]] std::string pickFormatNames();
/// By `--format`, and else CSV. Throws `UsageError`.
[[nodiscard]] const PickExporter& chosenPickFormat(const Invocation& invocation);
/// To `--output` or standard output, telling what the format could not hold.
void writePicks(const Invocation& invocation, const PickExporter& exporter, std::span<const Event> events);

} // namespace hodos
