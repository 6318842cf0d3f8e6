#pragma once

#include "core/detect/detect_network.h"
#include "core/support/task.h"

namespace hodos {

/// A sudden rise in energy, which may be noise.
struct Trigger {
    double timeS = 0;   ///< After the start of the stretch that was searched.
    float rise = 0;     ///< The log of the energy after it over that before.
    float evidence = 0; ///< Minus the log of how many a second its station has that rise as much.

    bool isTaken = false;
};

/// The triggers of one station for one wave: the vertical's for P, and the horizontals' for S.
class TriggerList {
public:
    TriggerList() = default;
    /// `isLive` has an entry for each second.
    TriggerList(std::vector<Trigger> triggers, std::vector<bool> isLive);

    [[nodiscard]] std::span<Trigger> all() { return triggers_; }
    [[nodiscard]] std::span<const Trigger> all() const { return triggers_; }
    /// Gives each its evidence, among those that no event has taken.
    void weigh();
    /// The index of the first at or after that time.
    [[nodiscard]] std::size_t firstFrom(double timeS) const {
        if (firstBySecond_.empty() || !(timeS > 0)) {
            return 0;
        }
        std::size_t index =
            firstBySecond_[std::min(static_cast<std::size_t>(timeS), firstBySecond_.size() - 1)];
        while (index < triggers_.size() && triggers_[index].timeS < timeS) {
            ++index;
        }
        return index;
    }
    /// Whether an onset then could have been seen.
    [[nodiscard]] bool isLiveAt(double timeS) const {
        return timeS >= 0 && timeS < static_cast<double>(isLive_.size()) &&
               isLive_[static_cast<std::size_t>(timeS)];
    }

private:
    std::vector<Trigger> triggers_;
    std::vector<std::uint32_t> firstBySecond_;
    std::vector<bool> isLive_;
};

/// For P and for S.
using StationTriggers = std::array<TriggerList, 2>;

/// `scale` stretches all durations, and lowers the bands, from those that start at 2 Hz. It holds the samples
/// of only a few stations at a time.
[[nodiscard]] std::vector<StationTriggers> findTriggers(const DetectNetwork& network, const TimeSpan& span,
                                                        double scale, Diagnostics& diagnostics,
                                                        const TaskControl& control);

} // namespace hodos
