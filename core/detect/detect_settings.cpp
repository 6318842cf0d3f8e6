#include "core/detect/detect_settings.h"

#include "core/support/diagnostic.h"
#include "core/support/text.h"

#include <fmt/core.h>

#include <array>

namespace hodos {

void ExpertValue::set(DetectSettings& settings, std::optional<double> value) const {
    if (value && !allowed.contains(*value)) {
        throw Error(fmt::format("{} must be from {} to {}", name, allowed.low, allowed.high));
    }
    settings.*field = value;
}

std::span<const ExpertValue> expertValues() {
    static constexpr std::array<ExpertValue, 6> values{{
        {"score", "Least score", "19 at sensitivity 5", &DetectSettings::leastScore, {5, 1000}},
        {"stations", "Fewest stations", "3", &DetectSettings::fewestStations, {3, 100}},
        {"low-hz",
         "Lowest frequency (Hz)",
         "2; less for a sparse network",
         &DetectSettings::lowHz,
         {0.1, 200}},
        {"model-error",
         "Model's error, as a share of the travel time",
         "0.025",
         &DetectSettings::toleranceShare,
         {0.002, 0.2}},
        {"depth-km",
         "Greatest depth (km)",
         "40; more for a wide network",
         &DetectSettings::deepestKm,
         {1, 700}},
        {"spreads",
         "Least match with a template, in spreads of the noise",
         "7 at sensitivity 5",
         &DetectSettings::leastSpreads,
         {4, 100}},
    }};
    return values;
}

DetectSettings withExpertValues(DetectSettings settings, std::string_view list) {
    for (const std::string& item : listItems(list)) {
        const std::vector<std::string_view> sides = split(item, '=');
        const auto value = std::ranges::find(expertValues(), trimmed(sides.front()), &ExpertValue::name);
        const auto number = sides.size() == 2 ? parseNumber(trimmed(sides[1])) : std::nullopt;
        if (value == expertValues().end() || !number) {
            std::vector<std::string> names;
            std::ranges::transform(expertValues(), std::back_inserter(names),
                                   [](const ExpertValue& each) { return std::string(each.name); });
            throw Error(fmt::format("'{}' is not NAME=NUMBER with one of {}", item, joined(names, ", ")));
        }
        value->set(settings, number);
    }
    return settings;
}

std::string expertValuesText(const DetectSettings& settings) {
    std::vector<std::string> items;
    for (const ExpertValue& value : expertValues()) {
        if (settings.*value.field) {
            items.push_back(fmt::format("{}={}", value.name, exact(settings.*value.field)));
        }
    }
    return joined(items, ",");
}

} // namespace hodos
