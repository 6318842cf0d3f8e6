#pragma once

#include "app/session/view_state.h"
#include "core/project/project.h"

namespace hodos {

/// In words that later releases keep reading. The workspaces add their own parts.
[[nodiscard]] SavedView viewText(ViewState view);

/// The part that holds for every event.
void readGroundMotion(const SavedView& saved, GroundMotion& motion);

/// Leaves alone what is absent, unreadable, or impossible for the event.
void readViewText(const SavedView& saved, const SectionContext& context, ViewState& view);

} // namespace hodos
