#include "core/model/channel_match.h"

#include "core/support/text.h"

#include <fmt/format.h>

#include <algorithm>
#include <set>

namespace hodos {

namespace {

bool isMetadata(const ChannelEpoch* epoch) {
    return !epoch->ofRecord && !epoch->typed;
}

bool isNamed(const ChannelEpoch& epoch, const ChannelId& id) {
    return epoch.id.location == id.location &&
           (epoch.id.channel == id.channel || uppercase(epoch.id.channel) == uppercase(id.channel));
}

/// `Z` and SEISAN's `SZ` or `S Z` are short for `SHZ`.
bool isShortForChannel(std::string brief, const std::string& channel) {
    std::erase(brief, ' ');
    return !brief.empty() && brief.size() < channel.size() && brief.back() == channel.back() &&
           (brief.size() == 1 || brief.front() == channel.front());
}

/// A record with whole SEED codes means its empty location code. One with fewer has most likely lost it.
bool couldStandFor(const ChannelId& id, const ChannelEpoch& epoch, bool isAliased) {
    const bool isShort = isShortForChannel(uppercase(id.channel), uppercase(epoch.id.channel));
    const bool lostItsLocation =
        id.location.empty() && (isShort || isAliased || id.network.empty() ||
                                (!epoch.id.network.empty() && epoch.id.network != id.network));
    return (isShort || uppercase(id.channel) == uppercase(epoch.id.channel)) &&
           (lostItsLocation || id.location == epoch.id.location);
}

std::vector<std::string> channelNamesOf(const EpochList& epochs) {
    std::map<std::pair<std::string, std::string>, std::string> names;
    for (const ChannelEpoch* epoch : epochs) {
        names.try_emplace({epoch->id.location, epoch->id.channel}, epoch->id.text());
    }
    std::vector<std::string> list;
    std::ranges::transform(names, std::back_inserter(list), [](const auto& each) { return each.second; });
    return list;
}

EpochList plainMatchOf(const EpochList& epochs, const ChannelId& id, bool isAliased,
                       std::optional<double> rateHz, std::vector<ChannelProblem>& problems) {
    constexpr double rateTolerance = 0.01;
    EpochList fitting;
    std::ranges::copy_if(epochs, std::back_inserter(fitting), [&](const ChannelEpoch* epoch) {
        return isMetadata(epoch) && couldStandFor(id, *epoch, isAliased);
    });
    const std::vector<std::string> names = channelNamesOf(fitting);
    if (names.size() > 1) {
        std::erase_if(fitting, [&](const ChannelEpoch* epoch) {
            return rateHz && epoch->rateHz && std::abs(*epoch->rateHz / *rateHz - 1) > rateTolerance;
        });
    }
    if (names.size() > 1 && channelNamesOf(fitting).size() != 1) {
        problems.push_back(
            {Severity::Warning, fmt::format("its codes fit {} alike, so none of them is used; say which it "
                                            "is in the station inspector, or with --alias",
                                            joined(names, " and "))});
        return {};
    }
    return fitting;
}

/// A station of the same code that lies far from where the record's header puts it is another, unless the
/// networks say otherwise.
void dropNamesakes(EpochList& epochs, const ChannelId& id, std::vector<ChannelProblem>& problems) {
    constexpr double namesakeKm = 30;
    const auto own = std::ranges::find_if(epochs, [](const ChannelEpoch* epoch) {
        return epoch->ofRecord && epoch->site && !epoch->site->onGrid && epoch->site->position != GeoPoint();
    });
    if (own == epochs.end() || (*own)->id.sensor().stationText() != id.sensor().stationText()) {
        return;
    }
    const GeoPoint position = (*own)->site->position;
    std::map<std::string, double> farKm;
    for (const ChannelEpoch* epoch : epochs) {
        if (isMetadata(epoch) && epoch->site && (id.network.empty() || epoch->id.network.empty())) {
            if (const double km = separation(position, epoch->site->position).distance.km; km > namesakeKm) {
                farKm[epoch->id.sensor().stationText()] = km;
            }
        }
    }
    std::erase_if(epochs, [&](const ChannelEpoch* epoch) {
        return isMetadata(epoch) && farKm.contains(epoch->id.sensor().stationText());
    });
    for (const auto& [name, km] : farKm) {
        problems.push_back(
            {Severity::Warning, fmt::format("the station files' {} lies {:.0f} km from where its header puts "
                                            "it, so it is taken for another station",
                                            name, km)});
    }
}

} // namespace

void keepOneStation(EpochList& epochs, const ChannelId& id, std::vector<ChannelProblem>& problems) {
    constexpr double samePlaceKm = 0.3;
    dropNamesakes(epochs, id, problems);
    if (!id.network.empty()) {
        return;
    }
    std::map<std::string, GeoPoint> places;
    std::optional<GeoPoint> own;
    for (const ChannelEpoch* epoch : epochs) {
        if (epoch->site && !epoch->id.network.empty()) {
            places.try_emplace(epoch->id.network, epoch->site->position);
        } else if (epoch->site && !own) {
            own = epoch->site->position;
        }
    }
    const auto isAway = [&](const GeoPoint& a, const GeoPoint& b) {
        return separation(a, b).distance.km > samePlaceKm;
    };
    if (places.size() < 2 || std::ranges::none_of(places, [&](const auto& each) {
            return isAway(each.second, places.begin()->second);
        })) {
        return;
    }
    std::erase_if(epochs, [&](const ChannelEpoch* epoch) {
        const auto place = places.find(epoch->id.network);
        return !epoch->id.network.empty() && (!own || place == places.end() || isAway(place->second, *own));
    });
    if (!own) {
        std::vector<std::string> names;
        std::ranges::transform(places, std::back_inserter(names),
                               [&](const auto& each) { return each.first + '.' + id.station; });
        problems.push_back({Severity::Warning,
                            fmt::format("it has no network code, and {} are in different places, so neither "
                                        "is used; say which it is in the station inspector, or with --alias",
                                        joined(names, " and "))});
    }
}

EpochList epochsOfChannel(const EpochList& epochs, const ChannelId& id, const ChannelId& meant,
                          std::optional<double> rateHz, std::vector<ChannelProblem>& problems) {
    const auto isDescribed = [&](const ChannelEpoch* epoch) {
        return isMetadata(epoch) && isNamed(*epoch, meant);
    };
    const EpochList matched = id.channel.empty() || std::ranges::any_of(epochs, isDescribed)
                                  ? EpochList()
                                  : plainMatchOf(epochs, meant, meant != id, rateHz, problems);
    EpochList own;
    std::ranges::copy_if(epochs, std::back_inserter(own), [&](const ChannelEpoch* epoch) {
        return isMetadata(epoch) ? isDescribed(epoch) || std::ranges::find(matched, epoch) != matched.end()
                                 : isNamed(*epoch, id) && epoch->id.station == id.station;
    });
    // A channel that was matched is as well known as one with the right codes, and so overrules a header.
    std::ranges::stable_sort(own, std::greater(), [](const ChannelEpoch* epoch) {
        return std::tuple(epoch->typed, epoch->isProcessed, !epoch->fromHeader);
    });
    return own;
}

} // namespace hodos
