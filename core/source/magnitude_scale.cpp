#include "core/source/magnitude_scale.h"

#include "core/source/body_wave_q.h"
#include "core/support/diagnostic.h"
#include "core/support/text.h"

#include <fmt/core.h>

#include <set>

namespace hodos {

namespace {

/// Returns the item's name.
std::string takeScaleItem(LocalScale& scale, const std::string& item) {
    const std::vector<std::string_view> sides = split(item, '=');
    std::string name(trimmed(sides.front()));
    const std::string_view value = sides.size() == 2 ? trimmed(sides[1]) : "";
    const auto numberWithin = [&](const Interval& allowed) {
        const auto number = parseNumber(value);
        if (!number || !allowed.contains(*number)) {
            throw Error(fmt::format("'{}' needs = and a number from {} to {}, with a decimal point", item,
                                    allowed.low, allowed.high));
        }
        return *number;
    };
    if (name == "component" && (value == "vertical" || value == "horizontal")) {
        scale.readsVerticals = value == "vertical";
    } else if (name == "log_r") {
        scale.logR = numberWithin({0, 5});
    } else if (name == "r") {
        scale.perKm = numberWithin({-0.1, 0.1});
    } else if (name == "max_depth") {
        scale.deepestKm = numberWithin({1, 700});
    } else if (name == "constant") {
        scale.constant = numberWithin({-10, 10});
    } else if (!name.empty() && name == uppercase(name) && words(name).size() == 1) {
        scale.corrections[name] = numberWithin({-3, 3});
    } else {
        throw Error(
            "'" + item +
            "' is none of log_r=, r=, constant=, max_depth=, component=vertical, component=horizontal, or a "
            "station in capitals with its correction");
    }
    return name;
}

} // namespace

LocalScale LocalScale::parse(std::string_view text) {
    LocalScale scale;
    std::set<std::string> names;
    for (const std::string_view line : lines(text)) {
        for (const std::string& item : listItems(line.substr(0, line.find('#')))) {
            const LocalScale before = scale;
            if (const auto [name, isNew] = names.insert(takeScaleItem(scale, item));
                !isNew && scale != before) {
                throw Error(
                    fmt::format("'{}' contradicts an earlier value of {}; keep one of them", item, *name));
            }
        }
    }
    if (names.empty()) {
        throw Error("it gives no term or correction of a scale");
    }
    return scale;
}

std::string LocalScale::text() const {
    std::string all = fmt::format("log_r={}, r={}, constant={}, component={}", logR, perKm, constant,
                                  readsVerticals ? "vertical" : "horizontal");
    if (deepestKm != LocalScale().deepestKm) {
        all += fmt::format(", max_depth={}", deepestKm);
    }
    for (const auto& [station, correction] : corrections) {
        all += fmt::format(", {}={}", station, correction);
    }
    return all;
}

double LocalScale::correctionOf(const ChannelId& channel) const {
    for (const std::string& name : {channel.text(), channel.sensor().stationText(), channel.station}) {
        if (const auto found = corrections.find(uppercase(name)); found != corrections.end()) {
            return found->second;
        }
    }
    return 0;
}

std::string MagnitudeType::rangeProblem(const Distance& distance, double depthKm,
                                        const LocalScale& scale) const {
    if (waves == Waves::Local && depthKm > scale.deepestKm) {
        return fmt::format(
            "ML holds only to a depth of {} km: Scale of ML, or max_depth in --ml, sets another",
            scale.deepestKm);
    }
    if (depthKm > deepestKm) {
        return fmt::format("{} holds only to a depth of {} km", name, deepestKm);
    }
    if (distancesDeg.contains(distance.deg)) {
        return {};
    }
    return waves == Waves::Local
               ? "ML holds only within 1000 km"
               : fmt::format("{} holds only from {}° to {}°", name, distancesDeg.low, distancesDeg.high);
}

double MagnitudeType::magnitude(double amplitudeNm, double periodS, const Distance& distance, double depthKm,
                                const LocalScale& scale) const {
    if (waves == Waves::Local) {
        const double km = std::hypot(distance.km, depthKm);
        return std::log10(amplitudeNm) + scale.logR * std::log10(km) + scale.perKm * km + scale.constant;
    }
    const double size = std::log10(amplitudeNm / (isOfVelocity() ? 2 * std::numbers::pi : periodS));
    return size + (waves == Waves::Body ? bodyWaveQ(distance.deg, depthKm) - 3
                                        : 1.66 * std::log10(distance.deg) + 0.3);
}

std::span<const MagnitudeType> magnitudeTypes() {
    using enum MagnitudeType::Waves;
    using Kind = Units::Kind;

    static constexpr std::array<MagnitudeType, 5> types{{
        {"ML",
         "IAML",
         Local,
         Kind::WoodAndersonIaspei,
         {0, infinity},
         {0, 1000 / kmPerDegree},
         infinity,
         15,
         0.1,
         6},
        {"mb", "IAmb", Body, Kind::WwssnShort, {0, 3}, {20, 100}, 700, 10, 0.1, 5.9},
        {"mB_BB", "IVmB_BB", Body, Kind::Velocity, {0.2, 30}, {20, 100}, 700, 10, 0.01, 7.5},
        {"Ms_20", "IAMs_20", Surface, Kind::WwssnLong, {18, 22}, {20, 160}, 60, 0.5, 0.006, 8},
        {"Ms_BB", "IVMs_BB", Surface, Kind::Velocity, {3, 60}, {2, 160}, 60, 0.9, 0.006, 8},
    }};
    return types;
}

const MagnitudeType& magnitudeTypeNamed(std::string_view name) {
    const auto type = std::ranges::find(magnitudeTypes(), lowercase(name),
                                        [](const MagnitudeType& each) { return lowercase(each.name); });
    if (type == magnitudeTypes().end()) {
        throw Error("'" + std::string(name) + "' is not one of ML, mb, mB_BB, Ms_20, Ms_BB");
    }
    return *type;
}

} // namespace hodos
