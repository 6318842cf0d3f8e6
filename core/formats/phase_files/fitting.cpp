#include "core/formats/phase_files/fitting.h"

#include "core/catalog/readings.h"
#include "core/model/wave.h"
#include "core/support/text.h"

#include <fmt/core.h>

#include <array>
#include <functional>
#include <utility>

namespace hodos {
namespace {

constexpr std::array detailNames{"network codes",
                                 "location codes",
                                 "channel codes",
                                 "uncertainties",
                                 "unequal uncertainties (their mean is written)",
                                 "onsets",
                                 "questionable onsets",
                                 "polarities",
                                 "undecidable polarities",
                                 "weights",
                                 "automatic modes",
                                 "authors",
                                 "filters",
                                 "comments",
                                 "amplitude readings",
                                 "origins",
                                 "magnitudes"};

constexpr const char* notFirstFate = "left out, as it holds only a station's first P and S";

bool has(const Event& event, Detail detail) {
    const auto picksHave = [&](const auto& test) {
        return std::any_of(event.picks.begin(), event.picks.end(), test);
    };
    if (detail == Detail::Origin || detail == Detail::Magnitude) {
        return detail == Detail::Origin ? event.origin() != nullptr : event.magnitude() != nullptr;
    }
    return picksHave([detail](const Pick& pick) {
        return std::array{!pick.channel.network.empty(),
                          !pick.channel.location.empty(),
                          !pick.channel.channel.empty(),
                          pick.lowerUncertaintyS || pick.upperUncertaintyS,
                          pick.lowerUncertaintyS != pick.upperUncertaintyS,
                          pick.onset.has_value(),
                          pick.onset == Onset::Questionable,
                          pick.polarity.has_value(),
                          pick.polarity == Polarity::Undecidable,
                          pick.weight.has_value(),
                          pick.mode == PickMode::Automatic,
                          !pick.author.empty(),
                          !pick.filter.empty(),
                          !pick.comment.empty(),
                          pick.reading.has_value()}
            .at(static_cast<std::size_t>(detail));
    });
}

/// What the events have beyond any `Detail`.
std::vector<std::string> extrasOf(std::span<const Event> events, const std::set<Detail>& lacking,
                                  bool holdsFurther, bool holdsPlanes) {
    std::vector<std::string> names;
    const auto name = [&](const char* what, const auto& test) {
        if (std::ranges::any_of(events, test)) {
            names.emplace_back(what);
        }
    };
    if (!holdsFurther && !lacking.contains(Detail::Origin)) {
        name("further origins", [](const Event& event) { return event.origins.size() > 1; });
    }
    if (!holdsFurther && !lacking.contains(Detail::Magnitude)) {
        name("further magnitudes", [](const Event& event) { return event.magnitudes.size() > 1; });
    }
    name("station magnitudes", [](const Event& event) { return !event.stationMagnitudes.empty(); });
    name("mechanisms",
         [holdsPlanes](const Event& event) { return !holdsPlanes && !event.mechanisms.empty(); });
    name("statuses", [](const Event& event) {
        const auto hasStatus = [](const auto& item) { return item.status.has_value(); };
        return std::ranges::any_of(event.picks, hasStatus) || std::ranges::any_of(event.origins, hasStatus);
    });
    return names;
}

/// The times from which a block's picks belong to another earthquake.
std::vector<Time> laterEarthquakeStarts(const Event& block) {
    // Two picks of one onset differ by less.
    constexpr double otherOnsetS = 20;
    std::multimap<Time, const Pick*> onsets;
    for (const Pick& pick : block.picks) {
        if (pick.isUsable() && isFirstArrivalName(pick.phase) && arrivingWave(pick.phase) == Wave::P) {
            onsets.emplace(pick.time, &pick);
        }
    }
    std::vector<Time> starts;
    std::map<std::pair<std::string, std::string>, Time> seen;
    for (const auto& [time, pick] : onsets) {
        const std::pair reading(pick->channel.sensor().stationText(), pick->phase);
        if (time.secondsSince(seen.try_emplace(reading, time).first->second) > otherOnsetS) {
            starts.push_back(time);
            seen = {{reading, time}};
        }
    }
    return starts;
}

std::vector<Pick> standingFirstArrivals(const Event& event, Losses& losses) {
    const std::vector<std::size_t> standing = standingPicks(event);
    std::vector<Pick> picks;
    for (std::size_t i = 0; i < standing.size(); ++i) {
        const Pick& pick = event.picks[i];
        if (!isFirstArrivalName(pick.phase)) {
            losses.count("pick", notFirstFate, pick.phase.empty() ? "unnamed" : pick.phase);
        } else if (standing[i] != i) {
            losses.count("pick", "left out, as another stands for the same station and phase");
        } else {
            picks.push_back(pick);
        }
    }
    return picks;
}

bool isPrintable(char c) {
    return c > ' ' && c <= '~';
}

} // namespace

SplitTime::SplitTime(Time time, int decimals) : minute(time.rounded(decimals).civil()) {
    minute.second = 0;
    minute.nanosecond = 0;
    minuteStart = Time::fromCivil(minute).value_or(time);
    seconds = time.rounded(decimals).secondsSince(minuteStart);
}

void Losses::tellLacking(std::span<const Event> events, const std::set<Detail>& lacking, int decimals,
                         bool holdsFurther, bool holdsPlanes) {
    std::vector<std::string> names;
    for (const Detail detail : lacking) {
        if (std::any_of(events.begin(), events.end(),
                        [&](const Event& event) { return has(event, detail); })) {
            names.emplace_back(detailNames.at(static_cast<std::size_t>(detail)));
        }
    }
    std::ranges::move(extrasOf(events, lacking, holdsFurther, holdsPlanes), std::back_inserter(names));
    if (!names.empty()) {
        warn("cannot hold " + joined(names, ", "));
    }
    for (const Event& event : events) {
        if (!lacking.contains(Detail::Origin)) {
            countStaleOrigins(event, holdsFurther);
        }
        for (const Pick& pick : event.picks) {
            if (pick.time != pick.time.rounded(decimals)) {
                count("time", "rounded to " + fixed(std::pow(10, -decimals), decimals) + " s");
            }
        }
    }
}

void Losses::countStaleOrigins(const Event& event, bool holdsFurther) {
    for (const Origin& origin : event.origins) {
        if ((holdsFurther || &origin == event.origin()) && event.isStale(origin)) {
            count("origin", "written though stale, since picks have changed after locating", event.id);
        }
    }
}

void Losses::count(const std::string& noun, const std::string& fate, const std::string& example) {
    Tally& tally = tallies_[{noun, fate}];
    ++tally.count;
    if (!example.empty()) {
        tally.examples.insert(example);
    }
}

void Losses::warn(const std::string& cause) {
    diagnostics_.push_back({Severity::Warning, format_, "", cause});
}

void Losses::finish() {
    for (const auto& [subject, tally] : tallies_) {
        const std::string examples = joined({tally.examples.begin(), tally.examples.end()}, ", ");
        warn(counted(tally.count, subject.first) + ' ' + subject.second +
             (examples.empty() ? "" : ": " + examples));
    }
}

Aliases::Aliases(const std::map<std::string, std::string>& wanted, std::size_t width, std::string_view what,
                 Losses& losses) {
    std::map<std::string, int> claims;
    for (const auto& [fullName, name] : wanted) {
        ++claims[name];
    }
    std::vector<std::string> listed;
    std::map<std::string, int> lastNumbers;
    for (auto [fullName, name] : wanted) {
        if (claims[name] > 1 || name.size() > width || !std::all_of(name.begin(), name.end(), isPrintable)) {
            // Hi-net's N.ABCH is known everywhere as ABCH.
            const std::string tail = name.substr(name.rfind('.') + 1);
            if (claims[name] == 1 && !tail.empty() && tail.size() <= width &&
                std::ranges::all_of(tail, isPrintable) && claims.emplace(tail, 1).second) {
                listed.push_back(fmt::format("{} as {}", fullName, names_[fullName] = tail));
                continue;
            }
            std::erase_if(name, std::not_fn(isPrintable));
            const std::string stem = name.substr(0, width - 1);
            do {
                const std::string number = std::to_string(++lastNumbers[stem]);
                if (number.size() > width) {
                    throw Error(fmt::format("too many {} for names of {} characters", what, width));
                }
                name = stem.substr(0, width - number.size()) + number;
            } while (!claims.emplace(name, 1).second);
            listed.push_back(fmt::format("{} as {}", fullName, name));
        }
        names_[fullName] = name;
    }
    if (!listed.empty()) {
        losses.warn(fmt::format(
            "{} whose names do not fit {} characters, or would be alike, are written under aliases: {}", what,
            width, joined(listed, ", ")));
    }
}

Aliases stationAliases(std::span<const Event> events, std::size_t width, bool holdsNetwork, Losses& losses) {
    std::map<std::string, std::set<std::string>> networksByCode;
    for (const Event& event : events) {
        for (const Pick& pick : event.picks) {
            networksByCode[pick.channel.station].insert(pick.channel.network);
        }
    }
    // A pick that names no network is at the same station as one that does.
    std::map<std::string, std::string> wanted;
    std::map<std::string, std::string> sameAs;
    for (const auto& [code, networks] : networksByCode) {
        const bool apart = !holdsNetwork && networks.size() - networks.count("") > 1;
        for (const std::string& network : networks) {
            const std::string fullName = SensorId{network, code}.stationText();
            wanted[sameAs[fullName] = apart ? fullName : code] = code;
        }
    }
    Aliases aliases(wanted, width, "stations", losses);
    for (const auto& [fullName, listedName] : sameAs) {
        aliases.share(listedName, fullName);
    }
    return aliases;
}

Aliases phaseAliases(std::span<const Event> events, std::size_t width, Losses& losses) {
    std::map<std::string, std::string> wanted;
    for (const Event& event : events) {
        for (const Pick& pick : event.picks) {
            wanted[pick.phase] = pick.phase;
        }
    }
    return {wanted, width, "phases", losses};
}

std::vector<Event> earthquakesOf(std::span<const Event> events) {
    std::vector<Event> earthquakes;
    for (Event& block : blocksOf(events)) {
        if (!block.id.empty() || block.origin()) {
            earthquakes.push_back(std::move(block));
            continue;
        }
        const std::vector<Time> starts = laterEarthquakeStarts(block);
        const std::size_t first = earthquakes.size();
        earthquakes.resize(first + starts.size() + 1);
        for (Pick& pick : block.picks) {
            const auto later = std::ranges::upper_bound(starts, pick.time) - starts.begin();
            earthquakes[first + static_cast<std::size_t>(later)].picks.push_back(std::move(pick));
        }
    }
    return earthquakes;
}

std::vector<Pick> firstArrivalsOf(const Event& event, Losses& losses) {
    const auto keyOf = [](const Pick& pick) {
        return std::pair(pick.channel.sensor().stationText(), arrivingWave(pick.phase));
    };
    const auto rankOf = [](const Pick& pick) { return std::pair(!pick.isUsable(), pick.time); };
    const std::vector<Pick> candidates = standingFirstArrivals(event, losses);
    std::map<std::pair<std::string, Wave>, const Pick*> earliest;
    for (const Pick& pick : candidates) {
        const Pick*& first = earliest[keyOf(pick)];
        first = first && rankOf(*first) <= rankOf(pick) ? first : &pick;
    }
    std::vector<Pick> kept;
    for (const Pick& candidate : candidates) {
        // Two standing picks of one name are far apart in time, so they are of different earthquakes.
        const Pick* first = earliest[keyOf(candidate)];
        if (first != &candidate && (first->phase != candidate.phase || !candidate.isUsable())) {
            losses.count("pick", notFirstFate, candidate.phase);
            continue;
        }
        Pick pick = candidate;
        const std::string plain = arrivingWave(pick.phase) == Wave::P ? "P" : "S";
        if (pick.phase != plain) {
            losses.count("pick", "written as plain P or S", std::exchange(pick.phase, plain));
        }
        kept.push_back(std::move(pick));
    }
    return kept;
}

void withholdLagOnlyTimes(std::vector<Pick>& picks, Losses& losses) {
    std::set<SensorId> stations;
    for (const Pick& pick : picks) {
        if (pick.weight == Pick::lagOnlyWeight) {
            stations.insert({pick.channel.network, pick.channel.station});
        }
    }
    for (Pick& pick : picks) {
        if (std::ranges::any_of(stations, [&](const SensorId& each) { return pick.isAtStationOf(each); })) {
            pick.weight = Pick::worstWeight;
            losses.count("pick", "given no weight, as it cannot say that only S−P counts (weight 9)",
                         pick.channel.station);
        }
    }
}

char onsetLetter(const Pick& pick, char unknown) {
    if (pick.onset == Onset::Impulsive) {
        return 'I';
    }
    return pick.onset == Onset::Emergent ? 'E' : unknown;
}

char polarityLetter(const Pick& pick, std::string_view letters) {
    return pick.polarity ? letters.at(static_cast<std::size_t>(*pick.polarity)) : letters.back();
}

int statedWeight(const Pick& pick, Losses& losses) {
    if (!pick.isUsable() && pick.weight != Pick::worstWeight) {
        losses.count("pick", "rejected or unticked, and so given no weight");
    } else if (!pick.weight) {
        losses.count("pick", pick.lowerUncertaintyS || pick.upperUncertaintyS
                                 ? "without a weight weighted by uncertainty"
                                 : "without weight or uncertainty given full weight by default");
    }
    return weightClass(pick);
}

} // namespace hodos
