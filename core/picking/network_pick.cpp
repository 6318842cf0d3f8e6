#include "core/picking/network_pick.h"

#include "core/picking/arrival_guide.h"
#include "core/picking/sensor_samples.h"

#include <algorithm>
#include <set>

namespace hodos {

namespace {

/// An onset within this many standard deviations of its forecast fits the others.
constexpr double fittingSigmas = 3;

using Onsets = std::vector<std::optional<double>>;

Expectation expectationOf(const Arrival& arrival, const Separation& path, Wave wave) {
    // Straight up or down, the slowness is about that of the crust.
    const double crustSPerKm = wave == Wave::S ? 1 / 3.5 : 1 / 6.0;
    const double slowness = arrival.slownessSPerKm;
    const double down = std::sqrt(std::max(square(crustSPerKm) - square(slowness), 0.0)) *
                        (arrival.takeoffDeg.value_or(0) > 90 ? 1 : -1);
    return {wave,
            arrival.timeS,
            {-slowness * std::cos(radians(path.azimuthDeg)), -slowness * std::sin(radians(path.azimuthDeg)),
             down}};
}

/// The log odds that an onset is no noise. They level off, since a stronger wave is no likelier to be the
/// first.
double evidenceOf(const FoundOnset& onset) {
    constexpr double faintContrast = 0.3;
    constexpr double plainContrast = 3;
    return 3 * std::log1p(std::min(onset.contrast, plainContrast) / faintContrast);
}

class NetworkPicker {
public:
    NetworkPicker(const SectionContext& context, const Inventory& inventory, const TimeSpan& window,
                  const TaskControl& control)
        : inventory_(inventory), control_(control), origin_(*context.event.originTime()),
          guide_(plan(context, window)) {}

    std::vector<SensorProposal> run() {
        parallelFor(sensors_.size(), control_, [&](std::size_t i) { findChances(sensors_[i]); });
        associate();
        for (int round = 0; round < 2; ++round) {
            guide_.fit(onsets());
            std::ranges::for_each(sensors_, [&](Searched& each) { chooseP(each); });
        }
        guide_.fit(onsets());
        parallelFor(sensors_.size(), control_, [&](std::size_t i) { findShear(sensors_[i]); });
        guide_.fit(onsets());
        const bool isSeen = isEventSeen();
        std::vector<SensorProposal> proposals;
        for (Searched& each : sensors_) {
            each.proposal.p = judged(each.p, each.pWave, isSeen);
            each.proposal.s = each.sWave && (isSeen || each.proposal.p) ? judged(each.s, *each.sWave, isSeen)
                                                                        : std::nullopt;
            each.proposal.signalToNoise = each.p ? each.p->onset.signalToNoise : 0;
            proposals.push_back(std::move(each.proposal));
        }
        return proposals;
    }

private:
    struct Found {
        FoundOnset onset;
        Pick pick;
        double timeS = 0; ///< After the origin.
    };

    struct Searched {
        SensorProposal proposal;
        std::size_t pWave = 0;
        std::optional<std::size_t> sWave{};
        double travelS = 0;
        std::vector<Found> chances{};
        std::optional<Found> p{};
        std::optional<Found> s{};
        // The analyst's, in seconds after the origin.
        std::optional<double> givenPS{};
        std::optional<double> givenSS{};
    };

    /// By how many standard deviations it misses what the other onsets forecast.
    [[nodiscard]] double misfitOf(const Found& found, std::size_t wave) const {
        const Forecast forecast = guide_.forecast(wave);
        return std::abs(found.timeS - forecast.timeS) / forecast.sigmaS;
    }

    /// Noise has some faint step near any forecast, so faint ones count only once clear ones show the event.
    [[nodiscard]] bool isEventSeen() const {
        constexpr std::size_t fewestStations = 3;
        // These are ratios of signal to noise. That of S is higher, since it is sought at the loudest place.
        constexpr double clearP = 3;
        constexpr double clearS = 4;
        const auto isClear = [this](const std::optional<Found>& found, std::size_t wave,
                                    double clearSignalToNoise) {
            return found && found->onset.signalToNoise >= clearSignalToNoise &&
                   misfitOf(*found, wave) < fittingSigmas;
        };
        std::set<std::string> all;
        std::set<std::string> clear;
        for (const Searched& each : sensors_) {
            const std::string station = each.proposal.sensor->id.stationText();
            if (!each.chances.empty()) {
                all.insert(station);
            }
            if (each.givenPS || isClear(each.p, each.pWave, clearP) ||
                (each.sWave && isClear(each.s, *each.sWave, clearS))) {
                clear.insert(station);
            }
        }
        return clear.size() >= std::min(fewestStations, (all.size() + 1) / 2);
    }

    [[nodiscard]] std::optional<Pick> judged(const std::optional<Found>& found, std::size_t wave,
                                             bool isSeen) const {
        constexpr double leastAmongOthers = 1.3;
        constexpr double leastAlone = 4;
        if (!found || found->onset.signalToNoise < (isSeen ? leastAmongOthers : leastAlone)) {
            return std::nullopt;
        }
        Pick pick = found->pick;
        if (misfitOf(*found, wave) > fittingSigmas) {
            pick.weight = std::max(weightClass(pick), 2);
        }
        return pick;
    }

    void takeGiven(const SectionContext& context, Searched& each) const {
        for (const Pick& pick : context.event.picks) {
            if (guidesProposals(pick) && context.gather.showsOn(pick, each.proposal.sensor->id)) {
                std::optional<double>& givenS =
                    arrivingWave(pick.phase) == Wave::P ? each.givenPS : each.givenSS;
                givenS = std::min(givenS.value_or(infinity), pick.time.secondsSince(origin_));
            }
        }
    }

    std::vector<Expectation> plan(const SectionContext& context, const TimeSpan& window) {
        std::vector<Expectation> expected;
        for (const SensorRecord& sensor : context.gather.sensors) {
            const auto p =
                sensor.path ? context.predictor.firstArrival("P", sensor.path->distance) : std::nullopt;
            if (!p) {
                continue;
            }
            Searched each{{&sensor, sensor.stretchAt(origin_.plusSeconds(p->timeS)).intersection(window)},
                          expected.size()};
            each.travelS = p->timeS;
            takeGiven(context, each);
            expected.push_back(expectationOf(*p, *sensor.path, Wave::P));
            if (const auto s = context.predictor.firstArrival("S", sensor.path->distance)) {
                each.sWave = expected.size();
                expected.push_back(expectationOf(*s, *sensor.path, Wave::S));
            }
            sensors_.push_back(std::move(each));
        }
        waveCount_ = expected.size();
        return expected;
    }

    SensorSamples read(Searched& each, const Interval& secondsAfterOrigin, double scale) const {
        constexpr double noiseS = 15;
        const Interval seconds = secondsAfterOrigin.padded(noiseS * scale);
        return {*each.proposal.sensor,
                each.proposal.record.intersection(
                    {origin_.plusSeconds(seconds.low), origin_.plusSeconds(seconds.high)}),
                each.proposal.diagnostics};
    }

    [[nodiscard]] Found foundOf(const SensorSamples& samples, const std::string& phase,
                                const FoundOnset& onset) const {
        Found found{onset, samples.proposal(phase, onset, inventory_)};
        found.timeS = found.pick.time.secondsSince(origin_);
        return found;
    }

    void findChances(Searched& each) const {
        const Forecast forecast = guide_.firstForecast(each.pWave);
        const Interval seconds = Interval{forecast.timeS, forecast.timeS}.padded(3.5 * forecast.sigmaS);
        // Attenuation removes high frequencies with distance.
        const double scale = std::clamp(each.travelS / 60, 1.0, 4.0);
        const SensorSamples samples =
            read(each, seconds,
                 std::max(scale, SensorSamples::slowestRateHz / each.proposal.sensor->highestRateHz()));
        if (samples.empty()) {
            return;
        }
        const double originS = samples.secondsAt(origin_);
        for (const FoundOnset& onset : possibleP(
                 samples.bands(scale), {originS + std::max(seconds.low, 0.0), originS + seconds.high})) {
            each.chances.push_back(foundOf(samples, "P", onset));
        }
    }

    void associate() {
        std::vector<std::vector<OnsetChance>> chances(waveCount_);
        for (const Searched& each : sensors_) {
            for (const Found& found : each.chances) {
                chances[each.pWave].push_back({found.timeS, evidenceOf(found.onset)});
            }
            if (each.givenPS) {
                // No proposal is as sure as the analyst.
                constexpr double givenEvidence = 20;
                chances[each.pWave] = {{*each.givenPS, givenEvidence}};
            }
        }
        const std::vector<std::optional<std::size_t>> chosen = guide_.associate(chances);
        for (Searched& each : sensors_) {
            each.p = chosen[each.pWave] && !each.givenPS ? std::optional(each.chances[*chosen[each.pWave]])
                                                         : std::nullopt;
        }
    }

    [[nodiscard]] Onsets onsets() const {
        Onsets timesS(waveCount_);
        for (const Searched& each : sensors_) {
            timesS[each.pWave] = each.p && !each.givenPS ? each.p->timeS : each.givenPS;
            if (each.sWave) {
                timesS[*each.sWave] = each.s && !each.givenSS ? each.s->timeS : each.givenSS;
            }
        }
        return timesS;
    }

    void chooseP(Searched& each) const {
        constexpr double mostSigmas = 5;
        double best = 1;
        each.p.reset();
        for (const Found& found : each.chances) {
            const double sigmas = misfitOf(found, each.pWave);
            // Student's tails let a plain onset stand where the ground is unusually slow or fast.
            const double score = evidenceOf(found.onset) - 3 * std::log1p(square(sigmas) / 6);
            if (score > best && sigmas < mostSigmas) {
                best = score;
                each.p = found;
            }
        }
    }

    void findShear(Searched& each) const {
        each.s.reset();
        if (!each.sWave) {
            return;
        }
        const Forecast forecast = guide_.forecast(*each.sWave);
        // The analyst's P may be a slip, which must not cost the station its S.
        const double pS = each.p ? each.p->timeS : guide_.forecast(each.pWave).timeS;
        // S loses its high frequencies sooner than P.
        const double scale = std::clamp(each.travelS / 20, 1.0, 30.0);
        const SensorSamples samples =
            read(each, Interval{forecast.timeS, forecast.timeS}.padded(4 * forecast.sigmaS), scale);
        if (samples.empty()) {
            return;
        }
        const double originS = samples.secondsAt(origin_);
        if (const auto onset =
                expectedS(samples.bands(scale), originS + pS, originS + forecast.timeS, forecast.sigmaS)) {
            each.s = foundOf(samples, "S", *onset);
            each.proposal.hasHorizontals = samples.hasHorizontals();
        }
    }

    const Inventory& inventory_;
    const TaskControl& control_;
    Time origin_;
    std::vector<Searched> sensors_;
    std::size_t waveCount_ = 0;
    ArrivalGuide guide_;
};

} // namespace

std::vector<SensorProposal> proposeAcrossNetwork(const SectionContext& context, const Inventory& inventory,
                                                 const TimeSpan& window, const TaskControl& control) {
    return NetworkPicker(context, inventory, window, control).run();
}

} // namespace hodos
