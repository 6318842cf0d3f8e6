#include "core/model/inventory.h"

#include "core/support/text.h"

#include <algorithm>
#include <tuple>

namespace hodos {
namespace {

/// A sort key that is greater for the epoch that is more trusted to describe this channel.
auto trust(const ChannelEpoch& epoch, const ChannelId& id, const TimeSpan& span) {
    const bool sameChannel = epoch.id.location == id.location && epoch.id.channel == id.channel;
    const bool sameSensor = epoch.id.sensor() == id.sensor();
    const bool wholeStation = epoch.id.channel.empty();
    const bool describesIt = sameChannel || sameSensor || wholeStation;
    return std::tuple(describesIt, !epoch.fromHeader, sameChannel, sameSensor, epoch.id.network == id.network,
                      epoch.id.location == id.location, epoch.span.contains(span.start),
                      epoch.span.contains(span.end));
}

} // namespace

void Inventory::add(ChannelEpoch epoch) {
    byStation_[uppercase(epoch.id.station)].push_back(std::move(epoch));
}

std::vector<const ChannelEpoch*> Inventory::epochsOf(const ChannelId& id, const TimeSpan& span) const {
    std::vector<const ChannelEpoch*> found;
    const auto station = byStation_.find(uppercase(id.station));
    if (station == byStation_.end()) {
        return found;
    }
    for (const ChannelEpoch& epoch : station->second) {
        const bool sameNetwork = epoch.id.network.empty() || id.network.empty() ||
                                 uppercase(epoch.id.network) == uppercase(id.network);
        if (sameNetwork && epoch.span.overlaps(span)) {
            found.push_back(&epoch);
        }
    }
    // Among equals the one read last wins, so that opening a corrected list takes effect.
    std::reverse(found.begin(), found.end());
    std::vector<std::pair<decltype(trust({}, id, span)), const ChannelEpoch*>> ranked(found.size());
    std::ranges::transform(found, ranked.begin(), [&](const ChannelEpoch* epoch) {
        return std::pair(trust(*epoch, id, span), epoch);
    });
    std::stable_sort(ranked.begin(), ranked.end(),
                     [](const auto& a, const auto& b) { return a.first > b.first; });
    std::ranges::transform(ranked, found.begin(), [](const auto& each) { return each.second; });
    return found;
}

std::optional<Site> Inventory::siteOf(const ChannelId& id, const TimeSpan& span) const {
    for (const ChannelEpoch* epoch : epochsOf(id, span)) {
        if (epoch->site) {
            return epoch->site;
        }
    }
    return std::nullopt;
}

std::vector<const ChannelEpoch*> Inventory::responsesOf(const ChannelId& id, const TimeSpan& span) const {
    std::vector<const ChannelEpoch*> epochs = epochsOf(id, span);
    std::erase_if(epochs, [&](const ChannelEpoch* epoch) {
        return !epoch->response || epoch->id.channel != id.channel || epoch->id.location != id.location;
    });
    return epochs;
}

const ChannelEpoch* Inventory::orientationOf(const ChannelId& id, const TimeSpan& span) const {
    for (const ChannelEpoch* epoch : epochsOf(id, span)) {
        if (epoch->id.channel == id.channel && epoch->id.location == id.location &&
            (epoch->dipDeg || epoch->azimuthDeg)) {
            return epoch;
        }
    }
    return nullptr;
}

bool Inventory::pointsDown(const ChannelId& id, const TimeSpan& span) const {
    const ChannelEpoch* epoch = orientationOf(id, span);
    return epoch != nullptr && epoch->dipDeg > 45;
}

bool Inventory::disagreesOnSite(const ChannelId& id, const TimeSpan& span) const {
    constexpr double samePlaceKm = 0.1;
    std::vector<const ChannelEpoch*> epochs = epochsOf(id, span);
    std::erase_if(epochs, [](const ChannelEpoch* epoch) { return !epoch->site; });
    return std::any_of(epochs.begin(), epochs.end(), [&](const ChannelEpoch* other) {
        const ChannelEpoch& best = *epochs.front();
        return trust(*other, id, span) == trust(best, id, span) &&
               separation(best.site->position, other->site->position).distance.km > samePlaceKm;
    });
}

} // namespace hodos
