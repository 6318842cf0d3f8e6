#pragma once

#include "core/model/event.h"

#include <map>

namespace hodos {

/// What is added to the times of stations whose clocks were wrong.
struct ClockCorrections {
    static constexpr Interval plausibleS{-86'400, 86'400};

    /// By station code, then network code.
    std::map<std::pair<std::string, std::string>, double> seconds;

    /// 0 for a station without one. An empty network code, on either side, matches any.
    [[nodiscard]] double secondsFor(const ChannelId& id) const;
    /// 0 removes it. Throws `Error` beyond a day.
    void set(const ChannelId& id, double correctionS);

    bool operator==(const ClockCorrections&) const = default;
};

/// Moves picks that were made under the corrections `from` to where they are under `to`.
void shiftPicks(std::vector<Event>& events, const ClockCorrections& from, const ClockCorrections& to);

} // namespace hodos
