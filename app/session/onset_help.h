#pragma once

// Refine and Auto-pick. Each makes one undo step.

namespace hodos {

class Job;
class Session;

void refineSelectedPick(Session& session);
void autoPick(Session& session, Job& job);

} // namespace hodos
