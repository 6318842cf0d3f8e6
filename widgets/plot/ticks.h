#pragma once

#include "core/model/time.h"
#include "core/support/numbers.h"

#include <QList>
#include <QString>

// Where the ticks of clock and logarithmic axes go, and what they say.
namespace hodos {

/// The first round step of a clock at or above `roughS`, so that labels never come closer than that.
[[nodiscard]] double roundClockStepS(double roughS);
/// With the digits that tell it from its neighbours.
[[nodiscard]] QString clockTickText(Time tick, double stepS);
/// Round numbers about `step` apart, all as common logarithms.
[[nodiscard]] QList<double> logarithmicTicks(const Interval& range, double step);

} // namespace hodos
