#include "core/residuals/pick_sites.h"

#include "core/model/wave.h"
#include "core/support/text.h"

#include <fmt/core.h>

#include <algorithm>
#include <set>

namespace hodos {
namespace {

double kmApart(const Site& site, const GeoPoint& place) {
    return separation(place, site.position).distance.km;
}

template <class Cost>
std::size_t cheapestSite(const std::vector<NetworkSite>& sites, Cost cost) {
    const auto best =
        std::ranges::min_element(sites, {}, [&](const NetworkSite& each) { return cost(each.site); });
    return static_cast<std::size_t>(best - sites.begin());
}

/// A first arrival's time to within about a fifth, in any model: through the crust, under the Moho, or
/// through the deep mantle.
double roughTravelS(Wave wave, double slantKm) {
    constexpr double vpOverVs = 1.76;
    return (wave == Wave::S ? vpOverVs : 1) * std::min({slantKm / 6, 6 + slantKm / 8, 130 + slantKm / 14.5});
}

/// The station's earliest direct or head wave; null if it has none, or its clock is not trusted.
const Pick* firstTimedPick(const Event& event, const SensorId& station) {
    const Pick* first = nullptr;
    for (const Pick& pick : event.picks) {
        if (!pick.isAtStationOf(station)) {
            continue;
        }
        if (pick.weight == Pick::lagOnlyWeight) {
            return nullptr;
        }
        if (pick.isUsable() && isFirstArrivalName(pick.phase) && (!first || pick.time < first->time)) {
            first = &pick;
        }
    }
    return first;
}

std::size_t siteFromOrigin(const std::vector<NetworkSite>& sites, const Pick& pick, const Event& event) {
    const Origin& origin = *event.origin();
    if (const OriginArrival* arrival = origin.arrivalOf(pick);
        arrival && arrival->distanceDeg && arrival->azimuthDeg) {
        const GeoPoint used =
            destination(origin.epicentre, *arrival->azimuthDeg, *arrival->distanceDeg * kmPerDegree);
        return cheapestSite(sites, [&](const Site& site) { return kmApart(site, used); });
    }
    const Pick* first = origin.time ? firstTimedPick(event, pick.channel.sensor()) : nullptr;
    return cheapestSite(sites, [&](const Site& site) {
        const double slantKm = std::hypot(kmApart(site, origin.epicentre), origin.depthKm.value_or(0));
        return first ? std::abs(first->time.secondsSince(*origin.time) -
                                roughTravelS(arrivingWave(first->phase), slantKm))
                     : slantKm;
    });
}

} // namespace

std::vector<NetworkSite> possibleSites(const Pick& pick, const Inventory& inventory) {
    constexpr double samePlaceKm = 0.1;
    std::vector<NetworkSite> sites;
    std::set<std::string> networks;
    for (const ChannelEpoch* epoch : inventory.epochsOf(pick.channel, {pick.time, pick.time})) {
        if (!epoch->site || epoch->site->onGrid) {
            continue;
        }
        if (sites.empty() && (epoch->typed || !pick.channel.network.empty() || epoch->id.network.empty())) {
            return {{epoch->id.network, *epoch->site}};
        }
        const auto isHere = [&](const NetworkSite& known) {
            return kmApart(known.site, epoch->site->position) <= samePlaceKm;
        };
        if (!epoch->id.network.empty() && networks.insert(uppercase(epoch->id.network)).second &&
            std::ranges::none_of(sites, isHere)) {
            sites.push_back({epoch->id.network, *epoch->site});
        }
    }
    return sites;
}

std::size_t siteAmongNeighbours(const std::vector<NetworkSite>& sites, const Event& event,
                                const Inventory& inventory) {
    std::vector<GeoPoint> certain;
    for (const Pick& pick : event.picks) {
        if (const std::vector<NetworkSite> own = possibleSites(pick, inventory); own.size() == 1) {
            certain.push_back(own.front().site.position);
        }
    }
    if (certain.empty() && event.origin()) {
        certain.push_back(event.origin()->epicentre);
    }
    if (certain.empty()) {
        // Every station is in doubt, so they are all taken from the same network where they can be.
        return static_cast<std::size_t>(std::ranges::min_element(sites, {}, &NetworkSite::network) -
                                        sites.begin());
    }
    return cheapestSite(sites, [&](const Site& site) {
        double sumKm = 0;
        for (const GeoPoint& place : certain) {
            sumKm += kmApart(site, place);
        }
        return sumKm;
    });
}

std::optional<NetworkSite> fittingSite(const Pick& pick, const Event& event, const Inventory& inventory) {
    if (const Origin* origin = event.origin(); origin != nullptr && origin->isOnGrid()) {
        ChannelId receiver = pick.channel;
        receiver.network = origin->shotName();
        const auto site = inventory.siteOf(receiver, {pick.time, pick.time});
        return site && site->onGrid ? std::optional(NetworkSite{receiver.network, *site}) : std::nullopt;
    }
    const std::vector<NetworkSite> sites = possibleSites(pick, inventory);
    if (sites.size() < 2) {
        return sites.empty() ? std::nullopt : std::optional(sites.front());
    }
    return sites[event.origin() ? siteFromOrigin(sites, pick, event)
                                : siteAmongNeighbours(sites, event, inventory)];
}

std::string ambiguityWarning(const std::string& station, const std::vector<NetworkSite>& sites,
                             const NetworkSite& taken) {
    std::vector<std::string> others;
    for (const NetworkSite& other : sites) {
        if (other.network != taken.network) {
            others.push_back(fmt::format("{}.{} is {:.1f} km from it", other.network, station,
                                         kmApart(other.site, taken.site.position)));
        }
    }
    return fmt::format("Station {0} is ambiguous: it was taken as {1}.{0}, and {2}.", station, taken.network,
                       joined(others, ", "));
}

std::vector<std::string> ambiguityWarnings(const Event& event, const Inventory& inventory) {
    std::vector<std::string> warnings;
    std::set<std::string> seen;
    for (const Pick& pick : event.picks) {
        if (!pick.channel.network.empty() || !seen.insert(pick.channel.station).second) {
            continue;
        }
        if (const std::vector<NetworkSite> sites = possibleSites(pick, inventory); sites.size() > 1) {
            warnings.push_back(
                ambiguityWarning(pick.channel.station, sites, *fittingSite(pick, event, inventory)));
        }
    }
    return warnings;
}

} // namespace hodos
