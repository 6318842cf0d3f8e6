#pragma once

#include "core/gather/gather.h"
#include "core/model/wave.h"

namespace hodos {

/// What was found in one record of one sensor.
struct SensorProposal {
    const SensorRecord* sensor = nullptr;
    TimeSpan record;
    std::optional<Pick> p{};
    std::optional<Pick> s{};
    double signalToNoise = 0; ///< Of its P.
    bool hasHorizontals = false;
    Diagnostics diagnostics{};
};

/// Whether it is an analyst's reading of a first arrival, which proposals take as given.
[[nodiscard]] inline bool guidesProposals(const Pick& pick) {
    return pick.mode == PickMode::Manual && pick.isUsable() && pick.weight != Pick::lagOnlyWeight &&
           isFirstArrivalName(pick.phase);
}

} // namespace hodos
