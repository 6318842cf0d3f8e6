#pragma once

#include "core/catalog/readings.h"
#include "core/formats/quakeml/element_fields.h"

namespace hodos {

// Where each field of an event's parts stands in its QuakeML element. Each function reads or writes, as
// `each` does. Reading throws `Error` if the object lacks what it cannot do without.

/// All but its origins, picks and other parts.
void mapElement(ElementFields& each, Event& event);
/// All but its arrivals.
void mapElement(ElementFields& each, Origin& origin);
void mapElement(ElementFields& each, OriginArrival& arrival);
void mapElement(ElementFields& each, Magnitude& magnitude);
void mapElement(ElementFields& each, Amplitude& amplitude);
void mapElement(ElementFields& each, StationMagnitude& magnitude);
void mapElement(ElementFields& each, Mechanism& mechanism);

/// What the origins of a pick's event say of it, where its own element does not overrule them.
struct PickContext {
    AgencyUse use;
    std::string fallbackPhase; ///< Another origin's name for it.
};

/// By pick id.
[[nodiscard]] std::map<std::string, PickContext, std::less<>> pickContexts(const Event& event);
/// All but its reading.
void mapElement(ElementFields& each, Pick& pick, const PickContext& context);

} // namespace hodos
