#pragma once

#include "core/model/event.h"

namespace hodos {

/// Gives an id to each pick, origin, magnitude, amplitude and mechanism that has none, or shares one. The ids
/// follow from the values, so the same file always gives the same ones, and a new pick never gets a deleted
/// one's.
void identify(Event& event);

// Each of these adds an item with an id of its own, and returns it. The reference lasts until the next is
// added.

Pick& addPick(Event& event, Pick pick);
/// It becomes the preferred one.
Origin& addOrigin(Event& event, Origin origin);
void setPreferredOrigin(Event& event, std::size_t index);
/// It becomes the preferred one.
Magnitude& addMagnitude(Event& event, Magnitude magnitude);

/// Changes a pick's id wherever the event refers to it, but not in the pick itself.
void redirectPickId(Event& event, const std::string& from, const std::string& to);

} // namespace hodos
