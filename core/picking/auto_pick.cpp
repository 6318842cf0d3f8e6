#include "core/picking/auto_pick.h"

#include "core/catalog/identity.h"
#include "core/formats/models/model_file.h"
#include "core/locate/locator.h"
#include "core/picking/lone_pick.h"
#include "core/picking/network_pick.h"
#include "core/picking/sensor_samples.h"
#include "core/picking/shot_pick.h"

#include <map>

namespace hodos {

namespace {

using Proposals = std::vector<SensorProposal>;

/// Each station's P from the sensor that shows it best, and S from that one unless another's is better.
std::vector<Pick> bestOfEachStation(const Proposals& proposals, Diagnostics& diagnostics) {
    std::multimap<std::string, const SensorProposal*> byStation;
    for (const SensorProposal& each : proposals) {
        byStation.emplace(each.sensor->id.stationText(), &each);
    }
    // A hydrophone speaks for its station only where no seismometer shows an onset.
    const auto pMerit = [](const SensorProposal* each) {
        return std::tuple(each->p.has_value(), each->sensor->motionChannelCount() > 0, each->signalToNoise);
    };
    const auto sMerit = [&](const SensorProposal* each) {
        return std::tuple(each->s.has_value(), each->hasHorizontals,
                          each->s && weightClass(*each->s) < Pick::worstWeight - 1, pMerit(each));
    };
    std::vector<Pick> picks;
    for (const SensorProposal& each : proposals) {
        std::vector<const SensorProposal*> rivals;
        const auto [first, end] = byStation.equal_range(each.sensor->id.stationText());
        for (auto other = first; other != end; ++other) {
            if (other->second == &each || other->second->record.overlaps(each.record)) {
                rivals.push_back(other->second);
            }
        }
        diagnostics.insert(diagnostics.end(), each.diagnostics.begin(), each.diagnostics.end());
        if (std::ranges::max(rivals, {}, pMerit) != &each) {
            continue;
        }
        const std::optional<Pick>& s = std::ranges::max(rivals, {}, sMerit)->s;
        if (each.p) {
            picks.push_back(*each.p);
        }
        if (s && (!each.p || s->time > each.p->time)) {
            picks.push_back(*s);
        } else if (!each.p) {
            diagnostics.push_back({Severity::Note, each.sensor->label, "",
                                   "no onset stands out of the noise where one is sought"});
        }
    }
    return picks;
}

struct TrialLocation {
    Origin origin;
    VelocityModel model;
};

/// Nothing if most of the picks, or most of the analyst's, fit none.
std::optional<Origin> roughOrigin(std::vector<Pick> picks, const VelocityModel& model,
                                  const Inventory& inventory) {
    constexpr int fewestPicks = 5;
    constexpr std::size_t fewestForDepth = 8;
    constexpr double usualDepthKm = 10;
    constexpr double mostRmsS = 1;
    constexpr double longestSpanS = 3600;
    Event event{.picks = std::move(picks)};
    if (std::ssize(event.picks) < fewestPicks || event.pickedSpan().seconds() > longestSpanS) {
        return std::nullopt;
    }
    identify(event);
    try {
        Diagnostics unheard;
        const LocateOptions options{event.picks.size() < fewestForDepth ? std::optional(usualDepthKm)
                                                                        : std::nullopt};
        Origin origin = Locator(model, options).locate(event, inventory, unheard);
        const int used = origin.usedPickCount().value_or(0);
        const auto isHonoured = [&](const Pick& pick) {
            return pick.mode == PickMode::Manual && origin.arrivalOf(pick) != nullptr &&
                   origin.arrivalOf(pick)->isUsed();
        };
        const bool fitsAnalyst = 2 * std::ranges::count_if(event.picks, isHonoured) >=
                                 std::ranges::count(event.picks, PickMode::Manual, &Pick::mode);
        if (fitsAnalyst && used >= fewestPicks && std::ptrdiff_t{2} * used > std::ssize(event.picks) &&
            origin.quality.rmsS < mostRmsS) {
            return origin;
        }
    } catch (const Error&) {
        // Too few of the stations have coordinates.
        return std::nullopt;
    }
    return std::nullopt;
}

/// Without an origin the model is a crust, and the earthquake may be a distant one.
std::optional<TrialLocation> trialLocation(const std::vector<Pick>& picks, const VelocityModel& model,
                                           const Inventory& inventory) {
    if (auto origin = roughOrigin(picks, model, inventory)) {
        return TrialLocation{std::move(*origin), model};
    }
    VelocityModel earth = loadModel("iasp91");
    auto origin = model.flat() != nullptr ? roughOrigin(picks, earth, inventory) : std::nullopt;
    return origin ? std::optional(TrialLocation{std::move(*origin), std::move(earth)}) : std::nullopt;
}

/// Where several stations recorded the same time and nothing ties their onsets together, each may be of
/// another earthquake.
void distrustUnconfirmed(std::vector<Pick>& picks, const Gather& gather) {
    for (Pick& pick : picks) {
        if (std::ranges::any_of(gather.sensors, [&](const SensorRecord& other) {
                return other.site && !pick.isAtStationOf(other.id) &&
                       other.stretchAt(pick.time).contains(pick.time);
            })) {
            pick.weight = std::max(weightClass(pick), pick.phase == "P" ? 2 : 3);
        }
    }
}

class Proposing {
public:
    Proposing(const Inventory& inventory, const TimeSpan& window, Diagnostics& diagnostics,
              const TaskControl& control)
        : inventory_(inventory), window_(window), diagnostics_(diagnostics), control_(control) {}

    /// Sensors that have no prediction are searched about the others' onsets.
    std::vector<Pick> fromOrigin(const SectionContext& context) {
        Proposals proposals = proposeAcrossNetwork(context, inventory_, window_, control_);
        std::vector<Pick> known = guidingPicks(context.event);
        std::vector<const SensorRecord*> rest = sensorsInOrder(context.gather, Arrangement::Rows);
        for (const SensorProposal& each : proposals) {
            std::erase(rest, each.sensor);
            if (each.p && weightClass(*each.p) < 2) {
                known.push_back(*each.p);
            }
        }
        std::ranges::move(proposeOneByOne(context, rest, known, inventory_, window_, diagnostics_, control_),
                          std::back_inserter(proposals));
        return bestOfEachStation(proposals, diagnostics_);
    }

    std::vector<Pick> withoutOrigin(const SectionContext& context) {
        window_ = context.event.originTime() ? window_
                                             : window_.intersection(context.event.window.value_or(window_));
        std::vector<Pick> known = guidingPicks(context.event);

        if (const auto origin = trialLocation(known, context.predictor.model(), inventory_)) {
            return fromRoughOrigin(context, *origin, "the analyst's picks");
        }
        Diagnostics told;
        std::vector<Pick> picks =
            bestOfEachStation(proposeOneByOne(context, sensorsInOrder(context.gather, Arrangement::Rows),
                                              known, inventory_, window_, told, control_),
                              told);
        const bool isGuided = !known.empty();
        // By itself, a station easily takes a later earthquake for its S.
        std::ranges::copy_if(picks, std::back_inserter(known),
                             [](const Pick& pick) { return pick.phase == "P"; });
        if (const auto origin = trialLocation(known, context.predictor.model(), inventory_)) {
            return fromRoughOrigin(context, *origin,
                                   isGuided ? "the analyst's picks and the first onsets found"
                                            : "the first onsets found");
        }
        diagnostics_.push_back(
            {Severity::Note, "", "",
             isGuided ? "each station was searched by itself, near the analyst's picks"
                      : "unguided: each station was searched by itself, for its largest earthquake"});
        diagnostics_.insert(diagnostics_.end(), told.begin(), told.end());
        distrustUnconfirmed(picks, context.gather);
        return picks;
    }

private:
    [[nodiscard]] static std::vector<Pick> guidingPicks(const Event& event) {
        std::vector<Pick> picks;
        std::ranges::copy_if(event.picks, std::back_inserter(picks), guidesProposals);
        return picks;
    }

    std::vector<Pick> fromRoughOrigin(const SectionContext& context, const TrialLocation& trial,
                                      const std::string& source) {
        const Origin& origin = trial.origin;
        diagnostics_.push_back({Severity::Note, "", "", "guided by a trial location from " + source});
        const Event event{.origins = {origin}, .picks = context.event.picks};
        Gather gather = context.gather;
        for (SensorRecord& sensor : gather.sensors) {
            sensor.path = sensor.site ? origin.pathTo(*sensor.site) : std::nullopt;
        }
        const Predictor predictor(trial.model, std::max(origin.depthKm.value_or(0), 0.0));
        return fromOrigin({gather, event, predictor});
    }

    const Inventory& inventory_;
    TimeSpan window_;
    Diagnostics& diagnostics_;
    const TaskControl& control_;
};

} // namespace

std::vector<Pick> proposePicks(const SectionContext& context, const Inventory& inventory,
                               const TimeSpan& window, Diagnostics& diagnostics, const TaskControl& control) {
    if (context.isShortSpread() && context.event.originTime()) {
        return proposeFirstBreaks(context, inventory, diagnostics);
    }
    Proposing proposing(inventory, window, diagnostics, control);
    return context.allows(Alignment::Kind::Predicted) ? proposing.fromOrigin(context)
                                                      : proposing.withoutOrigin(context);
}

bool isOwnProposal(const Pick& pick) {
    return pick.mode == PickMode::Automatic && pick.carried.empty() && !pick.status && !pick.reading;
}

std::vector<Pick> withProposals(std::vector<Pick> picks, const std::vector<Pick>& proposals,
                                const Gather& gather) {
    for (const Pick& proposal : proposals) {
        const TimeSpan record = gather.sensorOf(proposal)->stretchAt(proposal.time);
        const auto isRival = [&](const Pick& pick) {
            return (pick.isAtStationOf(proposal.channel.sensor()) ||
                    gather.showsOn(pick, proposal.channel.sensor())) &&
                   isFirstArrivalName(pick.phase) &&
                   arrivingWave(pick.phase) == arrivingWave(proposal.phase) && record.contains(pick.time);
        };
        if (std::none_of(picks.begin(), picks.end(), [&](const Pick& pick) {
                return pick.mode == PickMode::Manual && pick.status != EvaluationStatus::Rejected &&
                       isRival(pick);
            })) {
            const auto older = std::ranges::find_if(
                picks, [&](const Pick& pick) { return isOwnProposal(pick) && isRival(pick); });
            Pick& place = older != picks.end() ? *older : picks.emplace_back();
            // An origin may refer to the older one.
            std::string id = std::move(place.id);
            place = proposal;
            place.id = std::move(id);
        }
    }
    return picks;
}

std::optional<Pick> refinedPick(Pick pick, const SectionContext& context, const Inventory& inventory,
                                std::optional<double> shownHighHz, Diagnostics& diagnostics) {
    // The top of the usual band for picking at scale 1.
    constexpr double usualHighHz = 4;
    const SensorRecord* sensor = context.gather.sensorOf(pick);
    if (!sensor) {
        return std::nullopt;
    }
    const double scale = std::max({1.0, usualHighHz / shownHighHz.value_or(usualHighHz),
                                   SensorSamples::slowestRateHz / sensor->highestRateHz()});
    const SensorSamples samples(*sensor,
                                {pick.time.plusSeconds(-SensorSamples::marginS * scale),
                                 pick.time.plusSeconds(SensorSamples::marginS * scale)},
                                diagnostics);
    if (samples.empty()) {
        return std::nullopt;
    }
    // The search starts this share of the way from an earlier phase's pick to this one, so that it does not
    // find the earlier onset again.
    constexpr double clearanceShare = 0.3;
    double notBeforeS = 0;
    for (const Pick& other : context.event.picks) {
        if (other.phase != pick.phase && other.time < pick.time && other.isUsable() &&
            context.gather.showsOn(other, sensor->id)) {
            notBeforeS = std::max(notBeforeS, std::lerp(samples.secondsAt(other.time),
                                                        samples.secondsAt(pick.time), clearanceShare));
        }
    }
    constexpr double shotReachS = 0.01;
    const auto onset =
        context.isShortSpread()
            ? samples.firstBreak({pick.time.plusSeconds(-shotReachS), pick.time.plusSeconds(shotReachS)})
            : refineOnset(samples.bands(scale), samples.secondsAt(pick.time),
                          arrivingWave(pick.phase) == Wave::S, notBeforeS);
    if (!onset) {
        return std::nullopt;
    }
    samples.describe(pick, *onset, inventory);
    return pick;
}

} // namespace hodos
