#pragma once

#include "app/options/look_options.h"
#include "app/options/shared_options.h"

namespace hodos {

/// Shows the window on the invocation's paths, or on the demo, and returns the exit status once it is closed.
/// The QApplication exists already.
[[nodiscard]] int launchWindow(const Invocation& invocation, const SharedOptions& options,
                               const LookOptions& look);

} // namespace hodos
