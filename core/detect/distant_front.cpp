#include "core/detect/distant_front.h"

#include "core/detect/trigger_match.h"

#include <cmath>

namespace hodos {

namespace {

constexpr std::size_t stationsPerFront = 20;
/// That of P at 25°.
constexpr double slowestFrontSPerKm = 0.085;
constexpr int frontSteps = 17;

/// The ground under each station delays a front a little, and the trial slownesses are a step apart.
double frontErrorS(double km, double scale) {
    return std::hypot(0.15 * scale, 0.6 * km * slowestFrontSPerKm / frontSteps);
}

} // namespace

bool DistantFront::trails(const LocalPoint& other, double triggerS) const {
    // The plainest front need not be the first.
    constexpr Interval trainS{-20, 120};
    return trainS.padded(3 * frontErrorS(place.levelKmTo(other), 1)).contains(triggerS - timeAt(other));
}

void DistantFront::take(const DetectNetwork& network, std::vector<StationTriggers>& triggers,
                        double scale) const {
    for (const std::size_t station : network.nearestStations(place, stationsPerFront)) {
        const LocalPoint& site = network.stations()[station].place;
        takeTriggers(triggers[station], Interval{timeAt(site), timeAt(site)}.padded(
                                            3 * frontErrorS(place.levelKmTo(site), scale)));
    }
}

DistantFront bestFrontThrough(std::size_t station, double timeS, const DetectNetwork& network,
                              const std::vector<StationTriggers>& triggers, double scale) {
    const LocalPoint& place = network.stations()[station].place;
    const std::vector<std::size_t> nearest = network.nearestStations(place, stationsPerFront);
    DistantFront best;
    for (int east = -frontSteps; east <= frontSteps; ++east) {
        const auto mostNorth = static_cast<int>(std::sqrt(frontSteps * frontSteps - east * east));
        for (int north = -mostNorth; north <= mostNorth; ++north) {
            DistantFront front{place, timeS, slowestFrontSPerKm * east / frontSteps,
                               slowestFrontSPerKm * north / frontSteps};
            for (const std::size_t other : nearest) {
                const LocalPoint& site = network.stations()[other].place;
                const double gain = bestMatch(triggers[other].front(), front.timeAt(site),
                                              frontErrorS(place.levelKmTo(site), scale))
                                        .gain;
                front.score += gain;
                front.stationCount += gain > 0 ? 1 : 0;
            }
            best = front.score > best.score ? front : best;
        }
    }
    return best;
}

} // namespace hodos
