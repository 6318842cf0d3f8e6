#pragma once

#include "app/ui/workspace.h"

namespace hodos {

/// Making picks, and the proposals. `parent` is for its dialogs.
void fillPickMenu(const WorkspaceContext& context, QWidget& parent);

} // namespace hodos
