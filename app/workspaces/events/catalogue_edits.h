#pragma once

#include <cstddef>
#include <set>

namespace hodos {

class Session;

// Each of these is one undo step on the current event, or says why it cannot be done.

void toggleReviewed(Session& session);
void toggleFalse(Session& session);
void splitCurrentEvent(Session& session);
void mergeIntoCurrentEvent(Session& session, const std::set<std::size_t>& others);

} // namespace hodos
