#include "core/model/pick.h"

#include "core/model/wave.h"
#include "core/support/diagnostic.h"
#include "core/support/text.h"

#include <fmt/core.h>

#include <array>
#include <cmath>

namespace hodos {
namespace {

constexpr std::array<std::string_view, 3> onsetNames{"impulsive", "emergent", "questionable"};
constexpr std::array<std::string_view, 3> polarityNames{"positive", "negative", "undecidable"};
constexpr std::array<std::string_view, 5> statusNames{"preliminary", "confirmed", "reviewed", "final",
                                                      "rejected"};
constexpr std::array<std::string_view, 2> modeNames{"manual", "automatic"};

template <class Enum, std::size_t Count>
std::optional<Enum> parseName(std::string_view text, const std::array<std::string_view, Count>& names) {
    const std::string word = lowercase(trimmed(text));
    if (word.empty()) {
        return std::nullopt;
    }
    for (std::size_t i = 0; i < Count; ++i) {
        if (word == names.at(i)) {
            return static_cast<Enum>(i);
        }
    }
    throw Error(fmt::format("'{}' is not one of {}", text, joined({names.begin(), names.end()}, ", ")));
}

constexpr double bestErrorS = 0.05;

/// The old Nordic layout writes HHZ as HZ, and S for any short-period band.
bool isShortFor(const std::string& brief, const std::string& instrument) {
    return brief.size() == 1 && instrument.size() == 2 &&
           (brief[0] == instrument[0] || (brief[0] == 'S' && instrument[0] == 'E'));
}

} // namespace

bool Pick::belongsTo(const SensorId& sensor) const {
    // Views ask this of every pick and sensor, so the usual answer must not copy any text.
    if (channel.station != sensor.station) {
        return false;
    }
    const SensorId own = channel.sensor();
    const bool namesSensor = !own.instrument.empty();
    return (own.network.empty() || own.network == sensor.network) &&
           (!namesSensor || own.instrument == sensor.instrument ||
            isShortFor(own.instrument, sensor.instrument)) &&
           (own.location == sensor.location ||
            (own.location.empty() && (!namesSensor || own.network.empty())));
}

bool Pick::isAtStationOf(const SensorId& sensor) const {
    return channel.station == sensor.station &&
           (channel.network.empty() || sensor.network.empty() || channel.network == sensor.network);
}

double standardErrorS(const Pick& pick) {
    const auto either = pick.lowerUncertaintyS ? pick.lowerUncertaintyS : pick.upperUncertaintyS;
    if (either) {
        return (*either + pick.upperUncertaintyS.value_or(*either)) / 2;
    }
    return std::ldexp(bestErrorS, pick.weight == Pick::lagOnlyWeight ? 1 : pick.weight.value_or(1));
}

int weightClass(const Pick& pick) {
    if (!pick.isUsable()) {
        return Pick::worstWeight;
    }
    if (pick.weight || (!pick.lowerUncertaintyS && !pick.upperUncertaintyS)) {
        return pick.weight.value_or(0);
    }
    int weight = 0;
    while (weight < Pick::worstWeight - 1 && std::ldexp(bestErrorS, weight) < standardErrorS(pick) - 1e-9) {
        ++weight;
    }
    return weight;
}

bool isSamePick(const Pick& a, const Pick& b) {
    // The tolerance is half the time step of the coarsest pick format, plus a little for a travel time that
    // was added to a rounded origin time.
    constexpr double roundingS = 0.00501;
    const auto covers = [](const Pick& rich, const Pick& poor) {
        const bool sameWave = poor.phase.size() == 1 && arrivingWave(poor.phase) != Wave::Other &&
                              arrivingWave(poor.phase) == arrivingWave(rich.phase);
        const bool sameComponent =
            poor.channel.channel.empty() || poor.channel.component() == rich.channel.component();
        return poor.belongsTo(rich.channel.sensor()) && sameComponent &&
               (poor.phase == rich.phase || (sameWave && poor.channel.channel.empty())) &&
               rich.author.starts_with(poor.author);
    };
    return std::abs(a.time.secondsSince(b.time)) <= roundingS && (covers(a, b) || covers(b, a));
}

std::string pickLabel(const Pick& pick) {
    constexpr std::array onsetMarks{"i", "e", "?"};
    constexpr std::array polarityMarks{"↑", "↓", ""};
    return (pick.onset ? onsetMarks.at(static_cast<std::size_t>(*pick.onset)) : "") + pick.phase +
           (pick.polarity ? polarityMarks.at(static_cast<std::size_t>(*pick.polarity)) : "") +
           exact(pick.weight);
}

std::string onsetName(std::optional<Onset> onset) {
    return std::string(onset ? onsetNames.at(static_cast<std::size_t>(*onset)) : "");
}

std::string polarityName(std::optional<Polarity> polarity) {
    return std::string(polarity ? polarityNames.at(static_cast<std::size_t>(*polarity)) : "");
}

std::string modeName(PickMode mode) {
    return std::string(modeNames.at(static_cast<std::size_t>(mode)));
}

std::string statusName(std::optional<EvaluationStatus> status) {
    return std::string(status ? statusNames.at(static_cast<std::size_t>(*status)) : "");
}

std::optional<EvaluationStatus> parseStatus(std::string_view text) {
    return parseName<EvaluationStatus>(text, statusNames);
}

std::optional<Onset> parseOnset(std::string_view text) {
    return parseName<Onset>(text, onsetNames);
}

std::optional<Polarity> parsePolarity(std::string_view text) {
    return parseName<Polarity>(text, polarityNames);
}

PickMode parseMode(std::string_view text) {
    return parseName<PickMode>(text, modeNames).value_or(PickMode::Manual);
}

std::optional<int> parseWeight(std::string_view text) {
    if (trimmed(text).empty()) {
        return std::nullopt;
    }
    const auto weight = parseNumber(text);
    if (!weight || *weight < 0 || (*weight > Pick::worstWeight && *weight != Pick::lagOnlyWeight) ||
        std::trunc(*weight) != *weight) {
        throw Error(fmt::format("'{}' is not a weight from 0 (best) to 4, or 9 for S−P only", text));
    }
    return static_cast<int>(*weight);
}

std::optional<double> checkedUncertaintyS(std::optional<double> seconds) {
    if (seconds && *seconds < 0) {
        throw Error(fmt::format("an uncertainty cannot be negative, but is {}", *seconds));
    }
    return seconds;
}

} // namespace hodos
