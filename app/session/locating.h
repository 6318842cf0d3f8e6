#pragma once

// Locating in the background, with the current model and the view's options. The result is one undo step.

namespace hodos {

class Session;

void locateCurrentEvent(Session& session);
void locateAllEvents(Session& session);

} // namespace hodos
