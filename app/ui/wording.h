#pragma once

#include "core/gather/section_layout.h"
#include "core/signal/filter.h"
#include "core/signal/ground_motion.h"
#include "widgets/style/display_units.h"

#include <QString>

// The words that the window uses for core's values, so that menus, toolbar and plots agree.
namespace hodos {

/// Nothing stands for all components.
[[nodiscard]] QString componentName(std::optional<Component> component);
[[nodiscard]] QString timeAxisLabel(const Alignment& alignment);
/// Empty for rows.
[[nodiscard]] QString positionAxisLabel(Arrangement arrangement, bool inDegrees);
/// "+0.25", "-1.10" or "0.00".
[[nodiscard]] QString residualText(double seconds, const DisplayUnits& units = {});
/// Time, slowness, angles and amplitude, as far as they are known.
[[nodiscard]] QString arrivalText(const Arrival& arrival, const DisplayUnits& units = {});
[[nodiscard]] QString unitsName(Units::Kind kind);
/// To three digits, for a label.
[[nodiscard]] Filter roundedBand(Filter band);
[[nodiscard]] QString modelAndDepthText(const Predictor& predictor, const DisplayUnits& units = {});
[[nodiscard]] QString clockCorrectionText(double seconds);
/// What follows the station in its id: "90.EHZ", "EHZ".
[[nodiscard]] std::string channelCodesText(const ChannelId& channel);
/// Why a pick does not count: "rejected", "left out", "repeat". Empty if it does.
[[nodiscard]] QString unusedText(const Pick& pick, bool standsForItsReading);
[[nodiscard]] QString pathText(const Separation& path, const DisplayUnits& units);

} // namespace hodos
