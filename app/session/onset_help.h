#pragma once

// Refine and Auto-pick. Each makes one undo step.

namespace hodos {

class Session;

void refineSelectedPick(Session& session);
void autoPick(Session& session);

} // namespace hodos
