#include "core/model/origin.h"

#include "core/model/time_text.h"
#include "core/support/diagnostic.h"
#include "core/support/text.h"

#include <fmt/format.h>

#include <algorithm>

namespace hodos {

Hypocentre parseOrigin(std::string_view text) {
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

PickAsUsed PickAsUsed::of(const Pick& pick) {
    return {pick.time, pick.phase, standardErrorS(pick), pick.isUsable(), pick.weight == Pick::lagOnlyWeight};
}

namespace {

constexpr std::string_view shotPrefix = "smi:local/hodos/shot/";
constexpr std::string_view gridShotPrefix = "smi:local/hodos/grid-shot/";

} // namespace

std::string Origin::shotMethod(const std::string& name, bool onGrid) {
    return std::string(onGrid ? gridShotPrefix : shotPrefix) + name;
}

std::string_view Origin::shotName() const {
    const std::string_view prefix = isOnGrid() ? gridShotPrefix : shotPrefix;
    return method.starts_with(prefix) ? std::string_view(method).substr(prefix.size()) : std::string_view();
}

bool Origin::isOnGrid() const {
    return method.starts_with(gridShotPrefix);
}

std::optional<Separation> Origin::pathTo(const Site& site) const {
    return site.onGrid == isOnGrid() ? std::optional(separation(epicentre, site.position)) : std::nullopt;
}

const OriginArrival* Origin::arrivalOf(const Pick& pick) const {
    const auto found = std::ranges::find(arrivals, pick.id, &OriginArrival::pickId);
    return found != arrivals.end() && found->pick == PickAsUsed::of(pick) ? &*found : nullptr;
}

std::optional<int> Origin::usedPickCount() const {
    if (quality.usedPicks || arrivals.empty()) {
        return quality.usedPicks;
    }
    return static_cast<int>(std::ranges::count_if(arrivals, &OriginArrival::isUsed));
}

} // namespace hodos
