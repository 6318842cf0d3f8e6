#pragma once

#include "app/options/invocation.h"
#include "core/archive/dataset.h"
#include "core/io/table_writer.h"

#include <functional>

// Where commands read from and write to.
namespace hodos {

/// To standard error, each kind once.
void tell(const Diagnostics& diagnostics);
void tell(Severity severity, const std::string& cause);

/// Shows a percentage on standard error, if that is a terminal.
[[nodiscard]] TaskControl consoleProgress(const std::string& title);

/// Opens the paths and tells what came up. Throws `Error` rather than let `--output` replace one of the
/// records.
[[nodiscard]] Dataset readInputs(const Invocation& invocation);

/// To `--output`, replaced only once all is written, or else to standard output. Throws `Error`.
void writeOutput(const Invocation& invocation, const std::function<void(std::ostream&, TableStyle)>& write);

/// Why a command has no records to work on.
[[nodiscard]] std::string noRecordsCause(const Archive& archive);

} // namespace hodos
