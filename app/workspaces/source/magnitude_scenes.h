#pragma once

#include "core/source/event_magnitude.h"
#include "widgets/charts/chart_scene.h"

namespace hodos {

/// "ML 3.21 ± 0.12 from 40 readings", with its cautions.
[[nodiscard]] QString magnitudeText(const NetworkMagnitude& magnitude);
/// "1234 nm"; empty if nothing was read.
[[nodiscard]] QString readingAmountText(const MagnitudeReading& reading);

/// The type called `wanted` if it has readings, or else that of the event's preferred magnitude, or else the
/// first that has a magnitude. Null without readings.
[[nodiscard]] const MagnitudeType* typeToShow(std::span<const MagnitudeReading> readings, const Event& event,
                                              const std::string& wanted);

enum class MagnitudeAxis : std::uint8_t { Distance, Azimuth };

/// The station magnitudes of one type, with their median and spread. A point's id is its place among
/// `readings`.
[[nodiscard]] ChartScene magnitudeScene(std::span<const MagnitudeReading> readings, const MagnitudeType& type,
                                        MagnitudeAxis axis, std::optional<std::size_t> selected = {});

} // namespace hodos
