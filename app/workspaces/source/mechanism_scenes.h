#pragma once

#include "core/source/focal_study.h"
#include "widgets/charts/focal_sphere.h"
#include "widgets/tables/fact_sheet.h"

namespace hodos {

[[nodiscard]] FocalScene focalScene(const FocalStudy& study, const Event& event);
/// The leading planes with their axes and fit, and then every other solution with its Kagan angle from them.
[[nodiscard]] std::vector<FactSheet::Fact> mechanismFacts(const FocalStudy& study, const Event& event);

} // namespace hodos
