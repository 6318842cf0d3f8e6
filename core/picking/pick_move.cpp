#include "core/picking/pick_move.h"

#include <algorithm>
#include <cmath>

namespace hodos {

void forgetWiggle(Pick& pick) {
    pick.polarity.reset();
    pick.onset.reset();
    pick.lowerUncertaintyS.reset();
    pick.upperUncertaintyS.reset();
    // This weight speaks of the station's clock.
    if (pick.weight != Pick::lagOnlyWeight) {
        pick.weight.reset();
    }
}

bool staysOnWiggle(double movedS, double rateHz, const std::optional<Filter>& shown) {
    constexpr double mostSamples = 2.5;
    return std::abs(movedS) <=
           std::max(mostSamples / rateHz, shown && shown->highHz ? 0.25 / *shown->highHz : 0);
}

} // namespace hodos
