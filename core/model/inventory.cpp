#include "core/model/inventory.h"

#include "core/support/text.h"

#include <algorithm>
#include <tuple>

namespace hodos {

namespace {

/// A sort key that is greater for the epoch that is more trusted to describe this channel.
auto trust(const ChannelEpoch& epoch, const ChannelId& id, const TimeSpan& span) {
    const bool sameChannel = epoch.id.location == id.location && epoch.id.channel == id.channel;
    const bool sameSensor = sameChannel || epoch.id.sensor() == id.sensor();
    const bool wholeStation = epoch.id.channel.empty();
    const bool describesIt = sameSensor || wholeStation;
    return std::tuple(describesIt, epoch.typed, !epoch.fromHeader, sameChannel, sameSensor,
                      epoch.id.network == id.network, epoch.id.location == id.location,
                      epoch.span.contains(span.start), epoch.span.contains(span.end));
}

bool mayBeOfNetwork(const ChannelEpoch& epoch, const ChannelId& id) {
    return epoch.id.network.empty() || id.network.empty() || epoch.id.network == id.network ||
           uppercase(epoch.id.network) == uppercase(id.network);
}

/// The instant at which one epoch ends and the next begins belongs to the next.
void dropEndedEpochs(std::vector<const ChannelEpoch*>& epochs, Time start) {
    const auto hasEnded = [&](const ChannelEpoch* epoch) {
        return epoch->span.end == start && epoch->span.start < start;
    };
    if (std::ranges::any_of(epochs, hasEnded)) {
        const std::vector<const ChannelEpoch*> all = epochs;
        std::erase_if(epochs, [&](const ChannelEpoch* epoch) {
            return hasEnded(epoch) && std::ranges::any_of(all, [&](const ChannelEpoch* next) {
                       return next->id == epoch->id && next->span.start == start;
                   });
        });
    }
}

/// A record may name another network than the station files do. The same code at the same place is one
/// station.
void addSamePlaced(std::vector<const ChannelEpoch*>& found,
                   const std::vector<const ChannelEpoch*>& ofOtherNetworks) {
    constexpr double samePlaceKm = 0.3;
    if (found.empty() || !std::ranges::all_of(found, &ChannelEpoch::ofRecord) || !found.front()->site ||
        found.front()->site->onGrid) {
        return;
    }
    const GeoPoint place = found.front()->site->position;
    std::ranges::copy_if(ofOtherNetworks, std::back_inserter(found), [&](const ChannelEpoch* epoch) {
        return epoch->site && separation(place, epoch->site->position).distance.km < samePlaceKm;
    });
}

} // namespace

void ChannelEpoch::setSamplesUnit(const std::string& statedUnit) {
    isProcessed = true;
    unit = statedUnit;
    sensitivity = 1;
    samplesAre.clear();
    if (const auto input = InputUnit::parse(statedUnit);
        input && input->quantity != InputUnit::Quantity::Other) {
        response = std::make_shared<const Response>(Response{*input, {ResponseStage()}});
        problems.push_back(
            {Severity::Note, "its header says that the samples are in " + unit +
                                 " already, so no instrument's response is removed from them"});
    } else {
        problems.push_back(
            {Severity::Error, "its header says that the samples are " + unit + ", and no longer counts"});
    }
}

void Inventory::add(ChannelEpoch epoch) {
    if (const std::string& code = epoch.id.station;
        code.find('.') != std::string::npos && !byStation_.contains(uppercase(code))) {
        dottedCodes_.emplace(code.substr(code.rfind('.') + 1), code);
    }
    byStation_[uppercase(epoch.id.station)].push_back(std::move(epoch));
}

void Inventory::setEdits(StationEdits edits) {
    edits_ = std::move(edits);
    typed_.clear();
    for (const ChannelEdit& edit : edits_.channels) {
        typed_.push_back({.id = edit.id,
                          .span = edit.span,
                          .site = edit.site,
                          .azimuthDeg = edit.azimuthDeg,
                          .typed = true});
    }
}

ChannelId Inventory::meaningOf(const ChannelId& id) const {
    ChannelId meant = edits_.meaningOf(id);
    if (const std::size_t dot = meant.station.find('.'); dot != std::string::npos && meant.network.empty()) {
        meant.network = meant.station.substr(0, dot);
        meant.station.erase(0, dot + 1);
    }
    return meant;
}

std::vector<const ChannelEpoch*> Inventory::epochsUnder(const ChannelId& id, const TimeSpan& span) const {
    std::vector<const ChannelEpoch*> found;
    std::vector<const ChannelEpoch*> ofOtherNetworks;
    if (const auto station = byStation_.find(uppercase(id.station)); station != byStation_.end()) {
        for (const ChannelEpoch& epoch : station->second) {
            if (epoch.span.overlaps(span) && mayBeOfNetwork(epoch, id)) {
                found.push_back(&epoch);
            } else if (epoch.span.overlaps(span) && !epoch.ofRecord) {
                ofOtherNetworks.push_back(&epoch);
            }
        }
    }
    addSamePlaced(found, ofOtherNetworks);
    for (const ChannelEpoch& epoch : typed_) {
        if (epoch.id.station == id.station && epoch.span.overlaps(span) && mayBeOfNetwork(epoch, id)) {
            found.push_back(&epoch);
        }
    }
    dropEndedEpochs(found, span.start);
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

std::vector<const ChannelEpoch*> Inventory::epochsOf(const ChannelId& id, const TimeSpan& span) const {
    std::vector<const ChannelEpoch*> found = epochsUnder(id, span);
    if (const ChannelId meant = meaningOf(id); meant != id) {
        // What the alias leads to comes after the analyst's own numbers, and before all else.
        const std::vector<const ChannelEpoch*> aliased = epochsUnder(meant, span);
        std::erase_if(found, [&](const ChannelEpoch* epoch) {
            return std::ranges::find(aliased, epoch) != aliased.end();
        });
        found.insert(std::ranges::find_if_not(found, &ChannelEpoch::typed), aliased.begin(), aliased.end());
    }
    // A pick may use the other code of a station whose only coordinates are in its records.
    for (const auto& [code, meaning] : edits_.aliases) {
        if (found.empty() && meaning.station == id.station) {
            found = epochsUnder({code.network, code.station}, span);
        }
    }
    if (found.empty() && dottedCodes_.count(id.station) == 1) {
        found = epochsUnder({"", dottedCodes_.find(id.station)->second, id.location, id.channel}, span);
    }
    return found;
}

std::optional<Site> Inventory::siteOf(const ChannelId& id, const TimeSpan& span) const {
    return factsOf(id, span).site;
}

bool Inventory::disagreesOnSite(const ChannelId& id, const TimeSpan& span) const {
    constexpr double samePlaceKm = 0.1;
    std::vector<const ChannelEpoch*> epochs = epochsOf(id, span);
    std::erase_if(epochs, [](const ChannelEpoch* epoch) { return !epoch->site; });
    return std::any_of(epochs.begin(), epochs.end(), [&](const ChannelEpoch* other) {
        const ChannelEpoch& best = *epochs.front();
        // One epoch that follows another is a move, and no disagreement.
        const TimeSpan both = other->span.intersection(best.span);
        return other != &best && other->id.network == best.id.network && both.start < both.end &&
               trust(*other, id, both) == trust(best, id, both) &&
               separation(best.site->position, other->site->position).distance.km > samePlaceKm;
    });
}

std::vector<const ChannelEpoch*> Inventory::epochs() const {
    std::vector<const ChannelEpoch*> all;
    for (const auto& [code, station] : byStation_) {
        std::ranges::transform(station, std::back_inserter(all),
                               [](const ChannelEpoch& epoch) { return &epoch; });
    }
    return all;
}

void Inventory::changeEpochsOf(const std::string& station, const std::function<void(ChannelEpoch&)>& change) {
    if (const auto found = byStation_.find(uppercase(station)); found != byStation_.end()) {
        std::ranges::for_each(found->second, change);
    }
}

} // namespace hodos
