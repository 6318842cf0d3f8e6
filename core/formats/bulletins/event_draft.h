#pragma once

#include "core/model/event.h"

namespace hodos {

/// An event while its lines are read. Its picks get their ids all at once, since `addPick` searches the picks
/// before it and a great earthquake has tens of thousands.
class EventDraft {
public:
    static constexpr std::size_t mostPicks = 100'000; ///< And as many amplitudes and station magnitudes.
    static constexpr std::size_t mostOrigins = 1000;  ///< And as many magnitudes.

    [[nodiscard]] Event& event() { return event_; }

    // Each returns the item's index, and throws `Error` past the limit. Origins and magnitudes get their ids
    // at once, and become the preferred ones.
    std::size_t add(Pick pick);
    std::size_t add(Origin origin);
    std::size_t add(Magnitude magnitude);
    std::size_t add(Amplitude amplitude);
    std::size_t add(StationMagnitude magnitude);

    /// The arrival is dropped if the event ends without such an origin.
    void tie(std::size_t pickIndex, std::size_t originIndex, OriginArrival arrival);

    /// The event with its ids and arrivals. The draft is then empty.
    [[nodiscard]] Event take();

private:
    struct Tie {
        std::size_t pickIndex = 0;
        std::size_t originIndex = 0;
        OriginArrival arrival;
    };

    Event event_;
    std::vector<Tie> ties_;
};

} // namespace hodos
