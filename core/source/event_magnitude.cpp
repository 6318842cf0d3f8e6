#include "core/source/event_magnitude.h"

#include "core/catalog/identity.h"
#include "core/residuals/bulletin.h"
#include "core/support/statistics.h"
#include "core/support/text.h"

#include <fmt/core.h>

#include <set>

namespace hodos {

namespace {

constexpr std::string_view scaleLead = "Scale: ";
constexpr std::string_view ownAuthor = "hodos";
/// Ends the comment of a dropped amplitude that has no tick of its own.
constexpr std::string_view droppedMark = "Dropped in Hodos.";

bool isReadInHodos(const Pick& pick) {
    return pick.carried.empty() && !pick.filter.empty();
}

/// Only names that fix the instrument and its gain are taken. An amplitude that is merely "ML" may be in
/// millimetres of trace or in metres of ground.
const MagnitudeType* typeOfReading(const Event& event, const std::string& phase,
                                   const AmplitudeReading& reading) {
    for (const MagnitudeType& type : magnitudeTypes()) {
        const std::string name = lowercase(type.readingName);
        const auto isNamed = [&](const std::string& text) {
            return lowercase(text) == name ||
                   (reading.unit == "nm" && type.name != "Ms_20" && "i" + lowercase(text) == name);
        };
        if (isNamed(phase) || isNamed(reading.type)) {
            return &type;
        }
    }
    // A bulletin tells what an amplitude is for by the station magnitude beside it.
    const auto made =
        std::ranges::find(event.stationMagnitudes, reading.about.id, &StationMagnitude::amplitudeId);
    const std::string madeType =
        made != event.stationMagnitudes.end() && !reading.about.id.empty() && reading.unit == "nm"
            ? made->type
            : "";
    if (madeType == "mb" || reading.type == "AMB") {
        return &magnitudeTypeNamed("mb");
    }
    return lowercase(madeType) == "ms" || madeType == "Ms_20" || reading.type == "AMS"
               ? &magnitudeTypeNamed("Ms_20")
               : nullptr;
}

MagnitudeReading readingOfType(const MagnitudeType& type, const ChannelId& channel,
                               const AmplitudeReading& reading) {
    MagnitudeReading own{
        .type = &type, .channel = channel, .periodS = reading.periodS, .amplitudeId = reading.about.id};
    const std::string unit = type.isOfVelocity() ? "m/s" : "m";
    if (reading.amplitude > 0 && (reading.unit == unit || reading.unit == 'n' + unit)) {
        own.amplitudeNm = reading.amplitude * (reading.unit == unit ? 1e9 : 1);
    } else {
        own.remark = reading.amplitude > 0
                         ? fmt::format("its unit is '{}', and not {} or n{}", reading.unit, unit, unit)
                         : "its amplitude is not above 0";
    }
    own.remark = reading.about.comment.ends_with(droppedMark) ? "dropped" : own.remark;
    return own;
}

std::vector<MagnitudeReading> heldReadings(const Event& event, const Inventory& inventory) {
    const EventResiduals placed = placePicks(event, inventory);
    std::vector<MagnitudeReading> readings;
    for (std::size_t i = 0; i < placed.picks.size(); ++i) {
        const Pick& pick = event.picks[i];
        if (const MagnitudeType* type =
                pick.reading ? typeOfReading(event, pick.phase, *pick.reading) : nullptr) {
            MagnitudeReading& own = readings.emplace_back(readingOfType(*type, pick.channel, *pick.reading));
            std::tie(own.pick, own.time, own.isAutomatic, own.path) =
                std::tuple(i, pick.time, isAutomaticReading(pick), placed.picks[i].path);
            own.amplitudeId = own.amplitudeId.empty() ? pick.id + "/amplitude" : own.amplitudeId;
            // A bulletin's pick that its location left out may still carry a good amplitude.
            if ((!pick.isUsable() && arrivingWave(pick.phase) == Wave::Other) ||
                pick.status == EvaluationStatus::Rejected) {
                own.remark = (pick.author == ownAuthor || isReadInHodos(pick)) && !pick.comment.empty()
                                 ? pick.comment
                                 : "dropped";
            }
        }
    }
    for (const Amplitude& amplitude : event.originTime() ? event.amplitudes : std::vector<Amplitude>()) {
        if (const MagnitudeType* type = typeOfReading(event, "", amplitude.reading)) {
            const auto site = inventory.siteOf(amplitude.channel, {*event.originTime(), *event.originTime()});
            readings.emplace_back(readingOfType(*type, amplitude.channel, amplitude.reading)).path =
                site ? event.origin()->pathTo(*site) : std::nullopt;
        }
    }
    return readings;
}

bool isHorizontal(const ChannelId& id) {
    return id.component() == Component::NorthOrRadial || id.component() == Component::EastOrTransverse;
}

void weighReading(MagnitudeReading& reading, std::optional<double> depthKm, const LocalScale& scale) {
    const MagnitudeType& type = *reading.type;
    const bool isLocal = type.waves == MagnitudeType::Waves::Local;
    std::string problem;
    if (!reading.path || !depthKm) {
        problem = depthKm ? "its station has no coordinates" : "the origin has no depth";
    } else if (!isLocal &&
               (reading.periodS ? !type.periodsS.contains(*reading.periodS) || *reading.periodS <= 0
                                : !type.isOfVelocity())) {
        problem = fmt::format("its period is not from {} to {} s", type.periodsS.low, type.periodsS.high);
    } else if (isLocal && scale.readsVerticals && isHorizontal(reading.channel)) {
        problem = "the scale is for verticals";
    } else {
        problem = type.rangeProblem(reading.path->distance, *depthKm, scale);
    }
    if (problem.empty() && reading.amplitudeNm) {
        const double value = type.magnitude(*reading.amplitudeNm, reading.periodS.value_or(1),
                                            reading.path->distance, std::max(*depthKm, 0.0), scale);
        reading.magnitude = std::isfinite(value)
                                ? std::optional(value + (isLocal ? scale.correctionOf(reading.channel) : 0))
                                : std::nullopt;
    }
    reading.remark = reading.remark.empty() ? problem : reading.remark;
    reading.isUsed = reading.remark.empty() && reading.magnitude;
}

/// A station has one reading of a type, or one on each horizontal of one sensor.
bool areRivals(const MagnitudeReading& a, const MagnitudeReading& b) {

    if (a.type != b.type) {
        return false;
    }
    const bool isPair = a.type->waves == MagnitudeType::Waves::Local && isHorizontal(a.channel) &&
                        isHorizontal(b.channel) && a.channel != b.channel &&
                        (a.channel.sensor() == b.channel.sensor() || a.channel.network.empty() ||
                         b.channel.network.empty()) &&
                        a.channel.component() != b.channel.component();
    return !isPair && (Pick{.channel = a.channel}.isAtStationOf(b.channel.sensor()) ||
                       (a.path && b.path && endAtOneSite(*a.path, *b.path)));
}

std::string rivalRemark(const MagnitudeReading& loser, const MagnitudeReading& winner) {
    if (loser.channel.station != winner.channel.station) {
        return "at the site of " + winner.channel.station + ": a site counts once";
    }
    return loser.isAutomatic && !winner.isAutomatic
               ? "overruled: an analyst's reading stands for this station"
               : "repeated: another reading stands for this station";
}

void setRivalsAside(std::vector<MagnitudeReading>& readings, const Event& event) {
    std::vector<MagnitudeReading*> bestFirst;
    bestFirst.reserve(readings.size());
    for (MagnitudeReading& reading : readings) {
        bestFirst.push_back(&reading);
    }
    std::ranges::stable_sort(bestFirst, {}, [&](const MagnitudeReading* each) {
        const bool isAnalysts = each->pick && isReadInHodos(event.picks[*each->pick]);
        return std::tuple(each->isAutomatic, !isAnalysts, each->channel.sensor().instrument.ends_with('N'));
    });
    std::vector<const MagnitudeReading*> used;
    for (MagnitudeReading* reading : bestFirst) {
        const auto rival = std::ranges::find_if(
            used, [&](const MagnitudeReading* each) { return areRivals(*reading, *each); });
        if (reading->isUsed && rival != used.end()) {
            reading->isUsed = false;
            reading->remark = rivalRemark(*reading, **rival);
        } else if (reading->isUsed) {
            used.push_back(reading);
        }
    }
}

/// The long-period types once the short-period ones saturate, and else the first.
const NetworkMagnitude& mostTelling(const std::vector<NetworkMagnitude>& all) {
    const auto sound = std::ranges::find_if(
        all, [](const NetworkMagnitude& each) { return each.median < each.type->saturatesFrom; });
    const NetworkMagnitude& largest = *std::ranges::max_element(all, {}, &NetworkMagnitude::median);
    return sound == all.begin() && largest.median < 6.5 ? *sound : largest;
}

bool isOwnStationMagnitude(const StationMagnitude& magnitude) {
    return magnitude.about.creation.author == ownAuthor;
}

} // namespace

std::string NetworkMagnitude::caution() const {
    std::vector<std::string> cautions;
    if (median >= type->saturatesFrom) {
        cautions.emplace_back("saturates at this size, so the event may be larger");
    }
    if (stations < 3) {
        cautions.push_back("from only " + counted(stations, "station"));
    }
    return joined(cautions, "; ");
}

bool isAutomaticReading(const Pick& pick) {
    return pick.reading && pick.mode == PickMode::Automatic && pick.author == ownAuthor;
}

std::vector<MagnitudeReading> magnitudeReadings(const Event& event, const Inventory& inventory,
                                                const LocalScale& scale) {
    std::vector<MagnitudeReading> readings = heldReadings(event, inventory);
    for (MagnitudeReading& reading : readings) {
        weighReading(reading, event.origin()->depthKm, scale);
    }
    setRivalsAside(readings, event);
    std::ranges::stable_sort(readings, {}, [](const MagnitudeReading& each) {
        return std::pair(each.type, each.path ? each.path->distance.km : infinity);
    });
    return readings;
}

std::vector<NetworkMagnitude> networkMagnitudes(std::span<const MagnitudeReading> readings) {
    std::vector<NetworkMagnitude> all;
    for (const MagnitudeType& type : magnitudeTypes()) {
        std::vector<double> values;
        std::set<std::string> stations;
        for (const MagnitudeReading& reading : readings) {
            if (reading.type == &type && reading.isUsed) {
                values.push_back(reading.magnitude.value());
                stations.insert(reading.channel.station);
            }
        }
        if (!values.empty()) {
            const double middle = median(values);
            std::ranges::for_each(values, [middle](double& value) { value -= middle; });
            all.push_back({&type, middle, robustSigma(values), values.size(), stations.size()});
        }
    }
    return all;
}

std::string whyNoMagnitude(std::span<const MagnitudeReading> readings) {
    std::map<std::string_view, std::size_t> counts;
    for (const MagnitudeReading& reading : readings) {
        ++counts[split(reading.remark, ':').front()];
    }
    if (counts.empty()) {
        return "there are no readings, and no records from stations with coordinates at a distance for which "
               "a type holds";
    }
    const auto& [reason, count] =
        *std::ranges::max_element(counts, {}, [](const auto& entry) { return entry.second; });
    return fmt::format("every reading is left out; the {} reason: {}",
                       count == readings.size() ? "one" : "commonest", reason);
}

void setReadingUsed(Event& event, const MagnitudeReading& reading, bool isUsed) {
    const auto mark = [isUsed](std::string& comment) {
        if (comment.ends_with(droppedMark)) {
            comment = std::string(trimmed(comment.substr(0, comment.size() - droppedMark.size())));
        }
        if (!isUsed) {
            comment += (comment.empty() ? "" : " ") + std::string(droppedMark);
        }
    };
    if (!reading.pick) {
        for (Amplitude& amplitude : event.amplitudes) {
            if (amplitude.reading.about.id == reading.amplitudeId) {
                mark(amplitude.reading.about.comment);
            }
        }
        return;
    }
    Pick& pick = event.picks.at(*reading.pick);
    if (arrivingWave(pick.phase) != Wave::Other) {
        // Its tick is that of its onset, which must stay in the location.
        mark(pick.reading.value().about.comment);
        return;
    }
    // One that is ticked already has lost to a rival, and now takes its place.
    if (isAutomaticReading(pick) && isUsed && (!pick.comment.empty() || !pick.excluded)) {
        pick.mode = PickMode::Manual;
    }
    pick.comment = pick.author == ownAuthor || isReadInHodos(pick) ? "" : pick.comment;
    pick.excluded = !isUsed;
    if (isUsed && pick.weight == Pick::worstWeight) {
        pick.weight.reset();
    }
}

void putReading(Event& event, Pick pick) {
    const auto old = std::ranges::find_if(event.picks, [&](const Pick& each) {
        return each.channel == pick.channel && each.phase == pick.phase &&
               (isAutomaticReading(each) || isReadInHodos(each));
    });
    if (old == event.picks.end()) {
        addPick(event, std::move(pick));
    } else {
        pick.id = old->id;
        *old = std::move(pick);
    }
}

std::optional<LocalScale> localScaleOf(const Event& event) {
    for (const Magnitude& magnitude : event.magnitudes) {
        if (const std::size_t at = magnitude.about.comment.find(scaleLead);
            magnitude.method == ownMagnitudeMethod && at != std::string::npos) {
            try {
                return LocalScale::parse(magnitude.about.comment.substr(at + scaleLead.size()));
            } catch (const Error&) {
                return std::nullopt;
            }
        }
    }
    return std::nullopt;
}

void setOwnMagnitudes(Event& event, const Inventory& inventory, const LocalScale& scale) {
    identify(event);
    const Magnitude* before = event.magnitude();
    const bool mayPrefer =
        before == nullptr || before->method == ownMagnitudeMethod || before->method == Origin::matched;
    const std::string ownType = before != nullptr && before->method == ownMagnitudeMethod ? before->type : "";
    event.preferredMagnitudeId = mayPrefer ? "" : before->about.id;
    std::erase_if(event.magnitudes,
                  [](const Magnitude& magnitude) { return magnitude.method == ownMagnitudeMethod; });
    std::erase_if(event.stationMagnitudes, isOwnStationMagnitude);
    const std::vector<MagnitudeReading> readings = magnitudeReadings(event, inventory, scale);
    const auto rounded = [](double value) { return std::round(100 * value) / 100; };
    for (const MagnitudeReading& reading : readings) {
        if (reading.isUsed) {
            event.stationMagnitudes.push_back({rounded(reading.magnitude.value()),
                                               std::string(reading.type->name),
                                               reading.channel,
                                               event.origin()->about.id,
                                               reading.amplitudeId,
                                               {.creation = {.author = std::string(ownAuthor)}}});
        }
    }
    const std::vector<NetworkMagnitude> all = networkMagnitudes(readings);
    // The analyst may have chosen among the types.
    const auto chosen =
        std::ranges::find(all, ownType, [](const NetworkMagnitude& each) { return each.type->name; });
    for (const NetworkMagnitude& each : all) {
        const std::string preferred = event.preferredMagnitudeId;
        const std::string comment = fmt::format(
            "The median of {}{}{}.{}", counted(each.readings, "reading"), each.caution().empty() ? "" : "; ",
            each.caution(), each.type->name == "ML" ? fmt::format(" {}{}", scaleLead, scale.text()) : "");
        addMagnitude(event, {rounded(each.median),
                             std::string(each.type->name),
                             each.readings > 1 ? std::optional(rounded(each.spread)) : std::nullopt,
                             static_cast<int>(each.stations),
                             event.origin()->about.id,
                             std::string(ownMagnitudeMethod),
                             {.creation = {.author = std::string(ownAuthor)}, .comment = comment}});
        event.preferredMagnitudeId = mayPrefer && &each == &(chosen != all.end() ? *chosen : mostTelling(all))
                                         ? event.preferredMagnitudeId
                                         : preferred;
    }
    identify(event);
}

void followMagnitudes(Event& event, const Inventory& inventory) {
    // Where the stations are unknown, as when a bulletin is opened alone, the magnitudes that it came with
    // must stand.
    const bool wasMeasured =
        std::ranges::count(event.magnitudes, ownMagnitudeMethod, &Magnitude::method) > 0 ||
        std::ranges::any_of(event.picks, isAutomaticReading);
    if (wasMeasured && (!event.originTime() ||
                        std::ranges::all_of(heldReadings(event, inventory), [](const MagnitudeReading& each) {
                            return each.path || !each.isAutomatic;
                        }))) {
        setOwnMagnitudes(event, inventory, localScaleOf(event).value_or(LocalScale()));
    }
}

} // namespace hodos
