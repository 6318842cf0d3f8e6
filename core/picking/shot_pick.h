#pragma once

#include "core/gather/section_layout.h"

namespace hodos {

/// The first breaks of a shot into a short spread, followed outward along each side of it.
[[nodiscard]] std::vector<Pick> proposeFirstBreaks(const SectionContext& context, const Inventory& inventory,
                                                   Diagnostics& diagnostics);

} // namespace hodos
