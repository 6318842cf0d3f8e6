#pragma once

#include "core/model/event.h"

#include <QString>

namespace hodos {

// The words that the window uses for origins.

/// To two digits and rounded up, so that no error reads as zero: "0.032", "4.5", "120".
[[nodiscard]] QString errorText(double error);
/// Who gave it: "Hodos, iasp91", "typed", an agency, or else where it was read.
[[nodiscard]] QString originName(const Event& event, const Origin& origin);
/// "52 picks, 40 unreviewed"; empty if it does not say.
[[nodiscard]] QString usedPicksText(const Origin& origin);

} // namespace hodos
