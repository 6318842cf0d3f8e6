#pragma once

#include "core/detect/detect_network.h"
#include "core/detect/detect_settings.h"
#include "core/support/task.h"

#include <functional>

namespace hodos {

/// What both ways of finding events take. It refers to its gather and inventory.
struct DetectRequest {
    const Gather& gather; ///< Of all the records, as recorded.
    const Inventory& inventory;
    VelocityModel model;
    TimeSpan span{}; ///< Of the origin times.
    DetectSettings settings{};
    std::span<const Event> known{}; ///< These are not found again.
    std::size_t budgetBytes = std::size_t{2} << 30;
    /// Told the end of each stretch that has been searched, from the thread that searches.
    std::function<void(Time)> reached = [](Time /*end*/) {};
};

/// Called with each stretch's events in order of time, from the thread that searches, so that a search which
/// is stopped keeps them.
using EventsFound = std::function<void(std::vector<Event>)>;

/// All the records that the selection leaves, whatever their times.
[[nodiscard]] Gather continuousGather(const Archive& archive, const ChannelSelection& selection,
                                      Diagnostics& diagnostics);
/// The default model for the distances among its stations.
[[nodiscard]] std::string detectionModelName(const Gather& gather);

/// By how much durations are stretched and bands lowered. Waves that have come far have lost their high
/// frequencies.
[[nodiscard]] double detectionScale(const DetectNetwork& network, const DetectSettings& settings);

/// Calls `search` on the recorded parts of the request's span, in equal stretches of at most `longestS`.
void searchStretches(const DetectRequest& request, double longestS,
                     const std::function<std::vector<Event>(const TimeSpan&)>& search,
                     const EventsFound& found, const TaskControl& control);

/// Tells whether a detection is an event that is known already.
class KnownEvents {
public:
    KnownEvents(const DetectNetwork& network, std::span<const Event> events);

    void add(const Event& event);
    /// Whether it has that event's origin, or most of its picks are that event's, or lie where that event's
    /// origin predicts its waves.
    [[nodiscard]] bool holds(const Event& detection) const;

private:
    struct Known {
        std::optional<Time> time;
        LocalPoint source;
        std::multimap<std::string, Time> picks;
    };
    [[nodiscard]] bool explains(const Known& known, const Pick& pick) const;

    const DetectNetwork& network_;
    std::map<std::string, std::size_t> stationsByCode_;
    std::multimap<Time, Known> byTime_;
};

} // namespace hodos
