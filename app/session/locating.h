#pragma once

// Locating in the background, with the current model and the view's options. The result is one undo step.

namespace hodos {

class Job;
class Session;

void locateCurrentEvent(Session& session, Job& job);
void locateAllEvents(Session& session, Job& job);

} // namespace hodos
