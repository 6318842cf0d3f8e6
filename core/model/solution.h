#pragma once

#include "core/model/pick.h"

#include <vector>

namespace hodos {

/// The region that holds the true epicentre with a probability of `Solution::confidencePercent`.
struct ErrorEllipse {
    double majorKm = 0; ///< Half axes.
    double minorKm = 0;
    double azimuthDeg = 0; ///< Of the major axis, 0 to 180.

    bool operator==(const ErrorEllipse&) const = default;
};

/// How a location used one pick.
struct UsedPick {
    ChannelId channel;
    std::string phase;
    Time time;
    double distanceDeg = 0;
    double azimuthDeg = 0;
    double residualS = 0;
    double weight = 0; ///< 1 for the best pick, and 0 for one that was set aside.

    /// False once the pick has been moved or renamed.
    [[nodiscard]] bool isOf(const Pick& pick) const {
        return time == pick.time && phase == pick.phase && channel == pick.channel;
    }

    bool operator==(const UsedPick&) const = default;
};

/// How well a located origin is known.
struct Solution {
    static constexpr double confidencePercent = 90;

    std::string modelName;
    ErrorEllipse ellipse;
    std::optional<double> depthErrorKm; ///< At the same confidence; nothing if the depth was fixed.
    double timeErrorS = 0;
    double rmsS = 0;
    double gapDeg = 0; ///< The widest range of azimuth without a station that was used.
    std::vector<UsedPick> picks;

    [[nodiscard]] std::size_t usedCount() const {
        return static_cast<std::size_t>(
            std::count_if(picks.begin(), picks.end(), [](const UsedPick& used) { return used.weight > 0; }));
    }

    /// Null if the pick was not part of the location, or has been changed since.
    [[nodiscard]] const UsedPick* useOf(const Pick& pick) const {
        const auto found =
            std::find_if(picks.begin(), picks.end(), [&](const UsedPick& used) { return used.isOf(pick); });
        return found == picks.end() ? nullptr : &*found;
    }

    bool operator==(const Solution&) const = default;
};

} // namespace hodos
