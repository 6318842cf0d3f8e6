#include "core/model/pick.h"

#include "core/support/diagnostic.h"
#include "core/support/text.h"

#include <fmt/core.h>

#include <array>
#include <cmath>

namespace hodos {
namespace {

constexpr std::array<std::string_view, 3> onsetNames{"impulsive", "emergent", "questionable"};
constexpr std::array<std::string_view, 3> polarityNames{"positive", "negative", "undecidable"};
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

} // namespace

bool Pick::belongsTo(const SensorId& sensor) const {
    const SensorId own = channel.sensor();
    const bool namesSensor = !own.instrument.empty();
    return own.station == sensor.station && (own.network.empty() || own.network == sensor.network) &&
           (!namesSensor || own.instrument == sensor.instrument) &&
           (own.location == sensor.location ||
            (own.location.empty() && (!namesSensor || own.network.empty())));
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
    if (!weight || *weight < 0 || *weight > Pick::worstWeight || std::trunc(*weight) != *weight) {
        throw Error(fmt::format("'{}' is not a weight from 0 (best) to 4", text));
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
