#include "core/picking/lone_pick.h"

#include "core/picking/sensor_samples.h"

namespace hodos {

namespace {

/// When P can reach the sensor, given that no P wave crosses the ground slower than `slowestKmS`.
TimeSpan windowAllowedBy(std::span<const Pick> known, const SensorRecord& sensor, const Gather& gather) {
    constexpr double slowestKmS = 4.5;
    constexpr double slackS = 1;
    constexpr double longestLagS = 30;
    // Without coordinates, the station is taken to lie within a local network's width of the others.
    constexpr double unplacedS = 15;
    TimeSpan common;
    TimeSpan any = TimeSpan::none();
    for (const Pick& pick : known) {
        const SensorRecord* other = gather.sensorOf(pick);
        const bool arePlaced = other != nullptr && other->site && sensor.site;
        const double reachS =
            arePlaced
                ? slackS + separation(other->site->position, sensor.site->position).distance.km / slowestKmS
                : unplacedS;
        const bool isShear = arrivingWave(pick.phase) == Wave::S;
        const TimeSpan allowed{pick.time.plusSeconds(-reachS - (isShear ? longestLagS : 0)),
                               pick.time.plusSeconds(reachS)};
        common = common.intersection(allowed);
        any.include(allowed);
    }
    return common.empty() ? any : common;
}

/// What to read of a record, and when its P may be.
std::pair<TimeSpan, TimeSpan> searchIn(const TimeSpan& record, const SensorRecord& sensor,
                                       std::span<const Pick> known, const SectionContext& context) {
    // A record from another time holds another earthquake, of which the picks say nothing.
    constexpr double sameEventS = 1800;
    std::vector<Pick> near;
    std::ranges::copy_if(known, std::back_inserter(near), [&](const Pick& pick) {
        const SensorRecord* picked = context.gather.sensorOf(pick);
        return TimeSpan{pick.time.plusSeconds(-sameEventS), pick.time.plusSeconds(sameEventS)}.overlaps(
                   record) ||
               (picked != nullptr && picked->stretchAt(pick.time).overlaps(record));
    });
    TimeSpan pWindow = near.empty() ? record : windowAllowedBy(near, sensor, context.gather);
    if (const auto originTime = context.event.originTime();
        originTime && context.gather.span.end > *originTime) {
        pWindow.start = std::max(pWindow.start, *originTime);
    }
    const double marginS =
        2 * SensorSamples::marginS * std::max(1.0, SensorSamples::slowestRateHz / sensor.highestRateHz());
    return {near.empty() ? record
                         : record.intersection(
                               {pWindow.start.plusSeconds(-marginS), pWindow.end.plusSeconds(marginS)}),
            pWindow};
}

/// It replaces an earlier piece's onsets only with a clearer P.
void searchPiece(SensorProposal& proposal, const TimeSpan& piece, const TimeSpan& pWindow,
                 const Inventory& inventory) {
    const SensorSamples samples(*proposal.sensor, piece, proposal.diagnostics);
    if (samples.empty()) {
        return;
    }
    const OnsetBands bands = samples.bands(1);
    const auto p = findP(bands, samples.secondsOf(pWindow.intersection(piece)));
    if (!p || (proposal.p && p->signalToNoise <= proposal.signalToNoise)) {
        return;
    }
    proposal.s.reset();
    proposal.p = samples.proposal("P", *p, inventory);
    proposal.signalToNoise = p->signalToNoise;
    proposal.hasHorizontals = samples.hasHorizontals();
    if (const auto s = findS(bands, p->timeS)) {
        proposal.s = samples.proposal("S", *s, inventory);
    }
}

/// A long record is searched in pieces, since a sample takes over a hundred bytes while it is searched.
void search(SensorProposal& proposal, const TimeSpan& pWindow, const Inventory& inventory) {
    constexpr double mostSamples = 1 << 20;
    const TimeSpan record = proposal.record;
    const double pieceS = mostSamples / proposal.sensor->highestRateHz();
    const double marginS = pieceS / 16;
    for (Time start = record.start; start <= record.end; start = start.plusSeconds(pieceS)) {
        const TimeSpan own{start, start.plusSeconds(pieceS)};
        if (own.overlaps(pWindow)) {
            searchPiece(proposal,
                        record.intersection({own.start.plusSeconds(-marginS), own.end.plusSeconds(marginS)}),
                        pWindow.intersection(own), inventory);
        }
    }
}

} // namespace

std::vector<SensorProposal> proposeOneByOne(const SectionContext& context,
                                            std::span<const SensorRecord* const> sensors,
                                            std::span<const Pick> known, const Inventory& inventory,
                                            const TimeSpan& window, Diagnostics& diagnostics,
                                            const TaskControl& control) {
    constexpr double longestSearchS = 2 * 86'400;

    std::vector<SensorProposal> proposals;
    std::vector<TimeSpan> pWindows;
    for (const SensorRecord* sensor : sensors) {
        for (const TimeSpan& stretch : sensor->stretches()) {
            const auto [record, pWindow] = searchIn(stretch.intersection(window), *sensor, known, context);
            if (record.intersection(pWindow).empty()) {
                continue;
            }
            if (record.seconds() > longestSearchS) {
                diagnostics.push_back({Severity::Warning, sensor->id.text(), "",
                                       "more than two days cannot be searched for one earthquake; give its "
                                       "origin and the station's coordinates, or a shorter time"});
                continue;
            }
            proposals.push_back({sensor, record});
            pWindows.push_back(pWindow);
        }
    }
    parallelFor(proposals.size(), control, [&](std::size_t i) {
        search(proposals[i], pWindows[i], inventory);
        // The earthquake that is meant need not be the loudest, and a later one passes for its S.
        if (std::optional<Pick>& s = proposals[i].s; s && !known.empty()) {
            s->weight = std::max(weightClass(*s), 2);
        }
    });
    return proposals;
}

} // namespace hodos
