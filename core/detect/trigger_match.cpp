#include "core/detect/trigger_match.h"

#include <cmath>

namespace hodos {

TriggerMatch bestMatch(const TriggerList& list, double timeS, double sigmaS) {
    // The chance that a wave shows, over √2π and the range of a trigger's evidence.
    constexpr double matchShare = 0.04;
    // A wave shows as a trigger of any rarity alike, and its time has Gaussian errors.
    const std::span<const Trigger> all = list.all();
    TriggerMatch best{-infinity};
    for (std::size_t i = list.firstFrom(timeS - 3 * sigmaS);
         i < all.size() && all[i].timeS < timeS + 3 * sigmaS; ++i) {
        const double gain = all[i].evidence - square((all[i].timeS - timeS) / sigmaS) / 2;
        best = !all[i].isTaken && gain > best.gain ? TriggerMatch{gain, &all[i]} : best;
    }
    best.gain += best.trigger ? std::log(static_cast<float>(matchShare / sigmaS)) : 0;
    const double missed = list.isLiveAt(timeS) ? missGain : 0;
    return best.gain > missed ? best : TriggerMatch{missed};
}

void takeTriggers(StationTriggers& station, const Interval& timesS) {
    for (TriggerList& list : station) {
        for (std::size_t i = list.firstFrom(timesS.low);
             i < list.all().size() && list.all()[i].timeS < timesS.high; ++i) {
            list.all()[i].isTaken = true;
        }
    }
}

} // namespace hodos
