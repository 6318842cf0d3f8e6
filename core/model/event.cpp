#include "core/model/event.h"

#include "core/model/time_text.h"
#include "core/support/diagnostic.h"
#include "core/support/text.h"

#include <fmt/core.h>

namespace hodos {

Origin parseOrigin(std::string_view text) {
    const std::vector<std::string_view> parts = split(text, ',');
    if (parts.size() != 4) {
        throw Error(fmt::format("'{}' is not an origin; write TIME,LAT,LON,DEPTH_KM", text));
    }
    const auto number = [](std::string_view part, std::string_view name) {
        const auto value = parseNumber(part);
        if (!value) {
            throw Error(fmt::format("the {} '{}' is not a number", name, part));
        }
        return *value;
    };
    return {parseTime(parts[0]),
            GeoPoint::checked(number(parts[1], "latitude"), number(parts[2], "longitude")),
            checkedDepthKm(number(parts[3], "depth"))};
}

std::optional<double> checkedDepthKm(std::optional<double> depthKm) {
    if (depthKm && !plausibleDepthsKm.contains(*depthKm)) {
        throw Error(fmt::format("depth {} is not between {} and {} km; is it in metres?", *depthKm,
                                plausibleDepthsKm.low, plausibleDepthsKm.high));
    }
    return depthKm;
}

TimeSpan Event::pickedSpan() const {
    TimeSpan span = TimeSpan::none();
    for (const Pick& pick : picks) {
        span.include({pick.time, pick.time});
    }
    return span;
}

std::string eventIdFor(Time time) {
    std::string id = dateTimeText(time, 2);
    std::erase_if(id, [](char c) { return c == '-' || c == ':'; });
    id[id.find(' ')] = 'T';
    return id;
}

std::string eventIdFor(const Origin& origin) {
    if (origin.time) {
        return eventIdFor(*origin.time);
    }
    const auto [latitude, longitude] = origin.epicentre;
    return fmt::format("{:.3f}{}_{:.3f}{}", std::abs(latitude), latitude < 0 ? 'S' : 'N', std::abs(longitude),
                       longitude < 0 ? 'W' : 'E');
}

std::string eventTitle(const Event& event) {
    std::vector<std::string> parts;
    if (event.magnitude) {
        parts.push_back("M " + fixed(event.magnitude->value, 1));
    }
    if (const auto time = event.originTime()) {
        parts.push_back(dateTimeText(*time, 2).substr(0, 19));
    }
    if (!event.description.empty()) {
        parts.push_back(event.description);
    } else if (!event.originTime()) {
        parts.push_back(event.id.empty() ? "All records, no event" : event.id);
    }
    return joined(parts, ", ");
}

} // namespace hodos
