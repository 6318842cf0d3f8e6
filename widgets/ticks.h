#pragma once

#include "core/model/time.h"
#include "core/support/numbers.h"

#include <QList>
#include <QString>

// Where the ticks of clock and logarithmic axes go, and what they say.
namespace hodos {

/// The round number of seconds, minutes, hours or days at or above `roughS`, which is a second or more.
[[nodiscard]] double roundClockStepS(double roughS);
/// With the digits that tell it from its neighbours.
[[nodiscard]] QString clockTickText(Time tick, double stepS);
/// Round numbers about `step` apart, all as common logarithms.
[[nodiscard]] QList<double> logarithmicTicks(const Interval& range, double step);

} // namespace hodos
