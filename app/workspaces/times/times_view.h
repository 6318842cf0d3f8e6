#pragma once

#include "core/residuals/crust_fit.h"

namespace hodos {

/// How picks are compared with the model.
struct TimesView {
    static constexpr Interval binWidths{0, 1000};

    bool allEvents = false;
    bool reduced = false;
    double reductionKmS = 6;
    double binWidth = 0; ///< On the distance axis; 0 fits it to the picks.
    std::vector<Branch> branches;
    bool showsRepeats = false;      ///< In the table of arrivals.
    std::string comparedOriginId{}; ///< Empty for the one before the preferred one.

    bool operator==(const TimesView&) const = default;
};

} // namespace hodos
