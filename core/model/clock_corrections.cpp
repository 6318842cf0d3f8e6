#include "core/model/clock_corrections.h"

#include "core/support/diagnostic.h"

namespace hodos {
namespace {

bool isFor(const std::pair<std::string, std::string>& station, const ChannelId& id) {
    return station.first == id.station &&
           (station.second == id.network || station.second.empty() || id.network.empty());
}

} // namespace

double ClockCorrections::secondsFor(const ChannelId& id) const {
    for (auto at = seconds.lower_bound({id.station, ""});
         at != seconds.end() && at->first.first == id.station; ++at) {
        if (isFor(at->first, id)) {
            return at->second;
        }
    }
    return 0;
}

void ClockCorrections::set(const ChannelId& id, double correctionS) {
    if (!plausibleS.contains(correctionS)) {
        throw Error("a clock correction must be within a day, 86400 s");
    }
    std::erase_if(seconds, [&](const auto& entry) { return isFor(entry.first, id); });
    if (correctionS != 0) {
        seconds[{id.station, id.network}] = correctionS;
    }
}

void shiftPicks(std::vector<Event>& events, const ClockCorrections& from, const ClockCorrections& to) {
    for (Event& event : events) {
        for (Pick& pick : event.picks) {
            // The old correction is removed and the new one added separately, so that undoing a correction
            // restores every nanosecond.
            pick.time = pick.time.plusSeconds(-from.secondsFor(pick.channel))
                            .plusSeconds(to.secondsFor(pick.channel));
        }
    }
}

} // namespace hodos
