#include "core/residuals/station_state.h"

#include "core/catalog/readings.h"

namespace hodos {

namespace {

class StationStates {
public:
    /// Null for a station without geography.
    StationState* at(const SensorId& sensor, const std::optional<Site>& site) {
        // Two stations may share a code, and a pick may not name its network.
        constexpr double sameSiteKm = 1;
        if (!site || site->onGrid) {
            return nullptr;
        }
        for (auto [known, end] = byCode_.equal_range(sensor.station); known != end; ++known) {
            if (separation(known->second.place, site->position).distance.km < sameSiteKm) {
                return &known->second;
            }
        }
        return &byCode_
                    .emplace(sensor.station,
                             StationState{sensor.stationText(), sensor.station, site->position})
                    ->second;
    }

    [[nodiscard]] bool empty() const { return byCode_.empty(); }

    [[nodiscard]] std::vector<StationState> nearestFirst(const Origin* origin) const {
        std::multimap<double, StationState> ordered;
        for (const auto& [code, state] : byCode_) {
            ordered.emplace(origin ? separation(origin->epicentre, state.place).distance.km : 0, state);
        }
        std::vector<StationState> states;
        std::ranges::transform(ordered, std::back_inserter(states),
                               [](const auto& entry) { return entry.second; });
        return states;
    }

private:
    std::multimap<std::string, StationState> byCode_;
};

void takePick(StationState& state, const Event& event, std::size_t index, bool counts) {
    using Picking = StationState::Picking;
    const Pick& pick = event.picks[index];
    const OriginArrival* arrival = event.origin() ? event.origin()->arrivalOf(pick) : nullptr;
    const bool isOutlier =
        arrival != nullptr && !arrival->isUsed() && event.origin()->method == Origin::located;
    const bool isUsed = counts && !isOutlier;
    const bool hadUsed = state.picking > Picking::SetAside;
    if (!state.pick || (isUsed && !hadUsed) ||
        (isUsed == hadUsed && pick.time < event.picks[*state.pick].time)) {
        state.pick = index;
    }
    const Picking used = pick.mode == PickMode::Manual ? Picking::Reviewed : Picking::Automatic;
    state.picking = std::max(state.picking, isUsed ? used : Picking::SetAside);
}

std::optional<double> stationResidualS(const Pick& pick, const Event& event, const Inventory& inventory,
                                       const Predictor& predictor, bool usesElevations) {
    const auto distance = pickDistance(pick, event, inventory);
    if (!distance || pick.weight == Pick::lagOnlyWeight) {
        return std::nullopt;
    }
    const RayEnds ends = usesElevations ? rayEndsOf(pick, event, inventory) : RayEnds();
    const auto residual = residualOf(pick, event.originTime().value(), *distance, predictor, ends);
    return residual ? std::optional(residual->seconds()) : std::nullopt;
}

} // namespace

std::vector<StationState> stationStates(const Event& event, const Gather& gather, const Inventory& inventory,
                                        const Predictor& predictor, bool usesElevations) {
    StationStates found;
    for (const SensorRecord& sensor : gather.sensors) {
        if (StationState* state = found.at(sensor.id, sensor.site); state && !state->sensor) {
            state->sensor = sensor.id;
        }
    }
    const std::vector<bool> counted = countedPicks(event);
    for (std::size_t i = 0; i < event.picks.size(); ++i) {
        const Pick& pick = event.picks[i];
        SensorId sensor = pick.channel.sensor();
        sensor.station = gather.stationOf(pick);
        if (StationState* state = found.at(sensor, inventory.siteOf(pick.channel, {pick.time, pick.time}));
            state != nullptr && !isAmplitudeOnly(pick)) {
            takePick(*state, event, i, counted[i]);
        }
    }
    const std::optional<Time> time = event.originTime();
    for (const ChannelEpoch* epoch :
         found.empty() ? inventory.epochs() : std::vector<const ChannelEpoch*>()) {
        if (!time || epoch->span.contains(*time)) {
            found.at(epoch->id.sensor(), epoch->site);
        }
    }
    std::vector<StationState> states = found.nearestFirst(event.origin());
    for (StationState& state : states) {
        if (state.pick && time) {
            state.residualS =
                stationResidualS(event.picks[*state.pick], event, inventory, predictor, usesElevations);
        }
    }
    return states;
}

} // namespace hodos
