#pragma once

// Locating in the background, with the current model and the view's options. The result is one undo step.

namespace hodos {

class Job;
class Session;

void locateCurrentEvent(Session& session, Job& job);
void locateAllEvents(Session& session, Job& job);
/// For an event with a place: adds an origin there, at the time that makes the median residual zero.
void estimateOriginTime(Session& session);
/// By its place among the current event's.
void preferOrigin(Session& session, std::size_t index);

} // namespace hodos
