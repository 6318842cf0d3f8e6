#include "core/detect/associator.h"

#include "core/detect/trigger_match.h"
#include "core/support/linear_algebra.h"

#include <queue>
#include <set>

namespace hodos {

namespace {

constexpr std::size_t stationsPerCell = 20;
constexpr std::size_t stationsPerEvent = 60;
constexpr std::size_t seedStations = 4;
std::size_t recordingCount(const std::vector<StationTriggers>& triggers) {
    return static_cast<std::size_t>(std::ranges::count_if(
        triggers, [](const StationTriggers& station) { return !station.front().all().empty(); }));
}

Wave waveOfPath(std::size_t index) {
    return index % 2 == 0 ? Wave::P : Wave::S;
}

/// A source, and by what shares the model's P and S times are too short.
class SourceFit {
public:
    static constexpr std::size_t unknowns = 6;
    using Row = std::array<double, unknowns>;

    SourceFit(const DetectNetwork& network, const LocalPoint& start, double timeS, double sideKm,
              double modelShare)
        : network_(network), values_{start.eastKm, start.northKm, start.downKm, timeS, 0, 0},
          start_(values_), priors_{sideKm, sideKm, sideKm, 1e3, 2 * modelShare, 1.5 * modelShare} {}

    [[nodiscard]] LocalPoint source() const { return {values_[0], values_[1], values_[2]}; }
    [[nodiscard]] double timeS() const { return values_[3]; }

    /// The arrival's time and the travel time, with the derivatives in `row`.
    [[nodiscard]] std::pair<double, double> predict(std::size_t station, Wave wave, Row& row) const {
        const LocalTime travel = network_.predict(source(), station, wave);
        row = {travel.slopes[0], travel.slopes[1],
               travel.slopes[2], 1,
               travel.timeS,     wave == Wave::S ? travel.timeS : 0};
        return {values_[3] + travel.timeS + row[4] * values_[4] + row[5] * values_[5], travel.timeS};
    }

    /// One step of weighted least squares, held near the start by the priors.
    void step(const std::vector<Association::Member>& members) {
        Matrix normal(unknowns, unknowns);
        std::vector<double> right(unknowns);
        for (std::size_t i = 0; i < unknowns; ++i) {
            normal(i, i) = 1 / square(priors_[i]);
            right[i] = (start_[i] - values_[i]) / square(priors_[i]);
        }
        for (const Association::Member& member : members) {
            Row row{};
            const double residualS = member.timeS - predict(member.station, member.wave, row).first;
            const double likelihood = 1 / (1 + std::exp(missGain - member.gain + 1));
            const double weight =
                member.counts ? likelihood / (square(member.sigmaS) + square(residualS) / 4) : 0;
            for (std::size_t i = 0; i < unknowns; ++i) {
                right[i] += weight * row[i] * residualS;
                for (std::size_t j = 0; j < unknowns; ++j) {
                    normal(i, j) += weight * row[i] * row[j];
                }
            }
        }
        const std::vector<double> change = inverse(normal) * right;
        for (std::size_t i = 0; i < unknowns && std::isfinite(change[i]); ++i) {
            values_[i] += change[i];
        }
        values_[2] = std::clamp(values_[2], 0.0, network_.deepestKm());
    }

    /// What the change of the model costs in log odds.
    [[nodiscard]] double penalty() const {
        return (square(values_[4] / priors_[4]) + square(values_[5] / priors_[5])) / 2;
    }

private:
    const DetectNetwork& network_;
    Row values_;
    Row start_;
    Row priors_;
};

} // namespace

std::size_t Association::stationCount() const {
    std::set<std::size_t> stations;
    for (const Member& member : members) {
        if (member.counts && member.gain > 0) {
            stations.insert(member.station);
        }
    }
    return stations.size();
}

Associator::Associator(const DetectNetwork& network, const DetectSettings& settings, double scale)
    : network_(network), settings_(settings), scale_(scale), cellsByStation_(network.stations().size()) {
    const double reachKm = network.reachKm();
    for (const double eastKm : {-reachKm / 2, reachKm / 2}) {
        for (const double northKm : {-reachKm / 2, reachKm / 2}) {
            addCells({eastKm, northKm, reachKm / 2}, reachKm);
        }
    }
}

double Associator::sigmaS(double travelS, Wave wave) const {
    constexpr double triggerErrorS = 0.11;
    constexpr double sFactor = 1.2;
    return std::hypot(triggerErrorS * scale_, settings_.modelErrorShare() * travelS) *
           (wave == Wave::S ? sFactor : 1);
}

void Associator::addCells(const LocalPoint& wholeMiddle, double wholeSideKm) {
    constexpr double sideOverDistance = 0.35;
    // Within a smaller cell the times differ by less than a trigger's error.
    const double smallestKm = 1.2 * scale_;
    std::vector<std::pair<LocalPoint, double>> waiting{{wholeMiddle, wholeSideKm}};
    while (!waiting.empty()) {
        const auto [middle, sideKm] = waiting.back();
        waiting.pop_back();
        if (middle.downKm - sideKm / 2 >= network_.deepestKm()) {
            continue;
        }
        const std::vector<std::size_t> nearest = network_.nearestStations(middle, stationsPerCell);
        const double thirdKm =
            std::hypot(network_.stations()[nearest[2]].place.levelKmTo(middle), middle.downKm);
        if (sideKm <= smallestKm || sideKm <= sideOverDistance * thirdKm) {
            addCell(middle, sideKm, nearest);
            continue;
        }
        for (unsigned corner = 8; corner-- > 0;) {
            const auto offsetKm = [corner, quarterKm = sideKm / 4](unsigned bit) {
                return (corner & bit) != 0 ? quarterKm : -quarterKm;
            };
            waiting.emplace_back(LocalPoint{middle.eastKm + offsetKm(1), middle.northKm + offsetKm(2),
                                            middle.downKm + offsetKm(4)},
                                 sideKm / 2);
        }
    }
}

void Associator::addCell(const LocalPoint& middle, double sideKm, const std::vector<std::size_t>& nearest) {
    Cell cell{{middle.eastKm, middle.northKm, std::min(middle.downKm, network_.deepestKm())}, sideKm};
    for (std::size_t i = 0; i < 2 * nearest.size(); ++i) {
        const LocalTime travel = network_.predict(cell.middle, nearest[i / 2], waveOfPath(i));
        Path& path = cell.paths.emplace_back(Path{static_cast<std::uint32_t>(nearest[i / 2]),
                                                  static_cast<float>(travel.timeS),
                                                  static_cast<float>(sigmaS(travel.timeS, waveOfPath(i)))});
        std::ranges::transform(travel.slopes, path.cellSlopesS.begin(), [&](double slope) {
            return static_cast<float>(slope * sideKm / std::sqrt(12));
        });
        longestTravelS_ = travel.timeS > longestTravelS_ ? travel.timeS : longestTravelS_;
        if (i % 2 == 0 && i / 2 < seedStations) {
            cellsByStation_[path.station].emplace_back(cells_.size(), i / 2);
        }
    }
    cells_.push_back(std::move(cell));
}

Associator::Trial Associator::bestTrial(Trial seed, const std::vector<StationTriggers>& triggers) const {
    // A trial is given up once its score has fallen this far from its best.
    constexpr double hopelessLoss = 3;
    const auto wave = static_cast<std::size_t>(seed.wave);
    const double seedS = triggers[seed.station][wave].all()[seed.trigger].timeS;
    seed.score = 0;
    for (const auto& [index, rank] : cellsByStation_[seed.station]) {
        const Cell& cell = cells_[index];
        const Path& own = cell.paths[std::size_t{2} * rank + wave];
        const double originS = seedS - own.timeS;
        double sum = 0;
        double best = 0;
        for (std::size_t i = 0; i < cell.paths.size() && sum > best - hopelessLoss && std::isfinite(originS);
             ++i) {
            const Path& path = cell.paths[i];
            // The seed fixes the origin time, so only the times' differences from its own spread over the
            // cell.
            float variance = path.sigmaS * path.sigmaS + own.sigmaS * own.sigmaS / 2;
            for (std::size_t axis = 0; axis < 3; ++axis) {
                variance += (path.cellSlopesS[axis] - own.cellSlopesS[axis]) *
                            (path.cellSlopesS[axis] - own.cellSlopesS[axis]);
            }
            sum += bestMatch(triggers[path.station][i % 2], originS + path.timeS, std::sqrt(variance)).gain;
            best = std::max(best, sum);
        }
        if (best > seed.score) {
            std::tie(seed.score, seed.cell, seed.timeS) = std::tuple(best, &cell, originS);
        }
    }
    return seed;
}

Association Associator::refined(const Trial& trial, const std::vector<StationTriggers>& triggers) const {
    constexpr double cellSpreadSPerKm = 0.05;
    SourceFit fit(network_, trial.cell->middle, trial.timeS, trial.cell->sideKm, settings_.modelErrorShare());
    Association found;
    for (const double share : {1.0, 0.6, 0.3, 0.0, 0.0}) {
        if (!found.members.empty()) {
            fit.step(found.members);
        }
        found = {fit.source(), fit.timeS()};
        double sum = 0;
        std::size_t counted = 0;
        const std::vector<std::size_t> nearest = network_.nearestStations(found.source, stationsPerEvent);
        const Trigger* p = nullptr;
        for (std::size_t i = 0; i < 2 * nearest.size(); ++i) {
            SourceFit::Row row{};
            const auto [timeS, travelS] = fit.predict(nearest[i / 2], waveOfPath(i), row);
            const double errorS =
                std::hypot(sigmaS(travelS, waveOfPath(i)), share * cellSpreadSPerKm * trial.cell->sideKm);
            TriggerMatch match = bestMatch(triggers[nearest[i / 2]][i % 2], timeS, errorS);
            if (i % 2 == 0) {
                p = match.trigger;
            } else if (p != nullptr && match.trigger != nullptr &&
                       match.trigger->timeS < p->timeS + 0.25 * scale_) {
                // One onset on all components is not two waves.
                match = {};
            }
            if (match.trigger) {
                found.members.push_back({nearest[i / 2], waveOfPath(i), match.trigger->timeS, errorS,
                                         match.gain, true, match.trigger->rise});
            }
            if (sum += match.gain; sum > found.score) {
                std::tie(found.score, counted) = std::pair(sum, found.members.size());
            }
        }
        for (std::size_t i = counted; i < found.members.size(); ++i) {
            found.members[i].counts = false;
        }
    }
    found.score -= fit.penalty();
    return found;
}

double Associator::clusterGain(const Association& event, const std::vector<Association>& found) const {
    // Such a neighbourhood is a twentieth at most of what a chance coincidence can be placed in.
    constexpr double gain = 3;
    constexpr double sureShare = 1.15;
    const double reachKm =
        0.5 *
        network_.stations()[network_.nearestStations(event.source, 3).back()].place.levelKmTo(event.source);
    const auto isNear = [&](const Association& other) {
        return other.score >= sureShare * settings_.neededScore() &&
               other.source.levelKmTo(event.source) < reachKm;
    };
    return std::ranges::count_if(found, isNear) >= 2 ? gain : 0;
}

void Associator::take(const Association& event, std::vector<StationTriggers>& triggers) const {

    // Stations far from a small event see nothing of it, and keep their triggers for events of their own.
    double farthestKm = 0;
    for (const Association::Member& member : event.members) {
        farthestKm =
            member.counts ? network_.stations()[member.station].place.levelKmTo(event.source) : farthestKm;
    }
    for (std::size_t i = 0; i < 2 * triggers.size(); ++i) {
        if (network_.stations()[i / 2].place.levelKmTo(event.source) > 2 * farthestKm) {
            continue;
        }
        const auto member = std::ranges::find_if(event.members, [&](const Association::Member& each) {
            return each.station == i / 2 && each.wave == waveOfPath(i);
        });
        const double travelS = network_.predict(event.source, i / 2, waveOfPath(i)).timeS;
        const bool isSeen = member != event.members.end();
        const double timeS = isSeen ? member->timeS : event.timeS + travelS;
        const double marginS = isSeen ? 0.3 * scale_ : 2 * sigmaS(travelS, waveOfPath(i));
        takeTriggers(triggers[i / 2], {timeS - marginS, timeS + marginS + sigmaS(travelS, waveOfPath(i))});
    }
}

bool Associator::isInWake(const Association& event, const Associations& found) const {
    constexpr double farSurer = 3;
    constexpr double elsewhereKm = 15;
    constexpr double codaS = 15;
    const auto trailsSurer = [&](const Association::Member& member, const Association& other) {
        if (other.score < farSurer * event.score ||
            other.source.levelKmTo(event.source) < elsewhereKm * scale_) {
            return false;
        }
        return Interval{network_.predict(other.source, member.station, Wave::P).timeS - 1,
                        network_.predict(other.source, member.station, Wave::S).timeS + codaS * scale_}
            .contains(member.timeS - other.timeS);
    };
    double share = 0;
    for (const Association::Member& member : event.members) {
        const bool trails =
            std::ranges::any_of(found.fronts,
                                [&](const DistantFront& front) {
                                    return front.trails(network_.stations()[member.station].place,
                                                        member.timeS);
                                }) ||
            std::ranges::any_of(found.events,
                                [&](const Association& other) { return trailsSurer(member, other); });
        share += member.counts ? std::max(0.0, member.gain) * (trails ? 1 : -1) : 0;
    }
    return share > 0;
}

double Associator::neededScore(const Association& event, const Associations& found,
                               const std::vector<StationTriggers>& triggers) const {
    // A wave train is full of triggers, so those in it are less rare than their quarter of an hour suggests.
    constexpr double wakeFactor = 2;
    if (isInWake(event, found)) {
        return wakeFactor * settings_.neededScore();
    }
    // Few stations cannot make a high score. Plain onsets, and two more waves than an origin has unknowns,
    // make up for it.
    constexpr float plainRise = 1.3F;
    constexpr std::size_t fewestWaves = 6;
    std::set<std::size_t> plain;
    std::size_t waves = 0;
    for (const Association::Member& member : event.members) {
        waves += member.counts && member.gain > 0 ? 1 : 0;
        if (member.rise > plainRise && member.gain > 0) {
            plain.insert(member.station);
        }
    }
    return plain.size() >= settings_.neededStations() && waves >= fewestWaves
               ? settings_.neededScoreAt(recordingCount(triggers))
               : settings_.neededScore();
}

std::optional<DistantFront> Associator::rivalFront(const Association& event,
                                                   const std::vector<StationTriggers>& triggers) const {
    // A plane has three unknowns, and fits any few triggers.
    constexpr std::size_t fewestStations = 6;
    std::vector<Association::Member> surest = event.members;
    std::ranges::stable_sort(surest, std::greater(), &Association::Member::gain);
    DistantFront best;
    for (const Association::Member& member :
         std::span(surest).first(std::min<std::size_t>(4, surest.size()))) {
        const DistantFront front = bestFrontThrough(member.station, member.timeS, network_, triggers, scale_);
        best = front.score > best.score ? front : best;
    }
    // Under a small array a local P is plane too, so the front pays as a local source does for the S that it
    // lacks.
    constexpr double smallArrayKm = 40;
    const double reachKm =
        network_.stations()[network_.nearestStations(best.place, best.stationCount + 1).back()]
            .place.levelKmTo(best.place);
    const double handicap = reachKm < smallArrayKm ? missGain * static_cast<double>(best.stationCount) : 0;
    return best.stationCount >= fewestStations && best.score >= settings_.neededScore() &&
                   best.score + handicap > event.score
               ? std::optional(best)
               : std::nullopt;
}

void Associator::addEvents(Associations& found, std::vector<StationTriggers>& triggers,
                           const TaskControl& control) const {
    // A cell's score is lower than that of the best place in it.
    const double leastTrialScore = 0.4 * settings_.neededScoreAt(recordingCount(triggers));
    // A trial starts from a trigger that is rarer than one in 90 s, or from a plain one that is rarer than
    // one in 20 s.
    const auto isSeed = [](const Trigger& trigger) {
        return trigger.evidence > 4.5 || (trigger.evidence > 3 && trigger.rise > 1.1);
    };
    std::vector<Trial> seeds;
    for (std::size_t i = 0; i < 2 * triggers.size(); ++i) {
        const std::span<const Trigger> own = triggers[i / 2][i % 2].all();
        for (std::size_t j = 0; j < own.size(); ++j) {
            if (isSeed(own[j])) {
                seeds.push_back({0, i / 2, waveOfPath(i), j});
            }
        }
    }
    parallelFor(seeds.size(), {control.stop},
                [&](std::size_t i) { seeds[i] = bestTrial(seeds[i], triggers); });
    std::erase_if(seeds, [&](const Trial& trial) { return trial.score < leastTrialScore; });
    // Every seed is refined before the best is chosen, since a cell's score is too rough to rank them.
    const auto assessed = [&](Trial trial) {
        trial.score = trial.score >= leastTrialScore ? refined(trial, triggers).score : 0;
        return trial;
    };
    parallelFor(seeds.size(), {control.stop}, [&](std::size_t i) { seeds[i] = assessed(seeds[i]); });
    std::priority_queue<Trial> queue({}, std::move(seeds));
    while (!queue.empty() && queue.top().score >= leastTrialScore && !control.stop.stop_requested()) {
        const Trial old = queue.top();
        queue.pop();
        if (triggers[old.station][static_cast<std::size_t>(old.wave)].all()[old.trigger].isTaken) {
            continue;
        }
        Association event = refined(old, triggers);
        if (event.score != old.score) {
            // Another event has taken some of its triggers.
            queue.push(assessed(bestTrial(old, triggers)));
            continue;
        }
        if (event.stationCount() < settings_.neededStations()) {
            continue;
        }
        event.score += clusterGain(event, found.events);
        event.neededScore = neededScore(event, found, triggers);
        if (event.score < event.neededScore) {
            continue;
        }
        if (const auto front = rivalFront(event, triggers)) {
            front->take(network_, triggers, scale_);
            found.fronts.push_back(*front);
        } else {
            take(event, triggers);
            found.events.push_back(std::move(event));
        }
    }
}

Associations Associator::associate(std::vector<StationTriggers>& triggers, const TaskControl& control) const {
    constexpr int mostRounds = 3;
    Associations found;
    for (int round = 0; round < mostRounds; ++round) {
        const std::size_t before = found.events.size();
        addEvents(found, triggers, control);
        if (found.events.size() == before) {
            break;
        }
        // What events explain is no noise, so in a swarm the triggers that are left are rarer than they
        // seemed.
        for (StationTriggers& station : triggers) {
            std::ranges::for_each(station, &TriggerList::weigh);
        }
    }
    // A front may have come to light only after a find in its wake.
    const Associations fronts{{}, found.fronts};
    std::erase_if(found.events, [&](const Association& event) {
        return isInWake(event, fronts) && event.score < neededScore(event, fronts, triggers);
    });
    std::ranges::sort(found.events, {}, &Association::timeS);
    std::ranges::sort(found.fronts, {}, &DistantFront::timeS);
    return found;
}

} // namespace hodos
